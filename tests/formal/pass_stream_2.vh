// The theorem for stream 2: when the chip accepts, the stream has had a SEAL, and in every model the
// formula of its first SEAL is forced if those that it had assumed by then are. So whatever bytes
// follow a statement, they get nothing else accepted.
//
// This is a part of pass_theorem.v. The meanings come from the bytes alone, and each atom's is free.
reg [8*WORLDS-1:0] meanings;  // of the formula in each place
reg [WORLDS-1:0] claimed;
reg has_seal, assumptions_hold;
reg [1:0] listed;
reg [2:0] listed_first, listed_second;
wire [WORLDS-1:0] of_operand, of_listed_first, of_listed_second;
pass_theorem_pick #(WORLDS) operand_meaning (meanings, operand[2:0], of_operand);
pass_theorem_pick #(WORLDS) first_meaning (meanings, listed_first, of_listed_first);
pass_theorem_pick #(WORLDS) second_meaning (meanings, listed_second, of_listed_second);
wire [WORLDS-1:0] defined = listed != 0           ? implied(of_listed_first, of_listed_second) :
                            is_inherited(any_atom) ? any_atom : EVERYWHERE;
for (f = 0; f < 8; f = f + 1) begin : meaning
  always @(posedge clk)
    if (hears && said == DEFINE && operand[2:0] == f) meanings[f*WORLDS+:WORLDS] <= defined;
