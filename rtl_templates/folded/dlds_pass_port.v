// Puts the pass behind the link.
//
//   40000 hex   a WRITE begins a pass, a RANGE brings more of its stream, and a READ has its results
//   50000 hex   the queue's report
//   20000 hex   its memory, to be read once it has ended
//
// Any other WRITE or sweep is for the walk, which then needs the memory. That ends the pass.
`default_nettype none

module dlds_pass_port #(
    parameter INDEX_BITS = 8,
    parameter QUEUE_BITS = 9,
    parameter WORDS      = 4 << INDEX_BITS,
    parameter STREAM_2   = 0,
    parameter WORD_BITS  = WORDS > 4 << INDEX_BITS ? $clog2(WORDS) : INDEX_BITS + 2  // always
) (
    input  wire                  clk,
    input  wire                  rst,
    // From the link
    input  wire [          19:0] address,
    output reg  [           7:0] read_data,
    input  wire [           7:0] data,
    input  wire                  write,
    input  wire                  range_byte,
    input  wire                  start_range,
    input  wire                  start_whole,
    output reg                   addressed,    // `address` is one of the above
    // The memory, which is the pass's while it is `active`
    output reg                   active,
    output wire [ WORD_BITS-1:0] word_address,
    output wire                  word_write,
    output wire [          15:0] word_in,
    input  wire [          15:0] word_out,
    // To the LEDs
    output wire                  running,      // begun, and neither judged nor at a fault
    output wire                  accepted,
    output wire                  rejected
);
  reg in_stream, clear;
  always @(posedge clk) begin
    in_stream <= address[19:18] == 2'b01;
    addressed <= !address[19] && address[18:17] != 2'b00;
    active <= !rst && !start_whole && (in_stream ? active || write : active && !write && !range_byte);
    clear <= rst || !active || write;
  end

  wire byte_valid, byte_ready, ended;
  wire [7:0] byte_data, result_byte, report;
  dlds_pass_queue #(.QUEUE_BITS(QUEUE_BITS)) queue (
      .clk(clk), .rst(clear), .selected(in_stream), .place(address[15:0]), .data(data),
      .put(range_byte), .commit(start_range), .report(report), .byte_valid(byte_valid),
      .byte_ready(byte_ready), .byte_data(byte_data)
  );

  wire [127:0] results;
  dlds_pass #(.INDEX_BITS(INDEX_BITS), .WORDS(WORDS), .STREAM_2(STREAM_2)) pass (
      .clk(clk), .rst(clear), .byte_valid(byte_valid), .byte_ready(byte_ready),
      .byte_data(byte_data), .peek(address[INDEX_BITS+2:1]),
      .address(word_address), .write(word_write), .write_data(word_in), .read_data(word_out),
      .ended(ended), .accepted(accepted), .rejected(rejected), .results(results)
  );
  assign running = active && !ended;

  dlds_readout #(.ADDRESS_BITS(4), .WIDTH(128)) readout (
      .clk(clk), .address(address[3:0]), .data(result_byte), .word(results)
  );
  always @(posedge clk)
    read_data <= in_stream ? (address[16] ? report : result_byte) :
                 address[0] ? word_out[15:8] : word_out[7:0];
endmodule

`default_nettype wire
