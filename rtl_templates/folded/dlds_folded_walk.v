// Audits the image, and then walks its unfolded tree depth first, from the root upward.
//
// In each state the image shows the record that the state before asked for. A route ends at each
// hypothesis. It is ill-formed if a step on the way there was, and discharged if its formula bears
// the mark that an introduction sets on the way up and takes away on the way back. Of nested
// introductions that discharge one formula, only the lowest sets the mark and takes it away.
//
// The stack holds what is left to do: second premises, and marks to take away. With the clock in
// which its frame is popped, a hypothesis takes 2 clocks, a repetition 4, an introduction at most 5
// and an elimination 7. The audit takes one for each record.
`default_nettype none

module dlds_folded_walk #(
    parameter INDEX_BITS = 8,
    parameter DEPTH_BITS = 8,
    parameter SPRAM      = 0
) (
    input  wire                  clk,
    input  wire                  start,        // only while not busy
    input  wire                  halt,
    output wire                  busy,
    output wire                  finished,     // one clock: there is no further route
    // The image
    input  wire [INDEX_BITS-1:0] length,
    output wire [INDEX_BITS-1:0] next_address,
    output reg  [INDEX_BITS-1:0] address,
    input  wire [           2:0] kind,
    input  wire [INDEX_BITS-1:0] a,
    input  wire [INDEX_BITS-1:0] b,
    input  wire [INDEX_BITS-1:0] c,
    // What is wrong with the record at `address`
    output wire                  blank,
    output wire                  out_of_range,
    output wire                  cyclic,
    output wire                  misplaced,    // not the kind of record that belongs here
    output wire                  unclaimed,    // the root does not have the claimed conclusion
    output wire                  overflow,     // of the stack
    // The record at `address` is being audited, or is the hypothesis of a route
    output wire                  auditing,
    output wire                  route,
    output reg                   ill_formed,
    output wire                  discharged,
    output wire                  assumed,
    // The stack's memory, while the pass has it; see dlds_folded_shared
    input  wire                  lent,
    input  wire [DEPTH_BITS-1:0] lent_address,
    input  wire                  lent_write,
    input  wire [          15:0] lent_in,
    output wire [          15:0] lent_out
);
  localparam
      IDLE           = 0,
      AUDIT          = 1,   // each record in turn, the claim last
      ROOT           = 2,   // the root step, for its formula
      STEP           = 3,
      HYPOTHESIS     = 4,   // its formula
      PREMISE        = 5,   // of a unary step
      CONCLUSION     = 6,   // that step's formula
      DISCHARGE      = 7,
      FIRST          = 8,   // the premises of a step with two
      SECOND         = 9,
      FIRST_FORMULA  = 10,
      SECOND_FORMULA = 11,
      BRANCH         = 12,
      RETURN         = 13;

  reg [RETURN:0] state;  // one-hot, which shortens the slowest path: that to the next address
  reg past_formulas;
  reg [INDEX_BITS-1:0] first_step, second_step, antecedent;

  wire is_blank, is_formula, is_implication, is_step, is_hypothesis, is_unary, is_crowded, is_claim;
  wire points_outside, points_forward;
  dlds_folded_record #(.INDEX_BITS(INDEX_BITS)) record (
      .kind(kind), .a(a), .b(b), .c(c), .address(address), .length(length),
      .blank(is_blank), .formula(is_formula), .implication(is_implication), .step(is_step),
      .hypothesis(is_hypothesis), .unary(is_unary), .crowded(is_crowded), .claim(is_claim),
      .out_of_range(points_outside), .cyclic(points_forward)
  );

  wire [INDEX_BITS-1:0] conclusion, first_formula, second_formula;
  wire invalid, discharges;
  dlds_folded_cell #(.INDEX_BITS(INDEX_BITS)) folded_cell (
      .clk(clk),
      .take_step(state[STEP] || state[AUDIT]), .unary(is_unary), .crowded(is_crowded),
      .take_first(state[PREMISE] || state[FIRST]), .take_second(state[SECOND]),
      .formula(a), .conclusion(conclusion), .first(first_formula), .second(second_formula),
      .open_conclusion(state[CONCLUSION]),
      .open_first(state[FIRST_FORMULA]), .open_second(state[SECOND_FORMULA]),
      .implication(is_implication), .antecedent(b), .consequent(c),
      .invalid(invalid), .discharges(discharges)
  );

  // A frame is a mark to take away, or a second premise and whether its way down is ill-formed.
  wire top_is_mark, top_ill_formed, empty, full;
  wire [INDEX_BITS-1:0] top_index;
  wire set_mark = state[DISCHARGE] && discharges && !discharged;
  wire push = set_mark || state[BRANCH];
  wire pop = state[RETURN] && !empty;
  dlds_folded_stack #(.DEPTH_BITS(DEPTH_BITS), .WIDTH(INDEX_BITS + 2), .SPRAM(SPRAM)) stack (
      .clk(clk), .clear(start), .push(push), .pop(pop),
      .frame(state[BRANCH] ? {1'b0, ill_formed || invalid, second_step} : {2'b10, antecedent}),
      .top({top_is_mark, top_ill_formed, top_index}), .empty(empty), .full(full),
      .lent(lent), .lent_address(lent_address), .lent_write(lent_write), .lent_in(lent_in),
      .lent_out(lent_out)
  );

  function [INDEX_BITS-1:0] when(input chosen, input [INDEX_BITS-1:0] value);
    when = value & {INDEX_BITS{chosen}};
  endfunction

  wire [INDEX_BITS-1:0] mark_address =
      state[STEP] ? a : state[CONCLUSION] ? b : state[DISCHARGE] ? antecedent :
      state[RETURN] ? top_index : address;
  dlds_folded_ram #(.ADDRESS_BITS(INDEX_BITS)) marks (
      .clk(clk), .address(mark_address), .write(auditing || set_mark || (pop && top_is_mark)),
      .in(state[DISCHARGE]), .out(discharged)
  );

  reg [INDEX_BITS-1:0] following;  // in the audit, the address after this one
  reg last;  // the audit is at the last record
  wire infers = state[STEP] && !is_hypothesis;
  reg [RETURN:0] next_state;
  always @* begin
    next_state[IDLE]           = (state[IDLE] && !start) || (state[RETURN] && empty);
    next_state[AUDIT]          = (state[IDLE] && start) || (state[AUDIT] && !last);
    next_state[ROOT]           = state[AUDIT] && last;
    next_state[STEP]           = state[ROOT] || state[DISCHARGE] || state[BRANCH] ||
                                 (pop && !top_is_mark);
    next_state[HYPOTHESIS]     = state[STEP] && is_hypothesis;
    next_state[PREMISE]        = infers && is_unary;
    next_state[CONCLUSION]     = state[PREMISE];
    next_state[DISCHARGE]      = state[CONCLUSION];
    next_state[FIRST]          = infers && !is_unary && !is_crowded;
    next_state[SECOND]         = state[FIRST];
    next_state[FIRST_FORMULA]  = state[SECOND];
    next_state[SECOND_FORMULA] = state[FIRST_FORMULA];
    next_state[BRANCH]         = state[SECOND_FORMULA] || (infers && !is_unary && is_crowded);
    next_state[RETURN]         = state[HYPOTHESIS] || (pop && top_is_mark);
  end

  // The record comes late in the clock. Keeping these apart puts few gates behind it.
  (* keep *) wire to_a, in_record;
  (* keep *) wire [INDEX_BITS-1:0] planned, from_record;
  assign to_a = next_state[HYPOTHESIS];
  assign in_record = state[STEP] || next_state[ROOT];
  assign from_record = when(in_record, to_a ? a : b);
  assign planned = when(state[AUDIT] && !last, following) | when(state[ROOT], address) |
                   when(state[PREMISE], conclusion) | when(state[FIRST], second_step) |
                   when(state[SECOND], first_formula) | when(state[FIRST_FORMULA], second_formula) |
                   when(state[RETURN], top_index) |
                   when(state[HYPOTHESIS] || state[CONCLUSION] || state[DISCHARGE] ||
                        state[SECOND_FORMULA] || state[BRANCH], first_step);
  assign next_address = planned | from_record;

  reg [INDEX_BITS-1:0] last_address;
  always @(posedge clk) begin
    state <= halt ? 1 << IDLE : next_state;
    address <= next_address;
    following <= auditing ? following + 1'b1 : 1;
    last_address <= length - 1'b1;
    last <= auditing ? following == last_address : length == 1;
    past_formulas <= auditing && !is_formula;
    if (state[STEP]) {first_step, second_step} <= {b, c};
    if (state[CONCLUSION]) antecedent <= b;
    if (state[ROOT]) ill_formed <= 1'b0;
    if (state[DISCHARGE] || state[BRANCH]) ill_formed <= ill_formed || invalid;
    if (state[RETURN]) ill_formed <= top_ill_formed;
  end

  // Records are checked whenever they are read, so the walk does not rely on the audit having seen
  // the same bits. Formulas come first, so that their parts can only be formulas.
  wire wants_step = state[ROOT] || state[STEP] || state[PREMISE] || state[FIRST] ||
                    state[SECOND];
  wire wants_formula = state[HYPOTHESIS] || state[CONCLUSION] || state[FIRST_FORMULA] ||
                       state[SECOND_FORMULA];
  wire reading = auditing || wants_step || wants_formula;
  wire in_order = last ? is_claim : is_step || (is_formula && !past_formulas);

  assign blank        = reading && (is_blank || length == 0);
  assign out_of_range = reading && points_outside;
  assign cyclic       = reading && points_forward;
  assign misplaced    = (auditing && !in_order) || (wants_step && !is_step) ||
                        (wants_formula && !is_formula);
  assign unclaimed    = state[ROOT] && a != conclusion;
  assign overflow     = push && full;

  assign busy     = !state[IDLE];
  assign finished = state[RETURN] && empty;
  assign auditing = state[AUDIT];
  assign route    = state[HYPOTHESIS];
  assign assumed  = a[0];
endmodule

`default_nettype wire
