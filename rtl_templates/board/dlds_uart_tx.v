// Sends 8N1 bytes, with no gap between them if `send` soon follows `ready`.
`default_nettype none

module dlds_uart_tx #(
    parameter DIVISOR_BITS = 8
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire [DIVISOR_BITS-1:0] divisor,   // see dlds_bit_timer
    input  wire [             3:0] fraction,
    input  wire                    send,      // one clock, while `ready`
    input  wire [             7:0] data,
    output reg                     ready,     // falls in the clock after `send`
    output wire                    tx
);
  wire tick;
  dlds_bit_timer #(.WIDTH(DIVISOR_BITS)) timer (
      .clk(clk), .divisor(divisor), .fraction(fraction), .lead(divisor >> 1), .hold(rst), .tick(tick)
  );

  reg [9:0] pending;  // stop bit, data and start bit; zero once they have all left
  reg low;            // inverted, so that the line is idle from configuration on
  assign tx = !low;

  always @(posedge clk) begin
    if (rst) pending <= 10'd0;
    else if (send) pending <= {1'b1, data, 1'b0};
    else if (tick) pending <= pending >> 1;
    ready <= !send && pending == 10'd0;
    if (rst) low <= 1'b0;
    else if (tick) low <= !ready && !pending[0];
  end
endmodule

`default_nettype wire
