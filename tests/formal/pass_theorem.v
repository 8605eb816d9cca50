// The soundness of dlds_pass_checker, for every stream of bytes at every pace, and whatever its
// registers and its memory held before the reset. The theorem for each stream is in a file of its
// own. Both speak of Kripke models on a chain of WORLDS worlds.
//
// The proof is by induction on stretches, which lead from one resting state to the next. A stretch
// starts from any state at all with a reset, or from any resting state that has the invariant.
// `fails` says that within the stretch the theorem is false, or that it ends without the
// invariant, or that it has not ended after `longest` clocks. So it is enough to search that deep.
`default_nettype none

/* verilator lint_off UNDRIVEN */
/* verilator lint_off WIDTH */
module pass_theorem #(
    parameter STREAM = 2,
    parameter BOTH   = 1,  // the engine takes the other stream too
    parameter WORLDS = 2,
    parameter WORDS  = STREAM == 1 ? 24 : 40,  // at most 32 and 64
    parameter SLOTS  = 3,  // a stream reserves no more; at most 7
    // With these bytes, the first at the top, `fails` is the cover statement instead
    parameter WITNESS_BYTES = 0,
    parameter [8*WITNESS_BYTES+7:0] WITNESS = 0
) (
    input  wire              clk,
    input  wire              taking,
    input  wire [       4:0] longest,
    input  wire              any_reset,
    input  wire              any_valid,
    input  wire [       7:0] any_byte,
    input  wire [       4:0] peek,
    input  wire [       4:0] noise,
    input  wire [WORLDS-1:0] any_atom,
    output wire              fails
);
  // A word has two bits of a vector, or of a generation.
  localparam LANES = 2, WIDTH = 5, ADDRESS_BITS = WORDS > 32 ? 6 : 5;
  localparam [2:0] FORMULA = 1, SLOT = 2, DEFINE = 3, RESERVE = 4, TARGET = 5, CLAIM = 7;
  localparam [WORLDS-1:0] EVERYWHERE = ~0;

  reg [4:0] clocks;
  reg [7:0] sent;
  reg searching;
  initial {clocks, sent, searching} = 0;
  wire reset_first = any_reset || WITNESS_BYTES != 0;
  wire rst = reset_first && clocks == 0;
  wire byte_valid = WITNESS_BYTES != 0 ? sent < WITNESS_BYTES : any_valid;
  wire [7:0] byte_data = WITNESS_BYTES != 0 ? WITNESS >> 8 * (WITNESS_BYTES - 1 - sent) : any_byte;

  wire byte_ready, write, stream_2, sealed, accepted, ended, ill_formed, undischarged, unclaimed;
  wire unused_busy, unused_stepped, unused_finished;
  wire [2:0] formulas, claim;
  wire [4:0] faults;
  wire [ADDRESS_BITS-1:0] address;
  wire [WIDTH-1:0] write_data;
  reg [WIDTH-1:0] read_data;
  dlds_pass_checker #(
      .INDEX_BITS(3), .WORDS(WORDS), .WIDTH(WIDTH), .LANE_BITS(1),
      .STREAM_1(BOTH != 0 || STREAM == 1), .STREAM_2(BOTH != 0 || STREAM == 2)
  ) chip (
      .clk(clk), .rst(rst), .byte_valid(byte_valid), .byte_ready(byte_ready), .byte_data(byte_data),
      .busy(unused_busy), .peek(peek), .address(address), .write(write), .write_data(write_data),
      .read_data(read_data), .stream_2(stream_2), .sealed(sealed), .stepped(unused_stepped),
      .ended(ended), .finished(unused_finished), .accepted(accepted), .ill_formed(ill_formed),
      .undischarged(undischarged), .unclaimed(unclaimed), .faults(faults), .formulas(formulas),
      .claim(claim)
  );

  // `memory` already has the write that is under way.
  reg [(WIDTH<<ADDRESS_BITS)-1:0] stored;
  wire [(WIDTH<<ADDRESS_BITS)-1:0] memory;
  genvar f, s, r, w;
  for (w = 0; w < 1 << ADDRESS_BITS; w = w + 1) begin : cell_of_memory
    assign memory[w*WIDTH+:WIDTH] =
        w >= WORDS ? 5'd0 : write && address == w ? write_data : stored[w*WIDTH+:WIDTH];
  end
  wire [WIDTH-1:0] addressed;
  pass_theorem_pick #(WIDTH, ADDRESS_BITS) reader (.all(stored), .at(address), .one(addressed));
  always @(posedge clk) begin
    stored    <= memory;
    read_data <= write || address >= WORDS ? noise : addressed;
  end

  // The instruction that the bytes spell, read without the chip's decoder.
  reg complete, heard_any, beyond;
  reg [1:0] bytes_in;
  reg [2:0] said, reserves;
  reg [18:0] operand;
  wire takes = byte_valid && byte_ready;
  wire is_last = bytes_in == 2 || !byte_data[7];
  wire hears = complete && byte_ready;
  always @(posedge clk) begin
    if (takes && bytes_in == 0) {said, operand} <= {byte_data[6:4], 15'd0, byte_data[3:0]};
    if (takes && bytes_in == 1) operand[10:4] <= byte_data[6:0];
    if (takes && bytes_in == 2) operand[18:11] <= byte_data;
    if (takes) bytes_in <= is_last ? 0 : bytes_in + 1;
    if (byte_ready) complete <= takes && is_last;
    if (takes && !rst) sent <= sent + 1;

    // A stream of the other version, or with more slots, is beyond this theorem.
    if (hears) heard_any <= 1;
    if (hears && said == RESERVE) reserves <= reserves + 1;
    if (hears && !heard_any && BOTH != 0 && (said == 0) != (STREAM == 2)) beyond <= 1;
    if (hears && said == RESERVE && reserves == SLOTS && !ended) beyond <= 1;
    if (rst) {complete, heard_any, beyond, bytes_in, reserves} <= 0;
  end

  // Bit w of a formula's meaning says that world w forces it. The root is world 0.
  function [WORLDS-1:0] implied(input [WORLDS-1:0] antecedent, input [WORLDS-1:0] consequent);
    integer world;
    for (world = 0; world < WORLDS; world = world + 1)
      implied[world] = (antecedent & ~consequent) >> world == 0;
  endfunction
  function is_inherited(input [WORLDS-1:0] meaning);
    is_inherited = (meaning << 1 & ~meaning & EVERYWHERE) == 0;
  endfunction

  // The invariant looks into the chip, through wires that the script connects.
  wire valid, second_byte, third_byte, too_large, marked, idle, settling, begun, reserved, started;
  wire none, unary, binary, scanned_all, closing, last_step, root_done;
  wire first_in_slot, first_bound, first_assumed, second_in_slot, second_bound, second_assumed;
  wire [1:0] for_first, for_second, is_header, row_number;
  wire [2:0] operation, index, first, second, first_source, second_source;
  wire [2:0] slots, target, last_bit, sealed_place;
  wire [ADDRESS_BITS:0] row, long_address;
  wire [14:0] table_phase;
  wire [18:0] step_phase;
  wire [6:0] slots_phase;
  wire [8:0] root_phase;

  wire too_long = operand[17:3] != 0 || (operand[18] && said != DEFINE);
  wire decodes = valid == complete && {third_byte, second_byte} == bytes_in && bytes_in != 3 &&
                 (bytes_in == 0 || (!complete && operand >> (bytes_in == 1 ? 4 : 11) == 0)) &&
                 ((bytes_in == 0 && !complete) ||
                  {operation, index, too_large, marked} == {said, operand[2:0], too_long, operand[18]});

  // A premise is what its slot or its place says, or that word is on its way.
  localparam PLACE_WORDS = 4 * STREAM;
  wire [7:0] base = formulas * PLACE_WORDS;
  wire [ADDRESS_BITS:0] first_at = first_in_slot ? base + first_source : first * PLACE_WORDS + 2;
  wire [ADDRESS_BITS:0] second_at = second_in_slot ? base + second_source : second * PLACE_WORDS + 2;
  wire [WIDTH-1:0] first_word, second_word;
  pass_theorem_pick #(WIDTH, ADDRESS_BITS) of_first (memory, first_at[ADDRESS_BITS-1:0], first_word);
  pass_theorem_pick #(WIDTH, ADDRESS_BITS) of_second (memory, second_at[ADDRESS_BITS-1:0], second_word);
  wire [1:0] first_stage = {is_header[1] == first_in_slot && read_data == first_word,
                            is_header[0] == first_in_slot && long_address == first_at && !write};
  wire [1:0] second_stage = {is_header[1] == second_in_slot && read_data == second_word,
                             is_header[0] == second_in_slot && long_address == second_at && !write};
  function as_stored(input [1:0] waiting, input [1:0] stage, input [WIDTH-1:0] word, input in_slot,
                     input [2:0] place, input [2:0] source, input [1:0] flags);
    as_stored = (in_slot ? source < slots : place < formulas) &&
                (waiting != 0 ? waiting != 3 && (waiting & stage) != 0 :
                 in_slot      ? word[4] && word[2:0] == place : word == {flags, source});
  endfunction
  wire first_holds = as_stored(for_first, first_stage, first_word, first_in_slot, first, first_source,
                               {first_bound, first_assumed});
  wire second_holds = as_stored(for_second, second_stage, second_word, second_in_slot, second,
                                second_source, {second_bound, second_assumed});
  wire premises_hold = none + unary + binary + 2'd0 <= 1 &&
                       (!unary || (first_holds && !second_in_slot && for_second == 0)) &&
                       (!binary || (first_holds && second_holds && !for_first[0]));

  // The words of each slot, by row. Those of a row that is not in use are anything.
  wire [4*WIDTH*SLOTS-1:0] slot_words;
  wire [SLOTS-1:0] slot_fits;
  for (s = 0; s < SLOTS; s = s + 1) begin : slot
    for (r = 0; r < 4; r = r + 1) begin : word
      wire [ADDRESS_BITS-1:0] where = base + r * slots + s;
      pass_theorem_pick #(WIDTH, ADDRESS_BITS) pick (memory, where, slot_words[(4*s+r)*WIDTH+:WIDTH]);
    end
    assign slot_fits[s] = started && base + last_bit[2:1] * slots + s < WORDS;
  end
  wire counts_hold = slots == reserves && slots <= SLOTS && base + slots <= WORDS &&
                     (reserved ? target < slots : {slots, target, started} == 0);

  wire loading = {for_first, for_second, is_header} != 0;
  wire at_rest = {table_phase, step_phase, slots_phase, settling, closing} == 0;
  wire in_mode = begun == heard_any && stream_2 == (STREAM == 2 && (begun || BOTH == 0));
  wire waits = idle && !ended && at_rest && root_phase == 0 && !last_step && in_mode &&
               premises_hold && row == base && row_number == 0;

  wire theorem, holds, pauses, covered;
  if (STREAM == 1) begin : of_stream_1
`include "tests/formal/pass_stream_1.vh"
  end else begin : of_stream_2
