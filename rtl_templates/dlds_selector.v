// One step of one token in the uniform grid: decodes its move into the wire that it takes.
//
// Columns count from 1 here, as targets do. A move is {label, target}.
`default_nettype none

module dlds_selector #(
    parameter                     N     = 1,       // columns
    parameter                     T     = 1,       // bits of a target
    parameter                     W     = 1,       // bits of a label
    parameter                     SLOTS = 1,       // slots in a row
    parameter [SLOTS*(2*T+W)-1:0] SLOT  = 3'b101,  // each {source, label, target}; source 0 is none
    parameter [              N:1] REACH = 1        // the columns that this token can be in
) (
    input  wire             alive,   // the token has not stopped
    input  wire [    T-1:0] column,  // where it is
    input  wire [  T+W-1:0] move,
    output wire             moves,   // it goes on to the next row
    output wire [      N:1] leaves,  // the column that it leaves, if it goes on
    output wire [SLOTS-1:0] takes    // the slot that it enters; none if no wire leads there
);
  localparam [(1<<T)-1:0] IS_COLUMN = ~({(1 << T) {1'b1}} << N) << 1;
  localparam [N:0] IS_SOURCE = {REACH, 1'b0};

  wire [T-1:0] target = move[T-1:0];
  wire [W-1:0] label = move[T+:W];

  assign moves = alive & IS_COLUMN[target];

  genvar c, s;
  generate
    for (c = 1; c <= N; c = c + 1) begin : source
      localparam [T-1:0] COLUMN = c;
      assign leaves[c] = REACH[c] && moves && column == COLUMN;
    end

    for (s = 0; s < SLOTS; s = s + 1) begin : slot
      localparam [T-1:0] TARGET = SLOT[s*(2*T+W)+:T];
      localparam [W-1:0] LABEL = SLOT[s*(2*T+W)+T+:W];
      localparam [T-1:0] SOURCE = SLOT[s*(2*T+W)+T+W+:T];
      if (IS_SOURCE[SOURCE]) begin : wired
        assign takes[s] = leaves[SOURCE] && target == TARGET && label == LABEL;
      end else begin : pruned
        assign takes[s] = 1'b0;
      end
    end
  endgenerate
endmodule

`default_nettype wire
