// The folded grid with the pass alone, which has the memory to itself.
`default_nettype none

module dlds_pass_core #(
    parameter ADDRESS_BITS = 20,  // always
    parameter PASS_BITS    = 8,   // the pass's INDEX_BITS
    parameter QUEUE_BITS   = 9,
    parameter WORDS        = 4 << PASS_BITS,
    parameter SPRAM        = 0,   // 1 puts the words into SPRAM
    parameter STREAM_2     = 0
) (
    input  wire                    clk,
    input  wire                    rst,
    // From the link
    input  wire [ADDRESS_BITS-1:0] address,
    output wire [             7:0] read_data,
    input  wire [             7:0] data,
    input  wire                    write,
    input  wire                    range_byte,
    input  wire                    start_range,
    input  wire                    start_whole,
    input  wire                    stop,
    // To the LEDs
    output wire                    running,
    output wire                    accepted,
    output wire                    rejected
);
  localparam WORD_BITS = WORDS > 4 << PASS_BITS ? $clog2(WORDS) : PASS_BITS + 2;

  wire unused_stop = stop;
  wire unused_addressed, active, word_write;
  wire [WORD_BITS-1:0] word_address;
  wire [15:0] word_in, word_out;
  dlds_pass_port #(
      .INDEX_BITS(PASS_BITS), .QUEUE_BITS(QUEUE_BITS), .WORDS(WORDS), .STREAM_2(STREAM_2)
  ) port (
      .clk(clk), .rst(rst), .address(address), .read_data(read_data), .data(data), .write(write),
      .range_byte(range_byte), .start_range(start_range), .start_whole(start_whole),
      .addressed(unused_addressed), .active(active), .word_address(word_address),
      .word_write(word_write), .word_in(word_in), .word_out(word_out),
      .running(running), .accepted(accepted), .rejected(rejected)
  );

  // Block RAM is near enough to be written at once, and a small part has no room for the buffer.
  wire ram_write;
  wire [WORD_BITS-1:0] ram_address;
  wire [15:0] ram_in, ram_out;
  generate
    if (SPRAM != 0) begin : buffered
      dlds_pass_buffer #(.ADDRESS_BITS(WORD_BITS)) buffer (
          .clk(clk), .active(active), .address(word_address), .write(word_write), .in(word_in),
          .out(word_out), .ram_address(ram_address), .ram_write(ram_write), .ram_in(ram_in),
          .ram_out(ram_out)
      );
    end else begin : direct
      wire unused_active = active;
      assign {ram_address, ram_write, ram_in, word_out} = {word_address, word_write, word_in, ram_out};
    end
  endgenerate

  dlds_folded_ram #(.ADDRESS_BITS(WORD_BITS), .WIDTH(16), .SPRAM(SPRAM), .WORDS(WORDS)) memory (
      .clk(clk), .address(ram_address), .write(ram_write), .in(ram_in), .out(ram_out)
  );
endmodule

`default_nettype wire
