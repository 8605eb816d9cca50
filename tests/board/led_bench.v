// Prints the level of a board's only LED in each eighth of two periods, a line for each state:
// idle, running, accepted and rejected.
`default_nettype none

module led_bench;
  localparam EIGHTH = 8 * 24;  // in clocks: 8 bits at 24 MHz

  reg oscillator = 0;
  reg [2:0] state = 0;
  wire led, unused_tx;
  dlds_top top (.oscillator(oscillator), .rx(1'b1), .tx(unused_tx), .led(led));
  always #1 oscillator <= !oscillator;

  task show(input [2:0] running_accepted_rejected);
    begin
      state = running_accepted_rejected;
      repeat (16) begin
        repeat (EIGHTH) @(negedge oscillator);
        $write("%b", led);
      end
      $write("\n");
    end
  endtask

  wire running = state[2], accepted = state[1], rejected = state[0];
  initial begin
    force top.rst = 1'b0;
    force top.running = running;
    force top.accepted = accepted;
    force top.rejected = rejected;
    repeat (EIGHTH / 2) @(negedge oscillator);
    show(3'b000);
    show(3'b100);
    show(3'b010);
    show(3'b001);
    $finish;
  end
endmodule

`default_nettype wire
