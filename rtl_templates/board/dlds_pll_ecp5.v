// The ECP5's PLL, and the UART's divisor for the clock that it makes.
//
// The divisor comes out of LUTs, so a new clock changes what cells hold and never how they are
// wired: the design is not synthesised again, and is placed and routed just as it was.
`default_nettype none

module dlds_pll_ecp5 #(
    parameter                    USED         = 1,   // else the pin is the clock
    parameter                    CLKI_DIV     = 1,
    parameter                    CLKOP_DIV    = 24,  // of the feedback
    parameter                    CLKOS_DIV    = 24,  // of the clock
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
    if (USED == 0) begin : direct
      assign {clk, locked} = {pin, 1'b1};
    end else begin : locking
      wire feedback;

      // The loop filter's settings are those that ecppll gives every PLL.
      /* verilator lint_off PINMISSING */
      (* ICP_CURRENT = "12", LPF_RESISTOR = "8",
         MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
      EHXPLLL #(
          .CLKI_DIV(CLKI_DIV), .CLKFB_DIV(1), .FEEDBK_PATH("CLKOP"),
          .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(CLKOP_DIV), .CLKOP_CPHASE(CLKOP_DIV - 1),
          .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(CLKOS_DIV), .CLKOS_CPHASE(CLKOS_DIV - 1),
          .CLKOP_FPHASE(0), .CLKOS_FPHASE(0)
      ) pll (
          .CLKI(pin), .CLKOP(feedback), .CLKFB(feedback), .CLKOS(clk), .LOCK(locked),
          .RST(1'b0), .STDBY(1'b0),
          .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1),
          .PLLWAKESYNC(1'b0), .ENCLKOP(1'b0)
      );
      /* verilator lint_on PINMISSING */
    end

    for (i = 0; i < DIVISOR_BITS; i = i + 1) begin : constant
      LUT4 #(.INIT({16{DIVISOR[i]}})) lut (.A(1'b0), .B(1'b0), .C(1'b0), .D(1'b0), .Z(divisor[i]));
    end
  endgenerate
endmodule

`default_nettype wire
