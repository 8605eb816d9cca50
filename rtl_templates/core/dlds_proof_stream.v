// The pass as every bus sees it: stream 2 alone, in which nothing is accepted without a seal.
`default_nettype none

module dlds_proof_stream #(
    parameter WORDS = 4096  // a power of two, from 512 to 262,144
) (
    input  wire                     clk,
    input  wire                     rst,
    // A byte is taken when both are high
    input  wire [              7:0] data,
    input  wire                     valid,
    output wire                     ready,
    // The result
    output wire                     sealed,
    output wire                     busy,
    output wire                     done,
    output wire                     accepted,
    // From bit 0: a step does not follow, a hypothesis is open, the root is not the claim. Then the
    // faults: out of order, no such place or slot, an empty slot, memory full, the seal was broken.
    output wire [              7:0] reason,
    output reg  [             31:0] position,  // bytes taken until the first reason, or the end
    // The memory; see dlds_proof_memory
    output wire [$clog2(WORDS)-1:0] mem_address,
    output wire                     mem_write,
    output wire [             15:0] mem_write_data,
    input  wire [             15:0] mem_read_data
);
  localparam INDEX_BITS = WORDS > 65536 ? 14 : $clog2(WORDS) - 2;

  wire byte_ready, unused_stream_2, unused_stepped, unused_finished;
  wire [INDEX_BITS-1:0] unused_formulas, unused_claim;
  dlds_pass_checker #(.INDEX_BITS(INDEX_BITS), .WORDS(WORDS), .STREAM_1(0), .STREAM_2(1)) pass (
      .clk(clk), .rst(rst), .byte_valid(valid), .byte_data(data), .byte_ready(byte_ready),
      .peek({INDEX_BITS + 2{1'b0}}), .address(mem_address), .write(mem_write),
      .write_data(mem_write_data), .read_data(mem_read_data),
      .busy(busy), .stream_2(unused_stream_2), .sealed(sealed), .stepped(unused_stepped),
      .ended(done), .finished(unused_finished), .accepted(accepted), .ill_formed(reason[0]),
      .undischarged(reason[1]), .unclaimed(reason[2]), .faults(reason[7:3]),
      .formulas(unused_formulas), .claim(unused_claim)
  );
  assign ready = byte_ready && !rst;

  // The count follows a clock late, which keeps its enable off the handshake.
  reg taken;
  always @(posedge clk) begin
    taken <= valid && ready && reason[1:0] == 2'b0;
    if (rst) position <= 32'b0;
    else if (taken && !done) position <= position + 1'b1;
  end
endmodule

`default_nettype wire
