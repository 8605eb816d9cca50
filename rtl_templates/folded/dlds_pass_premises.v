// The pass's list of premises, of which a rule can use the first two.
//
// A premise has a formula's place, and a source of its vector: a slot, or else the number of a
// hypothesis's bit. What the memory has to say of it arrives two clocks after it is asked for.
// Once the list is complete, the other instructions borrow these registers for a place's flags.
`default_nettype none

module dlds_pass_premises #(
    parameter INDEX_BITS = 8
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  empty,
    input  wire                  push_formula,
    input  wire                  push_slot,
    input  wire [INDEX_BITS-1:0] index,
    // The memory's answer
    input  wire [           1:0] flags,
    input  wire [INDEX_BITS-1:0] field,
    // Borrowing
    input  wire                  ask_first_flags,
    input  wire                  ask_second_flags,
    input  wire                  second_from_field,
    input  wire                  second_from_zero,
    input  wire                  second_onward,
    input  wire                  unbind_second,
    // The list. With three premises or more, it is none of these.
    output reg                   none,
    output reg                   unary,
    output reg                   binary,
    output reg  [INDEX_BITS-1:0] first,
    output reg  [INDEX_BITS-1:0] first_source,
    output reg                   first_in_slot,
    output reg                   first_bound,
    output reg                   first_assumed,
    output reg  [INDEX_BITS-1:0] second,
    output reg  [INDEX_BITS-1:0] second_source,
    output reg                   second_in_slot,
    output reg                   second_bound,
    output reg                   second_assumed,
    output wire                  checking,       // a slot's header is on its way
    output wire                  unwritten       // and says that the slot is empty
);
  wire push = push_formula || push_slot;

  // What the memory's next two answers are for.
  reg [1:0] for_first, for_second, is_header;
  always @(posedge clk) begin
    for_first  <= {for_first[0], (push && none) || ask_first_flags};
    for_second <= {for_second[0], (push && !none) || ask_second_flags};
    is_header  <= {is_header[0], push_slot} & {2{!rst}};
  end
  assign checking  = |is_header;
  assign unwritten = is_header[1] && !flags[1];

  always @(posedge clk) begin
    if (empty) {none, unary, binary} <= 3'b100;
    else if (push) {none, unary, binary} <= {1'b0, none, unary};
    if (push) {first_in_slot, second_in_slot} <= none ? {push_slot, 1'b0} : {first_in_slot, push_slot};

    if (for_first[1] && is_header[1]) first <= field;
    if (for_first[1] && !is_header[1]) {first_bound, first_assumed, first_source} <= {flags, field};
    if (push_formula && none) first <= index;
    if (push_slot && none) first_source <= index;

    if ((for_second[1] && is_header[1]) || second_from_field) second <= field;
    if (for_second[1] && !is_header[1])
      {second_bound, second_assumed, second_source} <= {flags, field};
    if (push_formula && !none) second <= index;
    if (push_slot && !none) second_source <= index;
    if (second_from_zero) second <= {INDEX_BITS{1'b0}};
    if (second_onward) second <= second + 1'b1;
    if (unbind_second) second_bound <= 1'b0;
  end
endmodule

`default_nettype wire
