// The pass's claim: seals it, and in the end holds the root against it.
//
// Stream 1 goes through the table, and marks the formulas whose bits the root has. In stream 2 the
// root goes through a step that writes nothing, and may have no bit at all.
`default_nettype none

module dlds_pass_root #(
    parameter INDEX_BITS = 8,
    parameter LANE_BITS  = 4
) (
    input  wire                      clk,
    input  wire                      rst,
    input  wire                      halt,
    input  wire                      stream_2,
    input  wire                      seal,
    input  wire                      claim,
    input  wire [    INDEX_BITS-1:0] index,
    input  wire [    INDEX_BITS-1:0] subject,        // `index`, from the next clock on
    output reg                       sealed,
    output wire                      subject_sealed,
    output wire                      done,
    // Stream 2's last step
    output reg                       last_step,
    input  wire                      step_done,
    input  wire                      writes_vector,
    input  wire [(1<<LANE_BITS)-1:0] held,
    // Stream 1's scan, which has the root as the first premise and each formula as the second
    input  wire [    INDEX_BITS-1:0] formulas,
    input  wire [    INDEX_BITS-1:0] first,
    input  wire [    INDEX_BITS-1:0] second,
    input  wire [     LANE_BITS-1:0] second_lane,
    input  wire                      second_bound,
    input  wire                      second_assumed,
    output wire                      ask_second_flags,
    output wire                      second_from_zero,
    output wire                      second_onward,
    // Its access; see dlds_pass_engine and dlds_pass_slots
    output wire                      at_second,
    output wire [               2:0] word,
    output wire                      of_first,
    output wire                      of_second,
    output wire                      next_row,
    input  wire                      found,
    output wire                      write,
    output wire                      marks,          // the word to write
    // What it finds, each for a clock
    output wire                      leaks,
    output wire                      other_claim
);
  reg [INDEX_BITS-1:0] sealed_place;
  always @(posedge clk) begin
    if (seal) sealed_place <= index;
    sealed    <= !rst && stream_2 && (sealed || seal);
    last_step <= !rst && stream_2 && (last_step || claim);
  end
  assign subject_sealed = sealed && subject == sealed_place;

  localparam BEGIN_SCAN = 0, ASK_FLAGS = 1, AWAIT_FLAGS = 2, ASK_ROOT_WORD = 4, NAME_BIT = 5,
             PUT_MARK = 7, NEXT_FORMULA = 8;
  reg [NEXT_FORMULA:0] phase;
  reg scanned_all, closing;
  always @(posedge clk) begin
    phase              <= phase << 1;
    phase[BEGIN_SCAN]  <= claim;
    phase[ASK_FLAGS]   <= phase[BEGIN_SCAN] || phase[NEXT_FORMULA];
    phase[AWAIT_FLAGS] <= ask_second_flags;
    if (halt || stream_2) phase <= 0;
    scanned_all <= second == formulas;
    closing     <= !halt && last_step && step_done;
  end
  assign done = (phase[ASK_FLAGS] && scanned_all) || closing;

  assign ask_second_flags = phase[ASK_FLAGS] && !scanned_all;
  assign second_from_zero = claim && !stream_2;
  assign second_onward = phase[PUT_MARK];
  assign at_second = phase[ASK_FLAGS] || phase[PUT_MARK];
  assign word = {1'b0, at_second, phase[PUT_MARK]};
  assign of_first = phase[ASK_ROOT_WORD];
  assign of_second = phase[NAME_BIT];
  assign next_row = phase[BEGIN_SCAN] || (phase[NEXT_FORMULA] && second_bound && &second_lane);
  assign marks = phase[PUT_MARK];
  assign write = phase[PUT_MARK] && second_bound && found;

  assign leaks = (write && !second_assumed) || (last_step && writes_vector && held != 0);
  assign other_claim = ((phase[AWAIT_FLAGS] || closing) && first != subject) ||
                       (closing && !subject_sealed);
endmodule

`default_nettype wire