end
always @(posedge clk) begin
  if (hears && (said == FORMULA || said == SLOT)) begin
    if (listed == 0) listed_first <= operand[2:0];
    if (listed == 1) listed_second <= operand[2:0];
    listed <= listed + (listed != 3);
  end else if (hears && said != RESERVE && said != TARGET) listed <= 0;
  if (hears && !has_seal && said == DEFINE && operand[18] && defined != EVERYWHERE)
    assumptions_hold <= 0;
  if (hears && !has_seal && said == CLAIM && listed == 0) {has_seal, claimed} <= {1'b1, of_operand};
  if (rst) {has_seal, assumptions_hold, listed} <= 4'b0100;
end
assign theorem = has_seal && (!assumptions_hold || claimed == EVERYWHERE);

// The cover statement: it accepts after a place has been overwritten, and a slot has lost its bit.
reg reused_place, reused_bit;
always @(posedge clk) begin
  reused_place <= !rst && (reused_place || (hears && said == DEFINE && operand[2:0] < formulas));
  reused_bit   <= !rst && (reused_bit || (write && slots_phase != 0));
end
assign covered = assumptions_hold && reused_place && reused_bit;

// The rest is the invariant. No name is from the future, and one that is still in its place has the
// meaning of that place. A bit has one owner at most.
localparam PLACES = WORDS / 8;
wire [8*LANES-1:0] generations;
wire [PLACES-1:0] place_holds;
wire [8*PLACES-1:0] owns;
wire [8*WORLDS*(PLACES+1)-1:0] of_bits  /* verilator split_var */;
assign generations[8*LANES-1:PLACES*LANES] = 0;
assign of_bits[8*WORLDS-1:0] = 0;
for (f = 0; f < PLACES; f = f + 1) begin : place
  wire [WIDTH-1:0] left, right, flags, mark, left_then, right_then, generation;
  assign {generation, right_then, left_then, mark, flags, right, left} = memory[8*f*WIDTH+:7*WIDTH];
  assign generations[f*LANES+:LANES] = generation[LANES-1:0];
  wire unused = &{left[3], right[3], mark, left_then[4:2], right_then[4:2], generation[4:2]};
  wire exists = f < formulas;
  wire [WORLDS-1:0] forced = meanings[f*WORLDS+:WORLDS];
  wire [WORLDS-1:0] antecedent, consequent;
  wire [LANES-1:0] left_now, right_now;
  pass_theorem_pick #(WORLDS) of_left (meanings, left[2:0], antecedent);
  pass_theorem_pick #(WORLDS) of_right (meanings, right[2:0], consequent);
  pass_theorem_pick #(LANES) left_age (generations, left[2:0], left_now);
  pass_theorem_pick #(LANES) right_age (generations, right[2:0], right_now);
  wire has_left = left_then[LANES-1:0] == left_now, has_right = right_then[LANES-1:0] == right_now;
  wire parts_hold = left[2:0] < formulas && right[2:0] < formulas &&
                    left_then[LANES-1:0] <= left_now && right_then[LANES-1:0] <= right_now &&
                    (!has_right || (consequent & ~forced) == 0) &&
                    (!has_right || !has_left || forced == implied(antecedent, consequent));
  assign owns[8*f+:8] = exists && flags[2:0] != 0 ? 1 << flags[2:0] : 0;
  wire [PLACES-1:0] shares;
  for (w = 0; w < PLACES; w = w + 1) begin : other
    assign shares[w] = w < f && (owns[8*w+:8] & owns[8*f+:8]) != 0;
  end
  wire bit_holds = flags[2:0] == 0 ? !flags[4] : flags[2] && flags[2:0] <= last_bit && shares == 0;
  assign place_holds[f] = !exists || (is_inherited(forced) && bit_holds && left[4] == right[4] &&
                                      (left[4] ? parts_hold : left[2:0] == 0) &&
                                      (!flags[3] || !assumptions_hold || forced == EVERYWHERE));
  for (w = 0; w < 8; w = w + 1) begin : its_bit
    assign of_bits[(8*(f+1)+w)*WORLDS+:WORLDS] =
        of_bits[(8*f+w)*WORLDS+:WORLDS] | (owns[8*f+w] && flags[4] ? forced : 0);
  end
end

// A slot whose formula is in its place holds a consequence of its bits. A bit to which no formula is
// bound is forced nowhere, since it cannot be discharged before the slot has been emptied.
wire [8*WORLDS-1:0] bit_meanings = of_bits[8*WORLDS*PLACES+:8*WORLDS];
wire [SLOTS-1:0] slot_holds;
for (s = 0; s < SLOTS; s = s + 1) begin : result
  wire [WIDTH-1:0] header, generation, row_2, row_3;
  assign {row_3, row_2, generation, header} = slot_words[4*s*WIDTH+:4*WIDTH];
  wire unused = &{header[3], generation[4:2], row_2[4:2], row_3[4:2]};
  wire [7:4] bits = {last_bit >= 6 ? row_3[1:0] : 2'd0, last_bit >= 4 ? row_2[1:0] : 2'd0};
  wire [WORLDS*9-1:WORLDS*4] given  /* verilator split_var */;
  assign given[4*WORLDS+:WORLDS] = EVERYWHERE;
  for (w = 4; w < 8; w = w + 1) begin : hypothesis
    assign given[(w+1)*WORLDS+:WORLDS] =
        given[w*WORLDS+:WORLDS] & (bits[w] ? bit_meanings[w*WORLDS+:WORLDS] : EVERYWHERE);
  end
  wire [WORLDS-1:0] forced;
  wire [LANES-1:0] now;
  pass_theorem_pick #(WORLDS) pick (meanings, header[2:0], forced);
  pass_theorem_pick #(LANES) age (generations, header[2:0], now);
  wire follows = !assumptions_hold || generation[LANES-1:0] != now ||
                 (given[8*WORLDS+:WORLDS] & ~forced) == 0;
  assign slot_holds[s] = s >= slots || !header[4] ||
                         (slot_fits[s] && header[2:0] < formulas && follows &&
                          generation[LANES-1:0] <= now);
end

wire [WORLDS-1:0] of_sealed;
pass_theorem_pick #(WORLDS) sealed_meaning (meanings, sealed_place, of_sealed);
wire seal_holds = sealed == has_seal && (!sealed || (sealed_place < formulas && of_sealed == claimed));
wire list_holds = {none, unary, binary} == {listed == 0, listed == 1, listed == 2} &&
                  (!(unary || binary) || first_in_slot || first == listed_first) &&
                  (!binary || second_in_slot || second == listed_second);
wire untouched = last_bit == 1 && formulas == 0 && !reserved && none;

wire unused = &{claim, scanned_all, bit_meanings[4*WORLDS-1:0]};
assign pauses = 0;
assign holds = (waits && (begun ? last_bit >= 3 : untouched) && counts_hold && seal_holds &&
                list_holds && &place_holds && &slot_holds) ||
               (ended && theorem);
