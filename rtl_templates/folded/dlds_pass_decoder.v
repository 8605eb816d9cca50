// Turns the pass's stream of bytes into instructions, at a byte in each clock.
//
//   first byte    more, operation[2:0], operand[3:0]
//   second byte   more, operand[10:4]
//   third byte    operand[18:11]; in a DEFINE, bit 18 is a mark and no part of the number
`default_nettype none

module dlds_pass_decoder #(
    parameter INDEX_BITS = 8
) (
    input  wire                  clk,
    input  wire                  rst,
    // A byte is taken when both are high
    input  wire                  byte_valid,
    output wire                  byte_ready,
    input  wire [           7:0] byte_data,
    // And so is an instruction
    output reg                   valid,
    input  wire                  ready,
    output reg  [           2:0] operation,
    output reg  [INDEX_BITS-1:0] index,      // the operand
    output reg                   too_large,  // unless it has more bits
    output reg                   marked
);
  localparam [2:0] DEFINE = 3;

  reg second, third;
  wire first = !second && !third;
  wire more = byte_data[7] && !third;
  wire take = byte_valid && byte_ready;
  assign byte_ready = !valid || ready;

  wire [18:0] spread = {byte_data, byte_data[6:0], byte_data[3:0]};
  wire [18:0] present = {{8{third}}, {7{second}}, {4{first}}};
  wire [18:0] brought = spread & present;

  integer i;
  always @(posedge clk) begin
    for (i = 0; i < INDEX_BITS; i = i + 1) if (take && (first || present[i])) index[i] <= brought[i];
    if (take) too_large <= (too_large && !first) || |brought[17:INDEX_BITS] ||
                           (brought[18] && operation != DEFINE);
    if (take) marked <= brought[18];
    if (take && first) operation <= byte_data[6:4];
    if (rst) {second, third} <= 2'b0;
    else if (take) {second, third} <= {more && first, more && second};
    valid <= !rst && ((take && !more) || !byte_ready);
  end
endmodule

`default_nettype wire
