// Drives the testbench's clock under Verilator. The exit status is 0 only if it passed.
#include <memory>

#include "Vtop.h"
#include "verilated.h"
#ifdef WAVES
#include "verilated_vcd_c.h"
#endif

int main(int count, char **words) {
  VerilatedContext context;
  context.commandArgs(count, words);
  context.randReset(2); // registers start with seeded noise, so a missing reset shows
  context.randSeed(1);
  auto top = std::make_unique<Vtop>(&context);
#ifdef WAVES
  VerilatedVcdC waves;
  context.traceEverOn(true);
  top->trace(&waves, 99);
  waves.open("waves.vcd");
#endif
  top->clk = 0;
  for (top->eval(); !top->done; top->eval()) {
#ifdef WAVES
    waves.dump(context.time());
#endif
    context.timeInc(5);
    top->clk = !top->clk;
  }
  top->final();
  return top->passed ? 0 : 1;
}
