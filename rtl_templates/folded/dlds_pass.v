// The pass: a dlds_pass_checker, with the counts and the digest that a host reads.
//
// docs/stream.md has the layout of `results`.
`default_nettype none

module dlds_pass #(
    parameter INDEX_BITS   = 8,  // see dlds_pass_engine
    parameter WORDS        = 4 << INDEX_BITS,
    parameter STREAM_2     = 0,
    parameter ADDRESS_BITS = WORDS > 4 << INDEX_BITS ? $clog2(WORDS) : INDEX_BITS + 2
) (
    input  wire                    clk,
    input  wire                    rst,
    // A byte is taken when both are high
    input  wire                    byte_valid,
    output wire                    byte_ready,
    input  wire [             7:0] byte_data,
    // The memory; see dlds_pass_engine
    input  wire [  INDEX_BITS+1:0] peek,
    output wire [ADDRESS_BITS-1:0] address,
    output wire                    write,
    output wire [            15:0] write_data,
    input  wire [            15:0] read_data,
    // The result
    output wire                    ended,       // with a verdict, or at a fault
    output wire                    accepted,
    output wire                    rejected,
    output wire [           127:0] results
);
  wire working, stream_2, unused_sealed, stepped, finished, ill_formed, undischarged, unclaimed;
  wire [4:0] faults;
  wire [INDEX_BITS-1:0] formulas, claim;
  dlds_pass_checker #(
      .INDEX_BITS(INDEX_BITS), .WORDS(WORDS), .STREAM_2(STREAM_2), .ADDRESS_BITS(ADDRESS_BITS)
  ) judge (
      .clk(clk), .rst(rst), .byte_valid(byte_valid), .byte_ready(byte_ready), .byte_data(byte_data),
      .busy(working), .peek(peek), .address(address), .write(write), .write_data(write_data),
      .read_data(read_data), .stream_2(stream_2), .sealed(unused_sealed), .stepped(stepped),
      .ended(ended), .finished(finished), .accepted(accepted), .ill_formed(ill_formed),
      .undischarged(undischarged), .unclaimed(unclaimed), .faults(faults), .formulas(formulas),
      .claim(claim)
  );
  assign rejected = finished && !accepted;

  // No verdict depends on the two counts, so they may wrap. A small memory means short steps.
  localparam CLOCK_BITS = INDEX_BITS > 10 ? 40 : 32;
  reg busy;  // with the bytes that it has been offered
  reg [15:0] steps;
  reg [CLOCK_BITS-1:0] clocks;
  always @(posedge clk) begin
    busy <= !rst && (byte_valid || working);
    if (rst) steps <= 16'd0;
    else if (stepped) steps <= steps + 1'b1;
    if (rst) clocks <= {CLOCK_BITS{1'b0}};
    else if (busy) clocks <= clocks + 1'b1;
  end

  wire [31:0] digest;
  dlds_pass_digest of_bytes (
      .clk(clk), .rst(rst), .take(byte_valid && byte_ready), .data(byte_data), .digest(digest)
  );

  localparam [15-INDEX_BITS:0] PAD = 0;
  wire [31:0] subject = stream_2 ? digest : {PAD, formulas, PAD, claim};
  assign results = {{64 - CLOCK_BITS{1'b0}}, clocks, steps, subject, 3'd0, faults,
                    unclaimed, undischarged, ill_formed, finished, accepted, 1'b0, rejected, busy};
endmodule

`default_nettype wire
