// The checker behind registers, for any bus of 32 bits. docs/core.md lists them.
//
// The upper half of the addresses is the window for the proof, which may be given to a source that
// is not trusted. A word keeps the note of where it was written, and is passed on only on its own
// side of the seal. So no byte of the window ever becomes part of a statement, whenever it comes.
`default_nettype none

module dlds_proof_registers #(
    parameter WORDS = 4096
) (
    input  wire                     clk,
    input  wire                     rst,
    // A write takes one clock, in which `write` and `writable` are both high
    input  wire                     write,
    output wire                     writable,
    input  wire [             12:2] write_address,
    input  wire [             31:0] write_data,
    input  wire [              3:0] write_strobes,
    // Reading changes nothing
    input  wire [             12:2] read_address,
    output reg  [             31:0] read_data,
    output wire                     irq,
    // The memory
    output wire [$clog2(WORDS)-1:0] mem_address,
    output wire                     mem_write,
    output wire [             15:0] mem_write_data,
    input  wire [             15:0] mem_read_data
);
  localparam [12:2] STATUS = 0, CONTROL = 1, STATEMENT = 2, POSITION = 3, IDENTITY = 4;
  localparam [31:0] IDENTITY_VALUE = 32'hd1d5_0200 + $clog2(WORDS);

  reg [31:0] word;     // its lowest byte is the next
  reg [3:0] unsent;    // which of its bytes are still to be passed on
  reg is_proof;        // it came through the window
  reg restarting, misplaced, acknowledged;

  wire clear = rst || restarting;
  assign writable = unsent == 4'b0 && !clear;
  wire writes = write && writable;
  wire to_window = write_address[12];
  wire controls = writes && write_address == CONTROL && write_strobes[0];

  // Until the seal, a byte waits for the one before to take effect, since that may be the seal.
  wire ready, sealed, busy, ended, proved;
  wire done = ended || misplaced;
  wire due = unsent[0] && !done && (sealed || !busy);
  wire offered = due && is_proof == sealed;
  wire [7:0] reason;
  wire [31:0] position;
  dlds_proof_stream #(.WORDS(WORDS)) stream (
      .clk(clk), .rst(clear), .data(word[7:0]), .valid(offered), .ready(ready),
      .sealed(sealed), .busy(busy), .done(ended), .accepted(proved), .reason(reason),
      .position(position), .mem_address(mem_address), .mem_write(mem_write),
      .mem_write_data(mem_write_data), .mem_read_data(mem_read_data)
  );

  always @(posedge clk) begin
    if (clear) unsent <= 4'b0;
    else if (writes && (to_window || write_address == STATEMENT))
      {word, unsent, is_proof} <= {write_data, write_strobes, to_window};
    else if (!unsent[0] || done || (offered && ready)) {word, unsent} <= {word >> 8, unsent >> 1};
    restarting   <= controls && write_data[0];
    misplaced    <= !clear && (misplaced || (due && !offered));
    acknowledged <= !clear && (acknowledged || (controls && write_data[1] && done));
  end

  // From the clock after a restart is written, nothing shows of the check before.
  wire working = unsent != 4'b0 || busy;
  wire [31:0] status = clear ? 32'h8 :
      {15'b0, misplaced, reason, 4'b0, working && !done, sealed, proved && !misplaced, done};
  assign irq = done && !acknowledged && !clear;

  always @*
    case (read_address)
      STATUS:   read_data = status;
      POSITION: read_data = position;
      IDENTITY: read_data = IDENTITY_VALUE;
      default:  read_data = 32'b0;
    endcase
endmodule

`default_nettype wire
