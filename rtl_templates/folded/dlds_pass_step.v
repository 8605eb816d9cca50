// Carries out a STEP of the pass: shows the cell the formulas, and then the vectors, a row at a time.
//
// The implication that matters is the first of two premises, or else the step's own formula. A step
// with one premise has that implication's antecedent as its second.
`default_nettype none

module dlds_pass_step #(
    parameter INDEX_BITS = 8,
    parameter WIDTH      = 16,
    parameter LANES      = 16
) (
    input  wire                  clk,
    input  wire                  halt,
    input  wire                  stream_2,
    input  wire                  start,
    input  wire [INDEX_BITS-1:0] subject,          // the place of the step's formula
    output wire                  done,
    // The list; see dlds_pass_premises
    input  wire                  unary,
    input  wire                  binary,
    input  wire [INDEX_BITS-1:0] first,
    input  wire                  first_in_slot,
    input  wire                  first_bound,
    input  wire                  first_assumed,
    input  wire [INDEX_BITS-1:0] second,
    input  wire                  second_in_slot,
    input  wire                  second_bound,
    input  wire                  second_assumed,
    output wire                  second_from_field,
    output wire                  ask_second_flags,
    output wire                  unbind_second,
    // The access that is asked for, and the answers; see dlds_pass_engine and dlds_pass_slots
    output wire                  at_first,
    output wire                  at_second,
    output wire                  at_subject,
    output wire [           2:0] word,
    output wire                  of_first,
    output wire                  of_second,
    output wire                  of_target,
    output wire                  of_hypothesis,
    output wire                  unbound,
    output wire                  next_row,
    input  wire                  more_rows,
    output wire                  write,
    output reg  [     WIDTH-1:0] literal,
    input  wire                  flag,
    input  wire [INDEX_BITS-1:0] field,
    input  wire [     LANES-1:0] answer,
    input  wire [     LANES-1:0] held,
    output reg                   writes_vector,    // in this clock; `held` is the first premise's
    output wire [     LANES-1:0] result,
    // What it finds, each for a clock
    output wire                  wrong,
    output wire                  judged,           // the clock after that of `wrong`
    output wire                  leaks,            // a hypothesis is open for good, and not assumed
    output wire                  stale             // a slot's formula has been overwritten
);
  // The places. The cell compares them.
  localparam ASK_ANTECEDENT = 0, ASK_CONSEQUENT = 1, PUT_HEADER = 2, ASK_ANTECEDENT_FLAGS = 3;
  // Their generations, in stream 2, in such an order that each is compared with the one before.
  localparam ASK_SECOND_SLOT = 4, ASK_SECOND = 5, ASK_LEFT = 6, ASK_FIRST_SLOT = 7, ASK_FIRST = 8,
             ASK_RIGHT = 9, ASK_SUBJECT = 10, PUT_GENERATION = 13;
  // The hypotheses that no bit stands for, and then each row of the vectors.
  localparam MARK_FIRST = 14, MARK_SECOND = 15, ASK_FIRST_WORD = 16, ASK_SECOND_WORD = 17,
             PUT_WORD = 18;
  localparam LATER = 3;  // from the phase that asks for a word to that in which it is `held`

  reg [PUT_WORD:0] phase;
  wire row_done = phase[MARK_SECOND] || phase[PUT_WORD];
  always @(posedge clk) begin
    phase                  <= phase << 1;
    phase[ASK_ANTECEDENT]  <= start;
    phase[ASK_SECOND_SLOT] <= phase[ASK_ANTECEDENT_FLAGS] && stream_2;
    phase[MARK_FIRST]      <= (phase[ASK_ANTECEDENT_FLAGS] && !stream_2) || phase[PUT_GENERATION];
    phase[ASK_FIRST_WORD]  <= row_done && more_rows;
    if (halt) phase <= 0;
    writes_vector <= phase[PUT_WORD];
  end
  assign next_row = row_done || (phase[ASK_ANTECEDENT_FLAGS] && stream_2);
  assign done     = row_done && !more_rows;

  reg differs;
  always @(posedge clk) differs <= answer != held;
  wire first_stale = phase[ASK_FIRST+LATER] && differs && (unary || binary) && first_in_slot;
  wire second_stale = phase[ASK_SECOND+LATER] && differs && binary && second_in_slot;
  wire other_antecedent = phase[ASK_LEFT+LATER] && differs;
  wire other_consequent = (binary ? phase[ASK_SUBJECT+LATER] : phase[ASK_RIGHT+LATER]) && differs;
  assign stale = first_stale || second_stale;

  // A part of another generation is shown to the cell again, as no part at all.
  wire invalid;
  dlds_pass_cell #(.INDEX_BITS(INDEX_BITS), .LANES(LANES)) pass_cell (
      .clk(clk), .unary(unary), .binary(binary), .conclusion(subject), .first(first), .second(second),
      .got_antecedent(phase[PUT_HEADER] || other_antecedent),
      .got_consequent(phase[ASK_ANTECEDENT_FLAGS] || other_consequent),
      .implication(flag && !other_antecedent && !other_consequent), .part(field),
      .invalid(invalid), .first_word(held), .second_word(answer), .result(result)
  );
  assign second_from_field = phase[PUT_HEADER] && unary;
  assign ask_second_flags  = phase[ASK_ANTECEDENT_FLAGS] && unary;
  assign unbind_second     = other_antecedent;
  assign wrong             = phase[MARK_FIRST] && invalid;
  assign judged            = phase[MARK_SECOND];

  // An unbound hypothesis cannot be discharged, so it is open once a correct step has used it.
  wire opens_first = phase[MARK_FIRST] && !invalid && !first_in_slot && !first_bound;
  wire opens_second = phase[MARK_SECOND] && !invalid && binary && !second_in_slot && !second_bound;
  wire marks = (phase[MARK_FIRST] || phase[MARK_SECOND]) && !stream_2;
  assign leaks = (opens_first && !first_assumed) || (opens_second && !second_assumed);

  wire at_implication = phase[ASK_ANTECEDENT] || phase[ASK_CONSEQUENT] || phase[ASK_LEFT] ||
                        phase[ASK_RIGHT];
  assign at_first = (at_implication && binary) || phase[ASK_FIRST] || phase[MARK_FIRST];
  assign at_second = phase[ASK_ANTECEDENT_FLAGS] || phase[ASK_SECOND] || phase[MARK_SECOND];
  assign at_subject = (at_implication && !binary) || phase[ASK_SUBJECT];
  assign word = phase[ASK_CONSEQUENT]                                       ? 3'd1 :
                phase[ASK_ANTECEDENT_FLAGS]                                 ? 3'd2 :
                marks                                                       ? 3'd3 :
                phase[ASK_LEFT]                                             ? 3'd4 :
                phase[ASK_RIGHT]                                            ? 3'd5 :
                phase[ASK_SECOND] || phase[ASK_FIRST] || phase[ASK_SUBJECT] ? 3'd6 : 3'd0;
  assign of_first = phase[ASK_FIRST_SLOT] || phase[ASK_FIRST_WORD];
  assign of_second = phase[ASK_SECOND_SLOT] || phase[ASK_SECOND_WORD];
  assign of_target = phase[PUT_HEADER] || phase[PUT_GENERATION] || phase[PUT_WORD];
  assign of_hypothesis = (phase[ASK_FIRST_WORD] && !first_in_slot) ||
                         (phase[ASK_SECOND_WORD] && !second_in_slot);
  assign unbound = stream_2 && !(phase[ASK_FIRST_WORD] ? first_bound : second_bound);
  assign write = of_target || (marks && (opens_first || opens_second));
  always @* begin
    literal = {{WIDTH - 1{1'b0}}, marks};
    if (phase[PUT_HEADER]) {literal[WIDTH-1], literal[INDEX_BITS-1:0]} = {1'b1, subject};
    literal[LANES-1:0] = literal[LANES-1:0] | (held & {LANES{phase[PUT_GENERATION]}});
  end
endmodule

`default_nettype wire
