// A PicoRV32 with the proof checker on its bus, for the iCEBreaker.
//
//   00000000   2 KiB of memory, which starts with the firmware
//   10000000   reads the byte that the serial port has received, or -1
//   20000000   the LEDs: bit 0 green, bit 1 red
//   40000000   dlds_proof_checker
`default_nettype none

module system (
    input  wire clk,  // 12 MHz
    input  wire rx,   // 115,200 baud
    output wire green_n,
    output wire red_n
);
  // iCE40 block RAM reads as zero for some microseconds after configuration.
  reg [11:0] age = 12'd0;
  wire rst = !age[11];
  always @(posedge clk) if (rst) age <= age + 1'b1;

  wire valid, checker_ready;
  wire [3:0] strobes;
  wire [31:0] address, write_data, checker_data, received;
  reg [31:0] memory_data;
  reg memory_ready;
  wire to_memory = valid && address[30:28] == 3'd0, to_serial = valid && address[30:28] == 3'd1;
  wire to_leds = valid && address[30:28] == 3'd2, to_checker = valid && address[30:28] == 3'd4;
  wire unused_address = &{address[31], address[27:13]};

  /* verilator lint_off PINMISSING */
  picorv32 #(.ENABLE_COUNTERS(0), .TWO_STAGE_SHIFT(0)) cpu (
      .clk(clk), .resetn(!rst), .mem_valid(valid), .mem_addr(address), .mem_wdata(write_data),
      .mem_wstrb(strobes), .mem_ready(memory_ready || to_serial || to_leds || checker_ready),
      .mem_rdata(to_checker ? checker_data : to_serial ? received : memory_data),
      .pcpi_wr(1'b0), .pcpi_rd(32'b0), .pcpi_wait(1'b0), .pcpi_ready(1'b0), .irq(32'b0)
  );

  dlds_proof_checker proof_checker (
      .clk(clk), .rst(rst), .wb_cyc_i(to_checker), .wb_stb_i(to_checker), .wb_we_i(|strobes),
      .wb_adr_i(address[12:0]), .wb_dat_i(write_data), .wb_sel_i(strobes),
      .wb_dat_o(checker_data), .wb_ack_o(checker_ready)
  );

  reg [1:0] synchronised = 2'b11;
  always @(posedge clk) synchronised <= {synchronised[0], rx};
  simpleuart #(.DEFAULT_DIV(102)) serial (  // a bit takes 2 clocks more
      .clk(clk), .resetn(!rst), .ser_rx(synchronised[1]), .reg_div_we(4'b0), .reg_div_di(32'b0),
      .reg_dat_we(1'b0), .reg_dat_di(32'b0), .reg_dat_re(to_serial), .reg_dat_do(received)
  );
  /* verilator lint_on PINMISSING */

  reg [31:0] memory[0:511];
  initial $readmemh("firmware.hex", memory);
  integer lane;
  always @(posedge clk) begin
    memory_ready <= to_memory && !memory_ready;
    if (strobes == 4'b0) memory_data <= memory[address[10:2]];
    for (lane = 0; lane < 4; lane = lane + 1)
      if (to_memory && strobes[lane]) memory[address[10:2]][8*lane+:8] <= write_data[8*lane+:8];
  end

  reg [1:0] leds = 2'b0;
  always @(posedge clk) if (to_leds && strobes[0]) leds <= write_data[1:0];
  assign {red_n, green_n} = ~leds;
endmodule

`default_nettype wire
