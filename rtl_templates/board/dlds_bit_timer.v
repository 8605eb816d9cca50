// Ticks once in each bit of the serial line.
`default_nettype none

module dlds_bit_timer #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] divisor,   // whole clocks per bit, less 2
    input  wire [      3:0] fraction,  // and sixteenths of a clock
    input  wire [WIDTH-1:0] lead,      // the first tick comes this many clocks, and one,
    input  wire             hold,      // after this falls
    output wire             tick
);
  reg [WIDTH:0] left;  // negative for one clock in each bit
  assign tick = left[WIDTH];

  // Whenever the fractions add up to a clock, a bit is that much longer.
  reg [3:0] owed;
  reg longer;
  wire [4:0] sum = {1'b0, owed} + {1'b0, fraction};

  always @(posedge clk) begin
    if (hold) left <= {1'b0, lead};
    else if (tick) left <= {1'b0, divisor};
    else if (!longer) left <= left - 1'b1;
    if (hold) owed <= 4'd8;
    else if (tick) owed <= sum[3:0];
    longer <= !hold && tick && sum[4];
  end
endmodule

`default_nettype wire
