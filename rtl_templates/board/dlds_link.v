// The board's end of the serial protocol: turns requests into accesses to a core, and replies.
//
//   request  7E command address[3] last[2] crc[2]   then, for WRITE and RANGE:  payload crc[2]
//   reply    command data crc[2]
//
// 7E always begins a request, so the link needs no timeout; within one, 7D flips bit 5 of the next
// byte. A request with a wrong checksum gets no reply. Bytes between requests are ignored, so a
// host can leave time for a reply without waiting for it.
`default_nettype none

module dlds_link #(
    parameter        ADDRESS_BITS = 7,  // 4 to 24
    parameter [63:0] DIGEST       = 0,
    parameter [ 0:0] STREAMS      = 0,  // `address` is zero for a while before each request
    parameter [ 0:0] RATES        = 0   // someone heeds `change_rate`
) (
    input  wire                    clk,
    input  wire                    rst,
    // The UART
    input  wire                    rx_valid,
    input  wire [             7:0] rx_data,
    input  wire                    tx_ready,
    output reg                     tx_send,
    output reg                     change_rate,  // to that in `address`; the reply has left
    // To both
    output reg  [             7:0] data,
    // The core. Each strobe lasts one clock.
    output reg  [ADDRESS_BITS-1:0] address,
    input  wire [             7:0] read_data,    // may follow `address` by up to 40 clocks
    output reg                     write,        // `data` goes to `address`; not yet checksummed
    output reg                     range_byte,   // `data` is the range's next byte; likewise
    output reg                     start_range,  // all of the range has arrived intact
    output reg                     start_whole,
    output reg                     stop
);
  localparam [7:0] VERSION = 1, FLAG = 8'h7e, ESCAPE = 8'h7d;
  localparam [127:0] IDENTITY = {DIGEST, 22'd0, RATES, STREAMS, VERSION, "sdld"};
  localparam [3:0] IDENTIFY = 0, READ = 1, WRITE = 2, RANGE = 3, START = 4, STOP = 5, RATE = 6;
  localparam LAST_BITS = ADDRESS_BITS < 16 ? ADDRESS_BITS : 16;

  // Where the frame has got to, one-hot; all zero between frames.
  reg [7:0] header;
  reg [2:0] payload;  // its bytes, then its checksum
  reg [3:0] reply;    // the command, the data, then the checksum
  reg replying;

  reg [7:0] command, reply_byte;
  reg flag, escape, escaped, received;
  wire [3:0] operation = command[3:0];
  wire got = received && !flag && !escape;

  always @(posedge clk) begin
    received <= rx_valid;
    flag     <= rst || (rx_valid && rx_data == FLAG);
    escape   <= rx_data == ESCAPE;
    if (received || flag) escaped <= escape && !flag;
    data <= replying ? reply_byte : rx_data ^ {2'd0, escaped, 5'd0};
  end

  // A checksum is judged two clocks after its last byte.
  wire [15:0] crc;
  reg [1:0] judging;
  reg intact, in_payload, restart, has_payload, has_data;
  dlds_crc checksum (
      .clk(clk), .restart(restart), .take(replying ? tx_send : got), .data(data), .crc(crc)
  );
  wire passed = judging[1] && intact;
  reg done;  // the whole request has passed

  always @(posedge clk) begin
    has_payload <= operation == WRITE || operation == RANGE;
    has_data    <= operation == IDENTIFY || operation == READ;
    judging     <= flag ? 2'd0 : {judging[0], got && (header[7] || payload[2])};
    intact      <= crc == 16'd0;
    restart     <= flag || judging[1];
    done        <= passed && (in_payload || !has_payload);
    in_payload  <= !flag && (in_payload || passed);
  end

  reg [LAST_BITS-1:0] last;
  reg at_last, advance;
  wire [ADDRESS_BITS+7:0] longer_address = {address, data};
  wire [LAST_BITS+7:0] longer_last = {last, data};
  wire unused_high_bytes = &{longer_address[ADDRESS_BITS+:8], longer_last[LAST_BITS+:8]};

  always @(posedge clk) begin
    if (got && header[0]) command <= data;
    if (got && |header[5:4]) last <= longer_last[LAST_BITS-1:0];
    if (STREAMS && flag) address <= {ADDRESS_BITS{1'b0}};
    else if (got && |header[3:1]) address <= longer_address[ADDRESS_BITS-1:0];
    else if (advance) address <= address + 1'b1;
    at_last <= address[LAST_BITS-1:0] == last;
    advance <= (got && payload[0]) || (tx_send && reply[1]);

    if (flag) header <= {7'd0, !rst};
    else if (got) header <= header << 1;

    if (flag) payload <= 3'd0;
    else if (passed && has_payload && !in_payload) payload <= 3'd1;
    else if (got && (at_last || !payload[0])) payload <= payload << 1;

    if (flag) reply <= 4'd0;
    else if (done) reply <= 4'd1;
    else if (tx_send && reply[0] && !has_data) reply <= 4'd4;
    else if (tx_send && (at_last || !reply[1])) reply <= reply << 1;
  end

  // Sending the checksum's high byte shifts its low byte up.
  reg [7:0] identity;
  always @(posedge clk) begin
    identity   <= IDENTITY[{address[3:0], 3'd0}+:8];
    reply_byte <= reply[0] ? command : !reply[1] ? crc[15:8] : command[0] ? read_data : identity;
    replying   <= !flag && reply != 4'd0;
    tx_send    <= replying && !flag && tx_ready && !tx_send;
  end

  reg rate_due;
  always @(posedge clk) begin
    rate_due    <= !flag && !change_rate && (rate_due || (done && operation == RATE));
    change_rate <= rate_due && !change_rate && reply == 4'd0 && tx_ready;
  end

  // These two are raised with `data`, so they are decoded from the byte before it is registered.
  wire payload_byte = rx_valid && payload[0] && rx_data != FLAG && rx_data != ESCAPE;
  always @(posedge clk) begin
    write       <= payload_byte && !command[0];
    range_byte  <= payload_byte && command[0];
    start_range <= done && operation == RANGE;
    start_whole <= done && operation == START;
    stop        <= done && operation == STOP;
  end
endmodule

`default_nettype wire
