// The slots of one row of the uniform grid: which are filled, and whether every token found one
// to itself.
`default_nettype none

module dlds_slots #(
    parameter             N      = 1,  // tokens
    parameter             SLOTS  = 1,
    // The slots that two tokens can enter when the rows above are well-formed: those whose source
    // cell may have been an elimination.
    parameter [SLOTS-1:0] SHARED = 1
) (
    // From the selectors
    input  wire [      N-1:0] moves,
    input  wire [N*SLOTS-1:0] takes,   // token t at [t*SLOTS +: SLOTS]
    // To the cells
    output reg  [  SLOTS-1:0] filled,
    output wire               stray    // a token fits no slot, or a full one
);
  reg     [SLOTS-1:0] crowded;
  reg     [    N-1:0] placed;
  integer             t;

  always @* begin
    filled  = {SLOTS{1'b0}};
    crowded = {SLOTS{1'b0}};
    for (t = 0; t < N; t = t + 1) begin
      placed[t] = |takes[t*SLOTS+:SLOTS];
      crowded   = crowded | (filled & takes[t*SLOTS+:SLOTS]);
      filled    = filled | takes[t*SLOTS+:SLOTS];
    end
  end

  assign stray = (|(moves & ~placed)) | (|(crowded & SHARED));
endmodule

`default_nettype wire
