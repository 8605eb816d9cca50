// The slots of one row of the uniform grid: which are filled, and whether every token found one
// to itself. That is so when, for each cell of the row above, as many of its wires are taken as
// tokens leave it. A well-formed cell holds two tokens at most, so counting to two is enough.
`default_nettype none

module dlds_slots #(
    parameter                     N      = 1,       // columns, and tokens
    parameter                     T      = 1,       // bits of a target
    parameter                     W      = 1,       // bits of a label
    parameter                     SLOTS  = 1,
    parameter [SLOTS*(2*T+W)-1:0] SLOT   = 3'b101,  // see dlds_selector
    parameter [              N:1] SHARED = 1        // the cells above that can hold two tokens
) (
    // From the selectors
    input  wire [    N*N-1:0] leaves,  // token t at [t*N +: N]
    input  wire [N*SLOTS-1:0] takes,   // token t at [t*SLOTS +: SLOTS]
    // To the cells
    output reg  [  SLOTS-1:0] filled,
    output wire               stray    // a token fits no slot, or a full one
);
  reg     [N:1] one_leaves, two_leave;
  wire    [N:1] lost;
  integer       t;

  always @* begin
    filled     = {SLOTS{1'b0}};
    one_leaves = {N{1'b0}};
    two_leave  = {N{1'b0}};
    for (t = 0; t < N; t = t + 1) begin
      filled     = filled | takes[t*SLOTS+:SLOTS];
      two_leave  = two_leave | (one_leaves & leaves[t*N+:N]);
      one_leaves = one_leaves | leaves[t*N+:N];
    end
  end

  function [SLOTS-1:0] wires_from(input [T-1:0] column);
    integer s;
    for (s = 0; s < SLOTS; s = s + 1) wires_from[s] = SLOT[s*(2*T+W)+T+W+:T] == column;
  endfunction

  genvar c;
  generate
    for (c = 1; c <= N; c = c + 1) begin : source
      localparam [SLOTS-1:0] WIRES = wires_from(c);
      wire one, several;

      dlds_exactly_one #(.WIDTH(SLOTS)) taken (.bits(filled & WIRES), .one(one), .several(several));

      assign lost[c] = (one_leaves[c] & ~(one | several)) | (SHARED[c] & two_leave[c] & ~several);
    end
  endgenerate

  assign stray = |lost;
endmodule

`default_nettype wire
