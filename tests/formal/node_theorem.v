// The paper's node theorem, stated by counting. `holds` is 1 for all inputs exactly when dlds_node
// gives the vector of its one active gate, gives zeros otherwise, and is invalid exactly when it
// receives something that is not precisely the slots of one gate.
`default_nettype none

/* verilator lint_off DECLFILENAME */
module node_claim #(
    parameter N = 1, REPEAT = 1, INTRO = 0, ELIMS = 0,
    parameter [N-1:0] DISCHARGE = 0,
    parameter SLOTS = REPEAT + INTRO + 2 * ELIMS
) (
    input  wire [  SLOTS-1:0] filled,
    input  wire [SLOTS*N-1:0] premises,
    input  wire               stray,
    output wire               holds
);
  wire [N-1:0] deps;
  wire invalid;
  dlds_node #(.N(N), .REPEAT(REPEAT), .INTRO(INTRO), .ELIMS(ELIMS), .DISCHARGE(DISCHARGE)) node (
      .filled(filled), .premises(premises), .stray(stray), .deps(deps), .invalid(invalid));

  reg [3:0] active;
  reg [N-1:0] result;
  reg [SLOTS-1:0] wanted;
  integer s;
  always @* begin
    active = 0;
    result = 0;
    wanted = 0;
    for (s = 0; s < REPEAT + INTRO; s = s + 1)
      if (filled[s]) begin
        active = active + 1;
        result = s < REPEAT ? premises[s*N+:N] : premises[s*N+:N] & ~DISCHARGE;
        wanted = 1 << s;
      end
    for (s = REPEAT + INTRO; s < SLOTS; s = s + 2)
      if (filled[s] && filled[s+1]) begin
        active = active + 1;
        result = premises[s*N+:N] | premises[(s+1)*N+:N];
        wanted = 1 << s | 1 << s + 1;
      end
  end

  assign holds = deps == (active == 1 ? result : 0) && invalid == (stray || filled != wanted);
endmodule

// Every shape of cell with up to three eliminations, on vectors of three bits.
module node_theorem (
    input  wire [ 7:0] filled,
    input  wire [23:0] premises,
    input  wire        stray,
    output wire        holds
);
  wire [15:1] shapes;

  genvar shape;
  generate
    for (shape = 1; shape < 16; shape = shape + 1) begin : cell_shape
      localparam SLOTS = shape % 2 + shape / 2 % 2 + shape / 4 * 2;
      node_claim #(
          .N(3), .REPEAT(shape % 2), .INTRO(shape / 2 % 2), .ELIMS(shape / 4),
          .DISCHARGE(3'd1 << shape / 4)
      ) claim (
          .filled(filled[SLOTS-1:0]), .premises(premises[3*SLOTS-1:0]), .stray(stray),
          .holds(shapes[shape]));
    end
  endgenerate

  assign holds = &shapes;
endmodule

`default_nettype wire
