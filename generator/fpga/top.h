// A board's top level: a clock, the shell (reset, UART, link, LEDs) and a core.
#pragma once

#include "base/project.h"
#include "fpga/pll.h"

// A module with the ports of dlds_sweep_core, whose Verilog is in the project's rtl/.
typedef struct {
  const char *module;
  Text parameters;       // ".N(3), .LANES(1)"; ADDRESS_BITS is added to them
  unsigned address_bits; // 4 to 24; they also have to count the bytes of a range
  uint64_t digest;       // of whatever the design depends on that its Verilog does not show
  bool streams;          // it has a dlds_pass_queue
} Core;

// Adds the top level, the constraints, the Makefile with board.mk, and the model's testbench. Call
// it when all of the core is in rtl/. Returns the digest that the board will identify itself with.
uint64_t top_emit(Project *project, const Board *board, const Core *core);

// Sets the clock, again and again if need be. No file that synthesis reads changes.
void top_set_clock(Project *project, const Board *board, const Clock *clock);

// Where the project's Makefile puts the bitstream.
const char *top_bitstream(Family family);
