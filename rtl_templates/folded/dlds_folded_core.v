// Puts both engines of the folded grid behind the link. They take turns with one memory.
//
// The walk has its results from address 0, and its image from 80000 hex. Of a range it uses only
// the count, as the most routes that the image may have. dlds_pass_port has the pass's addresses.
`default_nettype none

module dlds_folded_core #(
    parameter ADDRESS_BITS = 20,  // always
    parameter INDEX_BITS   = 8,
    parameter DEPTH_BITS   = 6,
    parameter SPRAM        = 0,
    parameter COUNT_BITS   = 40,
    parameter PASS_BITS    = 7,   // the pass's INDEX_BITS, for the words that the walk lends
    parameter QUEUE_BITS   = 9,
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
    // To the LEDs; a damaged image lights none
    output wire                    running,
    output wire                    accepted,
    output wire                    rejected
);
  wire for_pass, lent, word_write, pass_running, pass_accepted, pass_rejected;
  wire [PASS_BITS+1:0] word_address;
  wire [15:0] word_in, word_out;
  wire [7:0] pass_byte;
  dlds_pass_port #(.INDEX_BITS(PASS_BITS), .QUEUE_BITS(QUEUE_BITS), .STREAM_2(STREAM_2)) port (
      .clk(clk), .rst(rst), .address(address), .read_data(pass_byte), .data(data), .write(write),
      .range_byte(range_byte), .start_range(start_range), .start_whole(start_whole),
      .addressed(for_pass), .active(lent), .word_address(word_address), .word_write(word_write),
      .word_in(word_in), .word_out(word_out),
      .running(pass_running), .accepted(pass_accepted), .rejected(pass_rejected)
  );

  wire ram_write;
  wire [PASS_BITS+1:0] ram_address;
  wire [15:0] ram_in, ram_out;
  dlds_pass_buffer #(.ADDRESS_BITS(PASS_BITS + 2)) buffer (
      .clk(clk), .active(lent), .address(word_address), .write(word_write), .in(word_in),
      .out(word_out), .ram_address(ram_address), .ram_write(ram_write), .ram_in(ram_in),
      .ram_out(ram_out)
  );

  wire start, whole, unused_first;
  wire [COUNT_BITS-1:0] count;
  dlds_range #(.FIRST_BITS(1), .COUNT_BITS(COUNT_BITS), .SIZE({COUNT_BITS{1'b1}})) range (
      .clk(clk), .rst(rst), .data(data), .range_byte(range_byte),
      .start_range(start_range && !for_pass), .start_whole(start_whole), .start(start),
      .first(unused_first), .count(count), .whole(whole)
  );

  wire in_image = address[19];
  wire busy, complete, failed;
  wire [2:0] fault;
  wire [7:0] image_byte, result_byte;
  wire [INDEX_BITS-1:0] length, fault_address;
  wire [COUNT_BITS-1:0] assignments, ill_formed, undischarged, first_failure;
  dlds_folded #(
      .INDEX_BITS(INDEX_BITS), .DEPTH_BITS(DEPTH_BITS), .SPRAM(SPRAM), .COUNT_BITS(COUNT_BITS)
  ) grid (
      .clk(clk), .rst(rst || lent), .place(address[18:0]), .write(write && in_image), .data(data),
      .read_data(image_byte), .length(length),
      .start(start), .stop(stop || range_byte || start_whole), .count(count), .busy(busy),
      .complete(complete), .fault(fault), .fault_address(fault_address), .failed(failed),
      .assignments(assignments), .ill_formed(ill_formed), .undischarged(undischarged),
      .first_failure(first_failure), .lent(lent), .word_address(ram_address),
      .word_write(ram_write), .word_in(ram_in), .word_out(ram_out)
  );

  reg walking, finished, walk_accepted, walk_rejected;
  always @(posedge clk) begin
    walking       <= busy;
    finished      <= complete;
    walk_accepted <= complete && !failed;
    walk_rejected <= failed && fault == 3'd0;
  end
  assign running  = walking || pass_running;
  assign accepted = walk_accepted || pass_accepted;
  assign rejected = walk_rejected || pass_rejected;

  localparam [63-COUNT_BITS:0] PAD = 0;
  localparam [15-INDEX_BITS:0] INDEX_PAD = 0;
  dlds_readout #(.ADDRESS_BITS(6), .WIDTH(7 * 64)) readout (
      .clk(clk), .address(address[5:0]), .data(result_byte),
      .word({PAD, first_failure, 128'd0, PAD, undischarged, PAD, ill_formed, PAD, assignments,
             16'd0, INDEX_PAD, length, INDEX_PAD, fault_address, 5'd0, fault,
             3'd0, finished, walk_accepted, whole, walk_rejected, walking})
  );
  assign read_data = in_image ? image_byte : for_pass ? pass_byte : result_byte;
endmodule

`default_nettype wire
