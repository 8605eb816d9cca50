// The pass's formula table: carries out DEFINE and BIND, and counts out the places and the bits.
//
// A place has four words in stream 1, and eight in stream 2:
//
//   0, 1   {is an implication, the antecedent's place}, and the same for the consequent
//   2      the flags: {is bound, is assumed, the number of the bit that the place owns, or 0}
//   3      1 if the formula is in the open set, which only stream 1 keeps
//   4, 5   the generations of the antecedent and the consequent
//   6      the place's generation: how often it has been overwritten
//
// A place and a generation make a name, and no name is given twice.
`default_nettype none

module dlds_pass_table #(
    parameter INDEX_BITS = 8,
    parameter WIDTH      = 16,
    parameter LANE_BITS  = 4,
    parameter ROW_BITS   = INDEX_BITS - LANE_BITS  // always
) (
    input  wire                      clk,
    input  wire                      rst,
    input  wire                      halt,
    input  wire                      stream_2,
    input  wire                      begin_stream_2,
    // An instruction is taken. Its place is `subject` from the next clock on.
    input  wire                      define,
    input  wire                      bind_bit,
    input  wire                      adds_place,
    input  wire                      assumes,
    input  wire                      asks_for_bit,
    output wire                      defined,
    output wire                      new_bit_bound,
    output wire                      bit_moved,     // and the slots that have it are yet to go
    // The list; see dlds_pass_premises
    input  wire                      unary,
    input  wire                      binary,
    input  wire [    INDEX_BITS-1:0] first,
    input  wire [    INDEX_BITS-1:0] first_source,
    input  wire                      first_assumed,
    input  wire [    INDEX_BITS-1:0] second,
    input  wire                      second_assumed,
    output wire                      ask_first_flags,
    output wire                      ask_second_flags,
    // The access that is asked for; see dlds_pass_engine
    output wire                      at_first,
    output wire                      at_second,
    output wire                      at_subject,
    output wire [               2:0] word,
    output wire                      write,
    output reg  [         WIDTH-1:0] literal,
    input  wire [(1<<LANE_BITS)-1:0] held,
    // The table
    output reg  [    INDEX_BITS-1:0] formulas,
    output wire [      ROW_BITS-1:0] last_row,      // that has a bit, or else comes before those
    output wire                      adding,        // for a clock, early in a DEFINE of stream 2
    output wire                      overwriting,   // likewise
    output wire                      owns_no_bit,
    output wire                      full
);
  localparam LANES = 1 << LANE_BITS;

  // DEFINE. Stream 1 starts at PUT_ANTECEDENT.
  localparam ASK_OLD_FLAGS = 0, ASK_LEFT_GENERATION = 1, ASK_RIGHT_GENERATION = 2,
             ASK_OLD_GENERATION = 3, PUT_LEFT_GENERATION = 4, PUT_RIGHT_GENERATION = 5,
             PUT_GENERATION = 6, PUT_ANTECEDENT = 7, PUT_CONSEQUENT = 8, PUT_FLAGS = 9,
             PUT_MARK = 10;
  // BIND
  localparam ASK_TAKER_FLAGS = 11, PUT_GIVER_FLAGS = 12, PUT_TAKER_FLAGS = 14;

  reg [PUT_TAKER_FLAGS:0] phase;
  reg grows, assumed, with_bit;
  always @(posedge clk) begin
    phase                  <= phase << 1;
    phase[ASK_OLD_FLAGS]   <= define && stream_2;
    phase[PUT_ANTECEDENT]  <= (define && !stream_2) || phase[PUT_GENERATION];
    phase[ASK_TAKER_FLAGS] <= bind_bit;
    if (halt) phase <= 0;
    if (define) {grows, assumed, with_bit} <= {adds_place, assumes, asks_for_bit};
  end
  assign defined       = phase[PUT_MARK];
  assign new_bit_bound = phase[PUT_TAKER_FLAGS] && !unary;
  assign bit_moved     = phase[PUT_TAKER_FLAGS] && unary;
  assign adding        = phase[ASK_OLD_FLAGS] && grows;
  assign overwriting   = phase[ASK_OLD_FLAGS] && !grows;

  // A bit's number, divided by LANES, is its row in dlds_pass_slots. The rows before have no bits.
  localparam [INDEX_BITS-1:0] NOTHING = 0, END_OF_ROW_0 = LANES - 1;
  reg [INDEX_BITS-1:0] last_bit;
  wire new_bit = (phase[PUT_CONSEQUENT] && with_bit) || (phase[ASK_TAKER_FLAGS] && !unary);
  wire new_place = phase[PUT_MARK] && grows;
  always @(posedge clk) begin
    if (new_bit) last_bit <= last_bit + 1'b1;
    if (begin_stream_2) last_bit[LANE_BITS] <= 1'b1;
    if (new_place) formulas <= formulas + 1'b1;
    if (rst) {formulas, last_bit} <= {NOTHING, END_OF_ROW_0};
  end
  assign last_row    = last_bit[INDEX_BITS-1:LANE_BITS];
  assign owns_no_bit = bit_moved && first_source[INDEX_BITS-1:LANE_BITS] == 0;

  wire asks_generation = |phase[ASK_OLD_GENERATION:ASK_LEFT_GENERATION];
  wire puts_formula = |phase[PUT_MARK:PUT_LEFT_GENERATION];
  wire gives = phase[PUT_GIVER_FLAGS] && unary;
  assign ask_first_flags = phase[ASK_OLD_FLAGS];
  assign ask_second_flags = phase[ASK_TAKER_FLAGS];
  assign at_first = phase[ASK_LEFT_GENERATION] || phase[PUT_GIVER_FLAGS];
  assign at_second = phase[ASK_RIGHT_GENERATION];
  assign at_subject = phase[ASK_OLD_FLAGS] || phase[ASK_OLD_GENERATION] || puts_formula ||
                      phase[ASK_TAKER_FLAGS] || phase[PUT_TAKER_FLAGS];
  assign word = phase[PUT_CONSEQUENT]                                              ? 3'd1 :
                phase[ASK_OLD_FLAGS] || phase[PUT_FLAGS] || phase[ASK_TAKER_FLAGS] ||
                phase[PUT_GIVER_FLAGS] || phase[PUT_TAKER_FLAGS]                   ? 3'd2 :
                phase[PUT_MARK]                                                    ? 3'd3 :
                phase[PUT_LEFT_GENERATION]                                         ? 3'd4 :
                phase[PUT_RIGHT_GENERATION]                                        ? 3'd5 :
                phase[PUT_GENERATION] || asks_generation                           ? 3'd6 : 3'd0;
  assign write = puts_formula || gives || phase[PUT_TAKER_FLAGS];

  function [INDEX_BITS-1:0] when(input chosen, input [INDEX_BITS-1:0] value);
    when = value & {INDEX_BITS{chosen}};
  endfunction

  wire puts_part = binary && (phase[PUT_ANTECEDENT] || phase[PUT_CONSEQUENT]);
  wire puts_new_bit = (phase[PUT_FLAGS] && with_bit) || new_bit_bound;
  wire puts_old_bit = (phase[PUT_FLAGS] && !grows) || bit_moved;
  wire renames = phase[PUT_GENERATION] && !grows;
  wire copies = (binary && (phase[PUT_LEFT_GENERATION] || phase[PUT_RIGHT_GENERATION])) || renames;
  wire [LANES:0] generation = {1'b0, held} + {{LANES{1'b0}}, phase[PUT_GENERATION]};
  always @* begin
    literal = {{WIDTH - LANES{1'b0}}, generation[LANES-1:0] & {LANES{copies}}};
    literal[WIDTH-1] = literal[WIDTH-1] || puts_part || puts_new_bit || bit_moved;
    literal[WIDTH-2] = literal[WIDTH-2] || (phase[PUT_FLAGS] && assumed) ||
                       (gives && first_assumed) || (phase[PUT_TAKER_FLAGS] && second_assumed);
    literal[INDEX_BITS-1:0] = literal[INDEX_BITS-1:0] |
        when(binary && phase[PUT_ANTECEDENT], first) | when(binary && phase[PUT_CONSEQUENT], second) |
        when(puts_new_bit, last_bit) | when(puts_old_bit, first_source);
  end

  reg worn_out;
  always @(posedge clk) worn_out <= !halt && renames && generation[LANES];
  assign full = (new_place && &formulas) || (new_bit && &last_bit) || worn_out;
endmodule

`default_nettype wire
