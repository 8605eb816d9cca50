// CRC-32C of the bytes that the pass has taken, by which the host sees that they were its own.
`default_nettype none

module dlds_pass_digest (
    input  wire        clk,
    input  wire        rst,
    input  wire        take,
    input  wire [ 7:0] data,
    output wire [31:0] digest
);
  localparam [31:0] POLYNOMIAL = 32'h82F63B78;

  reg [31:0] remainder, next;
  integer i;
  always @* begin
    next = remainder ^ {24'd0, data};
    for (i = 0; i < 8; i = i + 1) next = (next >> 1) ^ (POLYNOMIAL & {32{next[0]}});
  end

  always @(posedge clk)
    if (rst) remainder <= ~32'd0;
    else if (take) remainder <= next;
  assign digest = ~remainder;
endmodule

`default_nettype wire
