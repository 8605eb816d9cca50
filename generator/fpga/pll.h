// The clocks that a board can run at: its oscillator's and its PLL's, where they suit the UART.
#pragma once

#include "fpga/board.h"

// Of the baud rate. The line tolerates 2%, and the oscillators need some of that.
#define MOST_BAUD_ERROR 0.015

typedef struct {
  uint32_t hz;
  uint32_t clocks_per_bit;
  uint32_t input, feedback, output; // the PLL's dividers, as factors; 0 for the oscillator itself
} Clock;

typedef ARRAY(Clock) Clocks;

Clocks pll_clocks(const Board *board); // the slowest first; a loaded board has at least one

// The fastest clock that is at most `hz`, or else the slowest.
Clock pll_at_most(const Board *board, double hz);

// The parameters of the family's PLL template, but for the divisor.
void pll_parameters(Text *text, const Board *board, const Clock *clock);
