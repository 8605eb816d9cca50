// Holds the pass's bytes until their frame has proved intact, and the engine has time for them.
//
// A frame counts only from where the stream has got to, and if it finds room, so one that is
// damaged, repeated or early changes nothing. `report` tells the host how far both ends have come.
`default_nettype none

module dlds_pass_queue #(
    parameter QUEUE_BITS = 9  // 7 to 14
) (
    input  wire        clk,
    input  wire        rst,
    // From the link. `place` is steady from two clocks before either strobe.
    input  wire        selected,  // falls between any two frames
    input  wire [15:0] place,     // of the byte in the stream; with `commit`, of the next
    input  wire [ 7:0] data,
    input  wire        put,
    input  wire        commit,
    output wire [ 7:0] report,    // by `place`: the two bytes of `position`, then the top of `taken`
    // To the engine
    output reg         byte_valid,
    input  wire        byte_ready,
    output reg  [ 7:0] byte_data
);
  reg [15:0] position;  // how many bytes have counted
  reg [QUEUE_BITS:0] taken;
  reg in_order, at_position, no_room;
  wire store = put && (in_order || at_position) && !no_room;
  wire fetch = !byte_valid || byte_ready;
  wire waiting = taken != position[QUEUE_BITS:0];
  assign report = place[1] ? taken[QUEUE_BITS-:8] : place[0] ? position[15:8] : position[7:0];

  always @(posedge clk) begin
    at_position <= place == position;
    no_room <= place[QUEUE_BITS:0] == {!taken[QUEUE_BITS], taken[QUEUE_BITS-1:0]};
    in_order <= !rst && selected && !commit && (store || (in_order && !put));
    if (rst) position <= 16'd0;
    else if (commit && in_order) position <= place;
    byte_valid <= !rst && (waiting || !fetch);
    if (rst) taken <= 0;
    else if (fetch && waiting) taken <= taken + 1'b1;
  end

  // A byte that is read while it is written has not counted yet, and is not used.
  (* ram_style = "block", no_rw_check *) reg [7:0] bytes[0:(1<<QUEUE_BITS)-1];
  always @(posedge clk) begin
    if (store) bytes[place[QUEUE_BITS-1:0]] <= data;
    if (fetch) byte_data <= bytes[taken[QUEUE_BITS-1:0]];
  end
endmodule

`default_nettype wire
