// Checks a proof that arrives as a stream of bytes; docs/stream.md has the streams.
//
// Whatever the bytes are, `accepted` means that the claim follows from the assumptions. This module
// is the whole of what that rests on, and what tests/formal/pass_theorem.v proves it of.
`default_nettype none

module dlds_pass_checker #(
    parameter INDEX_BITS   = 8,  // for the parameters and the other ports, see dlds_pass_engine
    parameter WORDS        = 4 << INDEX_BITS,
    parameter WIDTH        = 16,
    parameter LANE_BITS    = 4,
    parameter STREAM_1     = 1,
    parameter STREAM_2     = 0,
    parameter ADDRESS_BITS = WORDS > 4 << INDEX_BITS ? $clog2(WORDS) : INDEX_BITS + 2
) (
    input  wire                    clk,
    input  wire                    rst,
    // A byte is taken when both are high. Once the pass has ended, it is taken and ignored.
    input  wire                    byte_valid,
    output wire                    byte_ready,
    input  wire [             7:0] byte_data,
    output wire                    busy,         // a whole instruction has yet to show in the result
    // The memory, a dlds_folded_ram
    input  wire [  INDEX_BITS+1:0] peek,
    output wire [ADDRESS_BITS-1:0] address,
    output wire                    write,
    output wire [       WIDTH-1:0] write_data,
    input  wire [       WIDTH-1:0] read_data,
    // The result
    output wire                    stream_2,
    output wire                    sealed,
    output wire                    stepped,
    output wire                    ended,
    output wire                    finished,
    output wire                    accepted,
    output wire                    ill_formed,
    output wire                    undischarged,
    output wire                    unclaimed,
    output wire [             4:0] faults,
    output wire [  INDEX_BITS-1:0] formulas,
    output wire [  INDEX_BITS-1:0] claim
);
  wire valid, ready, too_large, marked, working;
  wire [2:0] operation;
  wire [INDEX_BITS-1:0] index;
  dlds_pass_decoder #(.INDEX_BITS(INDEX_BITS)) decoder (
      .clk(clk), .rst(rst), .byte_valid(byte_valid), .byte_ready(byte_ready), .byte_data(byte_data),
      .valid(valid), .ready(ready), .operation(operation), .index(index), .too_large(too_large),
      .marked(marked)
  );

  dlds_pass_engine #(
      .INDEX_BITS(INDEX_BITS), .WORDS(WORDS), .WIDTH(WIDTH), .LANE_BITS(LANE_BITS),
      .STREAM_1(STREAM_1), .STREAM_2(STREAM_2), .ADDRESS_BITS(ADDRESS_BITS)
  ) engine (
      .clk(clk), .rst(rst), .valid(valid), .ready(ready), .operation(operation), .index(index),
      .too_large(too_large), .marked(marked), .peek(peek), .address(address), .write(write),
      .write_data(write_data), .read_data(read_data), .working(working), .stream_2(stream_2),
      .sealed(sealed), .stepped(stepped), .ended(ended), .finished(finished), .accepted(accepted),
      .ill_formed(ill_formed), .undischarged(undischarged), .unclaimed(unclaimed), .faults(faults),
      .formulas(formulas), .conclusion(claim)
  );
  assign busy = valid || working;
endmodule

`default_nettype wire
