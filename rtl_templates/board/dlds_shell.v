// All that a board has around its core: reset, UART, link and LEDs.
//
// LED 0 means rejected, LED 1 accepted and LED 2 running. With only two, both mean running.
`default_nettype none

module dlds_shell #(
    parameter        ADDRESS_BITS = 7,
    parameter        DIVISOR_BITS = 8,
    parameter [63:0] DIGEST       = 0,
    parameter        LEDS         = 2,  // at least 2
    parameter        ACTIVE_LOW   = 0,
    parameter [ 0:0] STREAMS      = 0,  // the core has a dlds_pass_queue
    parameter [ 0:0] RATES        = 0   // the host may raise the rate
) (
    // The clock
    input  wire                    clk,
    input  wire                    locked,
    input  wire [DIVISOR_BITS-1:0] divisor,
    // Pins
    input  wire                    rx,
    output wire                    tx,
    output wire [        LEDS-1:0] led,
    // The core; see dlds_link
    output wire                    rst,
    output wire [ADDRESS_BITS-1:0] address,
    input  wire [             7:0] read_data,
    output wire [             7:0] data,
    output wire                    write,
    output wire                    range_byte,
    output wire                    start_range,
    output wire                    start_whole,
    output wire                    stop,
    input  wire                    running,
    input  wire                    accepted,
    input  wire                    rejected
);
  wire [7:0] rx_data;
  wire rx_valid, tx_ready, tx_send, change_rate;

  dlds_reset reset (.clk(clk), .locked(locked), .rst(rst));

  wire [DIVISOR_BITS-1:0] bit_divisor, lead;
  wire [3:0] fraction;
  generate
    if (RATES) begin : changing
      dlds_rate #(.WIDTH(DIVISOR_BITS)) rate (
          .clk(clk), .rst(rst), .rx(rx), .starting(divisor), .change(change_rate),
          .period(address[DIVISOR_BITS+3:0]), .divisor(bit_divisor), .fraction(fraction),
          .lead(lead)
      );
    end else begin : fixed
      wire unused_change = change_rate;
      assign {bit_divisor, fraction, lead} = {divisor, 4'd0, divisor >> 1};
    end
  endgenerate

  dlds_uart_rx #(.DIVISOR_BITS(DIVISOR_BITS)) receiver (
      .clk(clk), .rst(rst), .divisor(bit_divisor), .fraction(fraction), .lead(lead), .rx(rx),
      .valid(rx_valid), .data(rx_data)
  );

  dlds_uart_tx #(.DIVISOR_BITS(DIVISOR_BITS)) sender (
      .clk(clk), .rst(rst), .divisor(bit_divisor), .fraction(fraction), .send(tx_send),
      .data(data), .ready(tx_ready), .tx(tx)
  );

  dlds_link #(
      .ADDRESS_BITS(ADDRESS_BITS), .DIGEST(DIGEST), .STREAMS(STREAMS), .RATES(RATES)
  ) link (
      .clk(clk), .rst(rst), .rx_valid(rx_valid), .rx_data(rx_data), .tx_ready(tx_ready),
      .tx_send(tx_send), .change_rate(change_rate), .data(data), .address(address),
      .read_data(read_data), .write(write), .range_byte(range_byte), .start_range(start_range),
      .start_whole(start_whole), .stop(stop)
  );

  wire both = LEDS == 2 && running && !rejected;
  reg [2:0] lit;
  initial lit = 3'd0;
  always @(posedge clk) lit <= rst ? 3'd0 : {running, accepted || both, rejected || both};

  wire [LEDS+2:0] padded = {{LEDS{1'b0}}, lit};
  wire unused_padding = &padded[LEDS+:3];
  assign led = padded[LEDS-1:0] ^ {LEDS{ACTIVE_LOW != 0}};
endmodule

`default_nettype wire
