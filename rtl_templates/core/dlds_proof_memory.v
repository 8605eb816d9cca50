// The checker's memory, to be inferred. Any single-port RAM can take its place: the word of an
// address is wanted a clock later, and not after a write. It may start with any contents.
`default_nettype none

module dlds_proof_memory #(
    parameter WORDS = 4096
) (
    input  wire                     clk,
    input  wire [$clog2(WORDS)-1:0] mem_address,
    input  wire                     mem_write,
    input  wire [             15:0] mem_write_data,
    output reg  [             15:0] mem_read_data
);
  reg [15:0] words[0:WORDS-1];
  always @(posedge clk)
    if (mem_write) words[mem_address] <= mem_write_data;
    else mem_read_data <= words[mem_address];

`ifndef SYNTHESIS
  // Words that were never written are read and not used, which a simulator's x cannot express.
  integer i;
  initial for (i = 0; i < WORDS; i = i + 1) words[i] = 16'b0;
`endif
endmodule

`default_nettype wire
