// The vendors' lookup tables, so that the PLL templates can be linted.
`default_nettype none

/* verilator lint_off DECLFILENAME */
module SB_LUT4 #(parameter [15:0] LUT_INIT = 0) (input wire I0, I1, I2, I3, output wire O);
  assign O = LUT_INIT[{I3, I2, I1, I0}];
endmodule

module LUT4 #(parameter [15:0] INIT = 0) (input wire A, B, C, D, output wire Z);
  assign Z = INIT[{D, C, B, A}];
endmodule

`default_nettype wire
