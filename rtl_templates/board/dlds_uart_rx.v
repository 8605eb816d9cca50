// Receives 8N1 bytes. A start bit shorter than half a bit, or a byte with no stop bit, is dropped.
`default_nettype none

module dlds_uart_rx #(
    parameter DIVISOR_BITS = 8
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire [DIVISOR_BITS-1:0] divisor,   // see dlds_bit_timer
    input  wire [             3:0] fraction,
    input  wire [DIVISOR_BITS-1:0] lead,      // to the middle of the start bit
    input  wire                    rx,        // asynchronous
    output wire                    valid,     // one clock
    output wire [             7:0] data       // only while `valid`
);
  reg [1:0] synchroniser;
  wire line = synchroniser[1];
  always @(posedge clk) synchroniser <= {synchroniser[0], rx};

  reg idle, starting;
  wire tick;
  dlds_bit_timer #(.WIDTH(DIVISOR_BITS)) timer (
      .clk(clk), .divisor(divisor), .fraction(fraction), .lead(lead), .hold(idle), .tick(tick)
  );

  // Samples enter at the top. The byte is complete when its start bit reaches the bottom.
  reg [9:0] samples;
  wire complete = !idle && !samples[0];
  assign valid = complete && samples[9];
  assign data  = samples[8:1];

  always @(posedge clk) begin
    if (idle) samples <= 10'h3ff;
    else if (tick) samples <= {line, samples[9:1]};
    starting <= idle || (starting && !tick);
    idle <= rst || complete || (line && (idle || (starting && tick)));
  end
endmodule

`default_nettype wire
