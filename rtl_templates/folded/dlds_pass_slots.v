// The pass's slots: where their words are, the vector of a premise, and the emptying of those that
// have a bit which has moved.
//
// Rows of one word for each slot follow the table. Row 0 has the headers, {is written, the
// formula's place}. In stream 2, row 1 has the formulas' generations. Any other row r has the bits
// whose number, divided by LANES, is r.
`default_nettype none

module dlds_pass_slots #(
    parameter INDEX_BITS   = 8,
    parameter ADDRESS_BITS = 10,
    parameter LANE_BITS    = 4,
    parameter ROW_BITS     = INDEX_BITS - LANE_BITS  // always
) (
    input  wire                      clk,
    input  wire                      rst,
    input  wire                      halt,
    input  wire                      stream_2,
    input  wire [    ADDRESS_BITS:0] table_end,
    input  wire [      ROW_BITS-1:0] last_row,
    // Instructions
    input  wire [    INDEX_BITS-1:0] index,
    input  wire                      reserve,
    input  wire                      aim,
    input  wire                      purge,         // of the bit `first_source`
    output wire                      purged,
    output reg  [    INDEX_BITS-1:0] slots,
    output wire                      full,
    // The present row
    input  wire                      first_row,
    input  wire                      next_row,
    output reg                       more_rows,     // from the second clock in a row
    // Whose word in it is asked for
    input  wire                      of_index,
    input  wire                      of_new_slot,
    input  wire                      of_target,
    input  wire                      of_first,
    input  wire                      of_second,
    input  wire [    INDEX_BITS-1:0] first_source,
    input  wire [    INDEX_BITS-1:0] second_source,
    output wire                      purging,       // or this module has an access of its own
    output wire                      write,
    output wire [    ADDRESS_BITS:0] address,
    // The answer, two clocks later. A hypothesis's comes from its bit's number.
    input  wire                      of_hypothesis,
    input  wire                      unbound,
    input  wire [(1<<LANE_BITS)-1:0] read_data,
    output wire [(1<<LANE_BITS)-1:0] answer,
    output reg  [(1<<LANE_BITS)-1:0] held,          // the answer of the clock before
    output reg                       found          // it had the bit of the source named after it
);
  localparam LANES = 1 << LANE_BITS;
  localparam [INDEX_BITS-1:0] NOTHING = 0;

  reg [INDEX_BITS-1:0] target;
  always @(posedge clk) begin
    if (reserve) slots <= slots + 1'b1;
    if (aim) target <= index;
    if (rst) {slots, target} <= {NOTHING, NOTHING};
  end
  assign full = reserve && &slots;

  // A purge goes to the bit's row. Then it reads the word of each slot while it deals with the one
  // before, `cursor`.
  localparam COMPARE_ROW = 0, LEAVE_ROW = 1, ASK_SLOT_0 = 2, AWAIT_SLOT_0 = 3, ASK_NEXT_SLOT = 4,
             EMPTY_SLOT = 5, PURGED = 6;
  reg [PURGED:0] phase;
  reg [INDEX_BITS-1:0] cursor;
  reg in_this_row;
  wire wrong_row = phase[LEAVE_ROW] && !in_this_row;
  wire past_the_last = cursor == slots;
  always @(posedge clk) begin
    phase                <= phase << 1;
    phase[COMPARE_ROW]   <= purge || wrong_row;
    phase[ASK_SLOT_0]    <= phase[LEAVE_ROW] && in_this_row;
    phase[ASK_NEXT_SLOT] <= phase[AWAIT_SLOT_0] || phase[EMPTY_SLOT];
    phase[EMPTY_SLOT]    <= phase[ASK_NEXT_SLOT] && !past_the_last;
    phase[PURGED]        <= phase[ASK_NEXT_SLOT] && past_the_last;
    if (halt || !stream_2) phase <= 0;
    if (phase[COMPARE_ROW]) cursor <= NOTHING;
    else if (phase[EMPTY_SLOT]) cursor <= cursor + 1'b1;
  end
  assign purging = phase[ASK_SLOT_0] || phase[ASK_NEXT_SLOT] || phase[EMPTY_SLOT];
  assign write   = phase[EMPTY_SLOT] && found;
  assign purged  = phase[PURGED];

  reg [ADDRESS_BITS:0] row;  // where row `row_number` starts
  reg [ROW_BITS-1:0] row_number;
  localparam [ADDRESS_BITS-INDEX_BITS:0] PAD = 0;
  always @(posedge clk) begin
    if (first_row) {row, row_number} <= {table_end, {ROW_BITS{1'b0}}};
    else if (next_row || wrong_row) {row, row_number} <= {row + {PAD, slots}, row_number + 1'b1};
    more_rows <= row_number != last_row;
  end

  function [INDEX_BITS-1:0] when(input chosen, input [INDEX_BITS-1:0] value);
    when = value & {INDEX_BITS{chosen}};
  endfunction

  wire [INDEX_BITS-1:0] source =
      when(of_first || phase[COMPARE_ROW], first_source) | when(of_second, second_source);
  wire [INDEX_BITS-1:0] slot = source | when(of_index, index) | when(of_new_slot, slots) |
                               when(of_target, target) | when(purging, cursor);
  assign address = (phase[EMPTY_SLOT] ? table_end : row) + {PAD, slot} +
                   {{ADDRESS_BITS{1'b0}}, phase[ASK_NEXT_SLOT]};

  // The lane's number is decoded in two halves.
  localparam LOW_BITS = LANE_BITS / 2;
  reg [1:0] from_bit;
  reg has_bit;
  reg [LANE_BITS-1:0] lane;
  reg [(1<<LOW_BITS)-1:0] low_half;
  reg [(LANES>>LOW_BITS)-1:0] high_half;
  reg [LANES-1:0] own_bit;
  integer l;
  always @*
    for (l = 0; l < LANES; l = l + 1)
      own_bit[l] = low_half[l%(1<<LOW_BITS)] && high_half[l>>LOW_BITS];
  assign answer = from_bit[1] ? own_bit : read_data;
  always @(posedge clk) begin
    from_bit    <= {from_bit[0], of_hypothesis};
    has_bit     <= !unbound;
    in_this_row <= source[INDEX_BITS-1:LANE_BITS] == row_number;
    if (phase[EMPTY_SLOT:LEAVE_ROW] == 0) lane <= source[LANE_BITS-1:0];
    low_half  <= 1 << (lane & ~({LANE_BITS{1'b1}} << LOW_BITS));
    high_half <= {{(LANES >> LOW_BITS) - 1{1'b0}}, in_this_row && has_bit} << (lane >> LOW_BITS);
    held      <= answer;
    found     <= read_data[lane];
  end
endmodule

`default_nettype wire
