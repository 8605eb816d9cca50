// Carries out the instructions of a pass, which docs/stream.md lists, on one single-port memory.
//
// This is the control. It refuses what is out of order, hands each instruction to one of its parts,
// passes that part's accesses on to the memory, and keeps the verdict.
//
// A part goes through its phases one at a time, in the order of their numbers unless it says
// otherwise. A phase names the access that it asks for. The memory sees that a clock later, and its
// answer is here in the clock after that; a number that has no name is a wait for it. A fault may
// be noticed late, but nothing is accepted after one.
`default_nettype none

module dlds_pass_engine #(
    parameter INDEX_BITS   = 8,  // of a place, a slot and a bit's number
    parameter WORDS        = 4 << INDEX_BITS,
    // These two are smaller only in the proof of soundness
    parameter WIDTH        = 16,
    parameter LANE_BITS    = 4,  // a word holds 2^LANE_BITS bits of a vector, or of a generation
    // The streams that it takes
    parameter STREAM_1     = 1,
    parameter STREAM_2     = 0,
    parameter ADDRESS_BITS = WORDS > 4 << INDEX_BITS ? $clog2(WORDS) : INDEX_BITS + 2  // always
) (
    input  wire                    clk,
    input  wire                    rst,          // forgets everything
    // An instruction is taken when both are high
    input  wire                    valid,
    output wire                    ready,
    input  wire [             2:0] operation,
    input  wire [  INDEX_BITS-1:0] index,
    input  wire                    too_large,
    input  wire                    marked,       // a DEFINE of stream 2 assumes
    // The memory. Once stream 1 has ended, `address` follows `peek`.
    input  wire [  INDEX_BITS+1:0] peek,
    output wire [ADDRESS_BITS-1:0] address,
    output reg                     write,
    output wire [       WIDTH-1:0] write_data,
    input  wire [       WIDTH-1:0] read_data,
    // The result
    output wire                    working,      // what it has taken has yet to show here
    output wire                    stream_2,
    output wire                    sealed,
    output wire                    stepped,      // one clock for each step before the first wrong one
    output reg                     ended,
    output wire                    finished,     // the claim has been judged, and there was no fault
    output wire                    accepted,
    output reg                     ill_formed,   // a step does not follow
    output reg                     undischarged, // a hypothesis is open and not assumed
    output reg                     unclaimed,    // the root's formula is not the claim
    output reg  [             4:0] faults,       // {seal, full, unwritten, range, order}
    output wire [  INDEX_BITS-1:0] formulas,
    output wire [  INDEX_BITS-1:0] conclusion    // in the end, the claim
);
  localparam LANES = 1 << LANE_BITS;

  // Verilog-2005 can stop an elaboration only by naming a module that does not exist.
  generate
    if (INDEX_BITS < LANE_BITS + 2 || INDEX_BITS > WIDTH - 2 || LANES > WIDTH) begin : guard_index
      dlds_pass_needs_INDEX_BITS_from_6_to_14 refused ();
    end
    if (WORDS < 8 || WORDS > 16 << INDEX_BITS || (STREAM_2 != 0 && WORDS % 8 != 0)) begin : guard_words
      dlds_pass_needs_WORDS_in_eights_up_to_16_for_each_index refused ();
    end
    if (1 << ADDRESS_BITS < WORDS || ADDRESS_BITS < INDEX_BITS + 2) begin : guard_address
      dlds_pass_needs_ADDRESS_BITS_left_alone refused ();
    end
    if (STREAM_1 == 0 && STREAM_2 == 0) begin : guard_streams
      dlds_pass_needs_STREAM_1_or_STREAM_2 refused ();
    end
  endgenerate

  // The instruction. Its operand is kept as the `subject`.
  localparam [2:0] BIND = 0, FORMULA = 1, SLOT = 2, DEFINE = 3, RESERVE = 4, TARGET = 5, STEP = 6,
                   CLAIM = 7;
  reg idle, settling, begun, chose_stream_2, reserved, started;
  reg [INDEX_BITS-1:0] subject;
  wire none, unary, binary;
  wire take = valid && idle;
  wire begin_stream_2 = STREAM_2 != 0 && take && !begun && operation == 3'd0;
  wire bind_bit = take && operation == BIND && stream_2 && begun;
  wire push_formula = take && operation == FORMULA;
  wire push_slot = take && operation == SLOT;
  wire define = take && operation == DEFINE;
  wire reserve = take && operation == RESERVE;
  wire aim = take && operation == TARGET;
  wire step = take && operation == STEP;
  wire seal = take && operation == CLAIM && stream_2 && none;
  wire claim = take && operation == CLAIM && !(stream_2 && none);
  assign stream_2 = STREAM_2 != 0 && (STREAM_1 == 0 || chose_stream_2);
  assign ready = idle || ended;
  assign conclusion = subject;

  // `settling` gives the first row a clock to follow the end of the table.
  wire defined, new_bit_bound, purged, step_done, last_step, root_done;
  wire halt = rst || faults != 5'b0;
  wire over = settling || (step_done && !last_step);
  always @(posedge clk) begin
    idle           <= !halt && ((idle && !define && !bind_bit && !step && !claim) || over);
    settling       <= rst || defined || new_bit_bound || purged;
    ended          <= !rst && (ended || faults != 5'b0 || root_done);
    begun          <= !rst && (begun || take);
    chose_stream_2 <= !rst && (chose_stream_2 || begin_stream_2);
    reserved       <= !rst && (reserved || reserve);
    started        <= !rst && (started || step);
    if (idle) subject <= operation == DEFINE && !stream_2 ? formulas : index;
  end

  // The parts. One that is at rest asks for nothing.
  wire flag = read_data[WIDTH-1];
  wire [INDEX_BITS-1:0] field = read_data[INDEX_BITS-1:0];
  wire [INDEX_BITS-1:0] first, first_source, second, second_source, slots;
  wire [INDEX_BITS-LANE_BITS-1:0] last_row;
  wire first_in_slot, first_bound, first_assumed, second_in_slot, second_bound, second_assumed;
  wire ask_first_flags, second_from_field, second_from_zero, second_onward, unbind_second;
  wire table_asks_flags, step_asks_flags, root_asks_flags, checking, unwritten;
  dlds_pass_premises #(.INDEX_BITS(INDEX_BITS)) premises (
      .clk(clk), .rst(rst), .empty(over), .push_formula(push_formula), .push_slot(push_slot),
      .index(index), .flags(read_data[WIDTH-1-:2]), .field(field), .ask_first_flags(ask_first_flags),
      .ask_second_flags(table_asks_flags || step_asks_flags || root_asks_flags),
      .second_from_field(second_from_field), .second_from_zero(second_from_zero),
      .second_onward(second_onward), .unbind_second(unbind_second),
      .none(none), .unary(unary), .binary(binary), .first(first), .first_source(first_source),
      .first_in_slot(first_in_slot), .first_bound(first_bound), .first_assumed(first_assumed),
      .second(second), .second_source(second_source), .second_in_slot(second_in_slot),
      .second_bound(second_bound), .second_assumed(second_assumed),
      .checking(checking), .unwritten(unwritten)
  );

  wire names_slot = operation == SLOT || operation == TARGET;
  wire in_range = index < (names_slot ? slots : formulas);
  wire bit_moved, adding, overwriting, owns_no_bit, table_full;
  wire table_at_first, table_at_second, table_at_subject, table_write;
  wire [2:0] table_word;
  wire [WIDTH-1:0] table_literal;
  wire [LANES-1:0] answer, held;
  dlds_pass_table #(.INDEX_BITS(INDEX_BITS), .WIDTH(WIDTH), .LANE_BITS(LANE_BITS)) of_formulas (
      .clk(clk), .rst(rst), .halt(halt), .stream_2(stream_2), .begin_stream_2(begin_stream_2),
      .define(define), .bind_bit(bind_bit), .adds_place(!stream_2 || !in_range),
      .assumes(stream_2 ? marked : index[0]), .asks_for_bit(!stream_2 && index[1]),
      .defined(defined), .new_bit_bound(new_bit_bound), .bit_moved(bit_moved),
      .unary(unary), .binary(binary), .first(first), .first_source(first_source),
      .first_assumed(first_assumed), .second(second), .second_assumed(second_assumed),
      .ask_first_flags(ask_first_flags), .ask_second_flags(table_asks_flags),
      .at_first(table_at_first), .at_second(table_at_second), .at_subject(table_at_subject),
      .word(table_word), .write(table_write), .literal(table_literal), .held(held),
      .formulas(formulas), .last_row(last_row), .adding(adding), .overwriting(overwriting),
      .owns_no_bit(owns_no_bit), .full(table_full)
  );

  wire step_at_first, step_at_second, step_at_subject, step_of_first, step_of_second, of_target;
  wire of_hypothesis, unbound, step_next_row, more_rows, step_write, writes_vector;
  wire wrong, judged, step_leaks, stale;
  wire [2:0] step_word;
  wire [WIDTH-1:0] step_literal;
  wire [LANES-1:0] result;
  dlds_pass_step #(.INDEX_BITS(INDEX_BITS), .WIDTH(WIDTH), .LANES(LANES)) inference (
      .clk(clk), .halt(halt), .stream_2(stream_2), .start(step || (claim && stream_2)),
      .subject(subject), .done(step_done), .unary(unary), .binary(binary), .first(first),
      .first_in_slot(first_in_slot), .first_bound(first_bound), .first_assumed(first_assumed),
      .second(second), .second_in_slot(second_in_slot), .second_bound(second_bound),
      .second_assumed(second_assumed), .second_from_field(second_from_field),
      .ask_second_flags(step_asks_flags), .unbind_second(unbind_second),
      .at_first(step_at_first), .at_second(step_at_second), .at_subject(step_at_subject),
      .word(step_word), .of_first(step_of_first), .of_second(step_of_second), .of_target(of_target),
      .of_hypothesis(of_hypothesis), .unbound(unbound), .next_row(step_next_row),
      .more_rows(more_rows), .write(step_write), .literal(step_literal), .flag(flag), .field(field),
      .answer(answer), .held(held), .writes_vector(writes_vector), .result(result),
      .wrong(wrong), .judged(judged), .leaks(step_leaks), .stale(stale)
  );

  wire subject_sealed, root_at_second, root_of_first, root_of_second, root_next_row, found;
  wire root_marks, root_write, root_leaks, other_claim;
  wire [2:0] root_word;
  dlds_pass_root #(.INDEX_BITS(INDEX_BITS), .LANE_BITS(LANE_BITS)) root (
      .clk(clk), .rst(rst), .halt(halt), .stream_2(stream_2), .seal(seal), .claim(claim),
      .index(index), .subject(subject), .sealed(sealed), .subject_sealed(subject_sealed),
      .done(root_done), .last_step(last_step), .step_done(step_done), .writes_vector(writes_vector),
      .held(held), .formulas(formulas), .first(first), .second(second),
      .second_lane(second_source[LANE_BITS-1:0]), .second_bound(second_bound),
      .second_assumed(second_assumed), .ask_second_flags(root_asks_flags),
      .second_from_zero(second_from_zero), .second_onward(second_onward),
      .at_second(root_at_second), .word(root_word), .of_first(root_of_first),
      .of_second(root_of_second), .next_row(root_next_row), .found(found), .write(root_write),
      .marks(root_marks), .leaks(root_leaks), .other_claim(other_claim)
  );

  function [ADDRESS_BITS:0] in_table(input wide, input [INDEX_BITS-1:0] place, input [2:0] word);
    begin
      in_table = 0;
      in_table[INDEX_BITS+2:0] = wide ? {place, word} : {1'b0, place, word[1:0]};
    end
  endfunction

  wire slots_full, purging, slots_write;
  wire [ADDRESS_BITS:0] slot_address;
  dlds_pass_slots #(
      .INDEX_BITS(INDEX_BITS), .ADDRESS_BITS(ADDRESS_BITS), .LANE_BITS(LANE_BITS)
  ) of_results (
      .clk(clk), .rst(rst), .halt(halt), .stream_2(stream_2),
      .table_end(in_table(stream_2, formulas, 3'd0)), .last_row(last_row), .index(index),
      .reserve(reserve), .aim(aim), .purge(bit_moved), .purged(purged), .slots(slots),
      .full(slots_full), .first_row(over), .next_row(step_next_row || root_next_row),
      .more_rows(more_rows), .of_index(idle && !operation[2]), .of_new_slot(idle && operation[2]),
      .of_target(of_target), .of_first(step_of_first || root_of_first),
      .of_second(step_of_second || root_of_second), .first_source(first_source),
      .second_source(second_source), .purging(purging), .write(slots_write), .address(slot_address),
      .of_hypothesis(of_hypothesis), .unbound(unbound), .read_data(read_data[LANES-1:0]),
      .answer(answer), .held(held), .found(found)
  );

  // An access is to a word of a place, or to a slot's word in the present row. The choice for an
  // instruction does not wait for `valid`, since a read that nobody wants does no harm.
  function [INDEX_BITS-1:0] when(input chosen, input [INDEX_BITS-1:0] value);
    when = value & {INDEX_BITS{chosen}};
  endfunction

  wire peeking = ended && !stream_2;
  wire in_row = (idle && operation != FORMULA) || of_target || step_of_first || step_of_second ||
                root_of_first || purging;
  wire [INDEX_BITS-1:0] asked_place =
      when(idle, index) | when(table_at_first || step_at_first, first) |
      when(table_at_second || step_at_second || root_at_second, second) |
      when(table_at_subject || step_at_subject, subject) | when(peeking, peek[INDEX_BITS+1:2]);
  wire [2:0] asked_word =
      table_word | step_word | root_word | {1'b0, idle, 1'b0} | {1'b0, peek[1:0] & {2{peeking}}};

  reg [ADDRESS_BITS:0] long_address;
  reg [WIDTH-1:0] literal;
  always @(posedge clk) begin
    long_address <= in_row ? slot_address : in_table(stream_2, asked_place, asked_word);
    write <= !rst && (table_write || (step_write && !last_step) || root_write || slots_write ||
                      reserve);
    literal <= table_literal | step_literal | {{WIDTH - 1{1'b0}}, root_marks};
  end
  assign address    = long_address[ADDRESS_BITS-1:0];
  assign write_data = literal | {{WIDTH - LANES{1'b0}}, result & {LANES{writes_vector}}};

  // Spelled out, since a comparison would be given a carry chain.
  function is_past_the_end(input [ADDRESS_BITS:0] at);
    integer i;
    begin
      is_past_the_end = 1'b1;
      for (i = 0; i <= ADDRESS_BITS; i = i + 1)
        is_past_the_end = WORDS[i] ? at[i] && is_past_the_end : at[i] || is_past_the_end;
    end
  endfunction

  // The guards. The first slot closes the table and the bits, and the first step closes the slots.
  wire no_such_stream = begin_stream_2 ? too_large || index != 2 :
                        take && (stream_2 ? !begun : operation == 3'd0);
  wire one_formula = unary && !first_in_slot;
  wire two_formulas = binary && !(stream_2 && (first_in_slot || second_in_slot));
  wire out_of_order = no_such_stream ||
                      (define && !(none || two_formulas)) ||
                      (reserved && (adding || (define && !stream_2))) ||
                      (bind_bit && !(none || one_formula)) ||
                      (bind_bit && none && reserved) ||
                      (reserve && started) ||
                      (step && !reserved) ||
                      (claim && !(unary && first_in_slot)) ||
                      (claim && stream_2 && !sealed);
  wire names_one = bind_bit || (take && operation != 3'd0 && !define && !reserve);
  wire out_of_range = (names_one && (too_large || !in_range)) ||
                      (define && stream_2 && too_large) ||
                      (adding && subject != formulas) ||
                      owns_no_bit;
  wire full = (write && is_past_the_end(long_address)) || table_full || slots_full;
  wire breaks_seal = (sealed && seal) ||
                     (sealed && define && marked) ||
                     (overwriting && subject_sealed);

  always @(posedge clk) begin
    if (rst) faults <= 5'b0;
    else if (faults == 5'b0)
      faults <= {breaks_seal, full, unwritten || stale, out_of_range, out_of_order};
    ill_formed   <= !rst && (ill_formed || (wrong && !last_step));
    undischarged <= !rst && (undischarged || step_leaks || root_leaks);
    unclaimed    <= !rst && (unclaimed || other_claim);
  end

  assign working  = !ended && (!idle || checking || write || faults != 5'b0);
  assign stepped  = judged && !last_step && !ill_formed;
  assign finished = ended && faults == 5'b0;
  assign accepted = finished && !ill_formed && !undischarged && !unclaimed;
endmodule

`default_nettype wire
