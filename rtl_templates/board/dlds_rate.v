// The UART's rate: the one that the board starts at, or a higher one that the host has set.
//
// A zero byte at the starting rate holds the line low for longer than any byte at 1.5 times that
// rate can. That brings the starting rate back, whatever was set, so a board is never out of reach.
`default_nettype none

module dlds_rate #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             rx,        // asynchronous
    input  wire [WIDTH-1:0] starting,  // clocks per bit, less 2
    input  wire             change,
    input  wire [WIDTH+3:0] period,    // with `change`: sixteenths of a clock per bit, from 96 on
    // See dlds_bit_timer
    output reg  [WIDTH-1:0] divisor,
    output reg  [      3:0] fraction,
    output reg  [WIDTH-1:0] lead
);
  localparam [WIDTH-1:0] TWO = 2, THREE = 3;

  reg [1:0] synchroniser;
  reg [WIDTH+3:0] patience;  // negative once the line has been low for 7 or 8 starting bits
  reg back;
  always @(posedge clk) begin
    synchroniser <= {synchroniser[0], rx};
    patience <= synchroniser[1] ? {1'b0, starting, 3'd0} : patience - 1'b1;
    back <= rst || patience[WIDTH+3];
  end

  // The receiver is two clocks late in seeing a start bit, which matters when a bit has six.
  always @(posedge clk) begin
    if (back) {divisor, fraction} <= {starting, 4'd0};
    else if (change) {divisor, fraction} <= {period[WIDTH+3:4] - TWO, period[3:0]};
    lead <= (divisor - THREE) >> 1;
  end
endmodule

`default_nettype wire
