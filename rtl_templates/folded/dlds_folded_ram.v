// A single-port memory. `out` shows the word of the last clock's address, unless that clock wrote.
//
// Nothing relies on its initial contents, which SPRAM lacks, and the output register has neither a
// reset nor a mux, which ECP5 block RAM has been seen to get wrong.
`default_nettype none

module dlds_folded_ram #(
    parameter ADDRESS_BITS = 8,
    parameter WIDTH        = 1,
    parameter SPRAM        = 0,  // 1 for the single-port RAM of the iCE40 UltraPlus
    parameter WORDS        = 1 << ADDRESS_BITS
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] address,
    input  wire                    write,
    input  wire [       WIDTH-1:0] in,
    output reg  [       WIDTH-1:0] out
);
  generate
    if (SPRAM != 0) begin : single_port
      (* ram_style = "huge" *) reg [WIDTH-1:0] words[0:WORDS-1];
      always @(posedge clk)
        if (write) words[address] <= in;
        else out <= words[address];
    end else begin : block
      (* ram_style = "block" *) reg [WIDTH-1:0] words[0:WORDS-1];
      always @(posedge clk)
        if (write) words[address] <= in;
        else out <= words[address];
    end
  endgenerate
endmodule

`default_nettype wire