`include "tests/formal/pass_stream_2.vh"
  end

  wire refused = faults != 0 || ill_formed || undischarged || unclaimed;
  wire overflowing = write && long_address >= WORDS;
  reg judged;  // `ended`, but for a fault
  always @(posedge clk) judged <= !rst && (judged || root_done);
  wire calm = !overflowing && (judged || pauses || (idle && !(none && loading)));
  wire rests = beyond || refused || calm;
  wire invariant = beyond || refused || (decodes && judged == ended && holds);

  // The search is split in two by `taking`. Where that is 1, the test fixes all that this names, for
  // each operation in turn, and `longest` to suit.
  wire about_to_take = !reset_first && idle && valid && !refused && !beyond && !ended && !judged &&
                       at_rest && root_phase == 0 && !last_step && complete && said == operation;

  always @(posedge clk) begin
    clocks    <= clocks + (clocks != 31);
    searching <= clocks != 0 ? searching && !rests :
                 taking == about_to_take && (reset_first || (rests && invariant));
  end
  assign fails =
      WITNESS_BYTES != 0 ? clocks != 0 && accepted && !beyond && invariant && covered :
      searching && ((accepted && !beyond && !theorem) || (calm && !invariant) ||
                    (!rests && clocks == longest));
endmodule

/* verilator lint_off DECLFILENAME */
module pass_theorem_pick #(
    parameter WIDTH = 1,
    parameter BITS  = 3
) (
    input  wire [(WIDTH<<BITS)-1:0] all,
    input  wire [         BITS-1:0] at,
    output wire [        WIDTH-1:0] one
);
  genvar b;
  generate
    for (b = 0; b <= BITS; b = b + 1) begin : halved
      localparam SIZE = WIDTH << (BITS - b);
      wire [SIZE-1:0] rest;
      if (b == 0) begin : whole
        assign rest = all;
      end else begin : half
        assign rest = at[BITS-b] ? halved[b-1].rest[SIZE+:SIZE] : halved[b-1].rest[0+:SIZE];
      end
    end
  endgenerate
  assign one = halved[BITS].rest;
endmodule

`default_nettype wire
