// Drives the testbench's clock under Icarus Verilog.
`default_nettype none

module dlds_icarus;
  reg clk;
  wire done, passed;

  dlds_checker bench (.clk(clk), .done(done), .passed(passed));

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("waves.vcd");
      $dumpvars(0, bench.sweep);
    end
    clk = 1'b0;
    while (done !== 1'b1) #5 clk = ~clk;
    if (passed) $finish;
    else $stop;  // vvp -N makes this exit status 1
  end
endmodule

`default_nettype wire
