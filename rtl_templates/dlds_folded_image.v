// The image's memory, which the host writes and reads a byte at a time from a cursor on.
//
// A record travels as three 16-bit words, a, b and c, the low byte first; their top bits are bits
// 0, 1 and 2 of its kind. The image ends with the record last written. A record that would leave a
// gap, or that finds no room, is dropped, so every record of the image came from the host. A field
// too large for the memory becomes all ones, which is past the end of every image.
`default_nettype none

module dlds_folded_image #(
    parameter INDEX_BITS = 8,  // from 2 to 15; there is room for 2^INDEX_BITS - 1 records
    parameter SPRAM      = 0
) (
    input  wire                  clk,
    input  wire                  rst,
    // The host's side
    input  wire                  seek,       // to the first byte of record `position`
    input  wire [          15:0] position,
    input  wire                  put,        // these two advance the cursor
    input  wire                  get,
    input  wire [           7:0] put_data,
    output reg  [           7:0] get_data,   // from the third clock after the cursor moved
    output reg  [INDEX_BITS-1:0] cursor,
    input  wire                  open,       // is shown as bit 1 of a formula's field a
    output reg  [INDEX_BITS-1:0] length,
    // The walk's side
    input  wire                  walking,    // shuts the host out
    input  wire [INDEX_BITS-1:0] address,
    output wire [           2:0] kind,
    output wire [INDEX_BITS-1:0] a,
    output wire [INDEX_BITS-1:0] b,
    output wire [INDEX_BITS-1:0] c
);
  function [INDEX_BITS-1:0] narrow(input [15:0] value);
    narrow = value[INDEX_BITS-1:0] | {INDEX_BITS{|(value >> INDEX_BITS)}};
  endfunction

  function [15:0] widen(input top, input [INDEX_BITS-1:0] field);
    widen = {top, 15'b0} | {{(16 - INDEX_BITS) {1'b0}}, field};
  endfunction

  reg [2:0] offset;  // of the byte in its record
  reg [7:0] low_byte;
  reg [INDEX_BITS:0] word_a, word_b;
  reg room;
  wire [INDEX_BITS:0] word = {put_data[7], narrow({1'b0, put_data[6:0], low_byte})};
  wire [INDEX_BITS-1:0] following = cursor + 1'b1;
  wire at_end = &cursor;
  wire write = put && offset == 3'd5 && room && !walking;

  always @(posedge clk) begin
    room <= cursor <= length && !at_end;
    if (put) low_byte <= put_data;
    if (put && offset[0]) {word_b, word_a} <= {word, word_b};
    if (put || get) offset <= offset == 3'd5 ? 3'd0 : offset + 1'b1;
    if ((put || get) && offset == 3'd5 && !at_end) cursor <= following;
    if (write) length <= following;
    if (seek) {cursor, offset} <= {narrow(position), 3'd0};
    if (rst) {cursor, offset, length} <= 0;
  end

  dlds_folded_ram #(.ADDRESS_BITS(INDEX_BITS), .WIDTH(3 * INDEX_BITS + 3), .SPRAM(SPRAM)) records (
      .clk(clk), .address(walking ? address : cursor), .write(write),
      .in({word, word_b, word_a}), .out({kind[2], c, kind[1], b, kind[0], a})
  );

  reg [15:0] shown;
  always @* begin
    shown = offset[2] ? widen(kind[2], c) : offset[1] ? widen(kind[1], b) : widen(kind[0], a);
    if (offset[2:1] == 2'd0 && (kind == 3'd1 || kind == 3'd2)) shown[1] = open;
  end
  always @(posedge clk) get_data <= offset[0] ? shown[15:8] : shown[7:0];
endmodule

`default_nettype wire
