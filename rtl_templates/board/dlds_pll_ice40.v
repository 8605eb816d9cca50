// The iCE40's PLL, and the UART's divisor for the clock that it makes.
//
// The divisor comes out of LUTs, so a new clock changes what cells hold and never how they are
// wired: the design is not synthesised again, and is placed and routed just as it was.
`default_nettype none

module dlds_pll_ice40 #(
    parameter                    USED         = 1,  // else the pin is the clock
    parameter                    PAD          = 0,  // the pin feeds only the PLL's own pad
    parameter [             3:0] DIVR         = 0,
    parameter [             6:0] DIVF         = 0,
    parameter [             2:0] DIVQ         = 1,
    parameter [             2:0] FILTER_RANGE = 1,
    parameter                    DIVISOR_BITS = 8,
    parameter [DIVISOR_BITS-1:0] DIVISOR      = 0
) (
    input  wire                    pin,
    output wire                    clk,
    output wire                    locked,
    output wire [DIVISOR_BITS-1:0] divisor
);
  genvar i;
  generate
    /* verilator lint_off PINMISSING */
    if (USED == 0) begin : direct
      assign {clk, locked} = {pin, 1'b1};
    end else if (PAD != 0) begin : pad
      SB_PLL40_PAD #(
          .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ),
          .FILTER_RANGE(FILTER_RANGE)
      ) pll (.PACKAGEPIN(pin), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0));
    end else begin : core
      SB_PLL40_CORE #(
          .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ),
          .FILTER_RANGE(FILTER_RANGE)
      ) pll (.REFERENCECLK(pin), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0));
    end
    /* verilator lint_on PINMISSING */

    for (i = 0; i < DIVISOR_BITS; i = i + 1) begin : constant
      SB_LUT4 #(.LUT_INIT({16{DIVISOR[i]}})) lut (
          .I0(1'b0), .I1(1'b0), .I2(1'b0), .I3(1'b0), .O(divisor[i])
      );
    end
  endgenerate
endmodule

`default_nettype wire
