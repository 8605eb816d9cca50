// The theorem for stream 1: when the chip accepts, the table in its memory is well-founded, and in
// every model the claim is forced if the formulas that are open and assumed are.
//
// This is a part of pass_theorem.v. The model is free, and never changes.
localparam FORMULAS = WORDS < 32 ? WORDS / 4 : 7;
reg [8*WORLDS-1:0] model;
always @(posedge clk) model <= model;

wire [FORMULAS-1:0] has_bit, may_stay, founded, obeyed, numbered;
wire [4*FORMULAS+3:0] next_bit  /* verilator split_var */;
assign next_bit[3:0] = LANES;
for (f = 0; f < FORMULAS; f = f + 1) begin : formula
  wire [WIDTH-1:0] left, right, flags, open;
  assign {open, flags, right, left} = memory[4*f*WIDTH+:4*WIDTH];
  wire unused = &{left[3], right[3], open[4:1]};
  wire exists = f < formulas;
  wire [WORLDS-1:0] forced = model[f*WORLDS+:WORLDS];
  wire [WORLDS-1:0] antecedent, consequent;
  pass_theorem_pick #(WORLDS) of_left (model, left[2:0], antecedent);
  pass_theorem_pick #(WORLDS) of_right (model, right[2:0], consequent);
  assign has_bit[f]  = exists && flags[4];
  assign may_stay[f] = flags[3] && open[0];
  assign founded[f]  = !exists || (left[4] == right[4] &&
                                   (!left[4] || (left[2:0] + 1 <= f && right[2:0] + 1 <= f)));
  assign obeyed[f]   = !exists || (is_inherited(forced) && (!may_stay[f] || forced == EVERYWHERE) &&
                                   (!left[4] || forced == implied(antecedent, consequent)));
  assign numbered[f] = !exists || flags[2:0] == (flags[4] ? next_bit[4*f+:4] : 0);
  assign next_bit[4*f+4+:4] = next_bit[4*f+:4] + has_bit[f];
end

wire [WORLDS-1:0] claim_forced;
pass_theorem_pick #(WORLDS) of_claim (model, claim, claim_forced);
assign theorem = &founded && claim < formulas && (!(&obeyed) || claim_forced == EVERYWHERE);
assign covered = &obeyed;

// The rest is the invariant. Each written slot holds a consequence of the formulas whose bits it has.
wire [SLOTS-1:0] slot_holds;
wire [8*FORMULAS-1:0] depends;
assign depends[8*FORMULAS-1:SLOTS*FORMULAS] = 0;
for (s = 0; s < SLOTS; s = s + 1) begin : result
  wire [WIDTH-1:0] header, row_1, row_2, row_3;
  assign {row_3, row_2, row_1, header} = slot_words[4*s*WIDTH+:4*WIDTH];
  wire unused = &{header[3], row_1[4:2], row_2[4:2], row_3[4:2]};
  wire [7:0] bits = {row_3[1:0], row_2[1:0], row_1[1:0], 2'd0};
  wire [WORLDS*(FORMULAS+1)-1:0] given  /* verilator split_var */;
  assign given[WORLDS-1:0] = EVERYWHERE;
  for (f = 0; f < FORMULAS; f = f + 1) begin : hypothesis
    wire in_vector;
    pass_theorem_pick pick (bits, memory[(4*f+2)*WIDTH+:3], in_vector);
    assign depends[s*FORMULAS+f] = has_bit[f] && in_vector;
    assign given[(f+1)*WORLDS+:WORLDS] =
        given[f*WORLDS+:WORLDS] & (depends[s*FORMULAS+f] ? model[f*WORLDS+:WORLDS] : EVERYWHERE);
  end
  wire [WORLDS-1:0] forced;
  pass_theorem_pick #(WORLDS) pick (model, header[2:0], forced);
  wire follows = !(&obeyed) || (given[FORMULAS*WORLDS+:WORLDS] & ~forced) == 0;
  assign slot_holds[s] = s >= slots || !header[4] ||
                         (slot_fits[s] && header[2:0] < formulas && follows);
end
wire memory_holds = &founded && &numbered && last_bit + 1 == next_bit[4*FORMULAS+:4] &&
                    &slot_holds && counts_hold && !sealed;

// The scan has dealt with the formulas before `second`.
wire [3:0] bit_to_scan = next_bit >> {second, 2'd0};
wire unused = &{bit_to_scan[0], any_atom, sealed_place};
wire [FORMULAS-1:0] of_root;
pass_theorem_pick #(FORMULAS) root (depends, first_source, of_root);
wire [FORMULAS-1:0] scanned = ~(7'h7f << second);
wire scan_holds = first_in_slot && first_holds && second <= formulas && claim < formulas &&
                  scanned_all == (second == formulas) && (second == 0 || first == claim) &&
                  row == base + bit_to_scan[3:1] * slots && (of_root & scanned & ~may_stay) == 0;

assign pauses = root_phase[1];
wire stopped = !idle && at_rest && !last_step && !stream_2;
assign holds = (waits && memory_holds && (begun || formulas == 0)) ||
               (stopped && !ended && root_phase == 2 && heard_any && begun && !loading &&
                memory_holds && scan_holds) ||
               (stopped && ended && root_phase == 0 && !write && theorem);
