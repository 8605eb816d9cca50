// Shows the state on a board's only LED.
//
//   accepted  steady
//   running   blinks evenly, about four times a second
//   rejected  dark, but for one short flash a second
//
// Time is counted in bits of the serial line, which last as long at every clock.
`default_nettype none

module dlds_blinker #(
    parameter DIVISOR_BITS = 8,
    parameter PHASE_BITS   = 20,  // 2^PHASE_BITS bits last about a second; at least 3
    parameter ACTIVE_LOW   = 0
) (
    input  wire                    clk,
    input  wire [DIVISOR_BITS-1:0] divisor,  // clocks per bit, less 2
    input  wire                    running,
    input  wire                    accepted,
    input  wire                    rejected,
    output wire                    led
);
  reg [DIVISOR_BITS:0] left;  // negative for one clock in each bit
  reg [PHASE_BITS-1:0] phase;
  initial {left, phase} = 0;

  always @(posedge clk)
    if (left[DIVISOR_BITS]) {left, phase} <= {1'b0, divisor, phase + 1'b1};
    else left <= left - 1'b1;

  wire [2:0] eighth = phase[PHASE_BITS-1-:3];
  assign led = (rejected ? eighth == 3'd0 : running ? !eighth[0] : accepted) ^ (ACTIVE_LOW != 0);
endmodule

`default_nettype wire
