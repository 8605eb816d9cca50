#include "fpga/pll.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { SLOWEST_HZ = 16000000, LEAST_CLOCKS_PER_BIT = 16 };

// Keeps the first setting that gives a frequency, which has the smallest input divider.
static void consider(Clocks *clocks, const Board *board, double hz, Clock clock) {
  if (hz < SLOWEST_HZ || hz > board->fastest_hz)
    return;
  clock.hz = (uint32_t)lround(hz);
  clock.clocks_per_bit = (uint32_t)lround(hz / board->baud);
  if (clock.clocks_per_bit < LEAST_CLOCKS_PER_BIT ||
      fabs(hz / clock.clocks_per_bit / board->baud - 1) > MOST_BAUD_ERROR)
    return;
  for (size_t i = 0; i < clocks->count; i++)
    if (clocks->items[i].hz == clock.hz)
      return;
  PUSH(*clocks, clock);
}

// The oscillator runs at the phase detector's frequency times the feedback divider.
static void add_ice40(Clocks *clocks, const Board *board) {
  for (uint32_t input = 1; input <= 16; input++) {
    double detector = (double)board->clock_hz / input;
    for (uint32_t feedback = 1; detector >= 10e6 && detector <= 133e6 && feedback <= 128;
         feedback++) {
      double oscillator = detector * feedback;
      for (uint32_t output = 2; oscillator >= 533e6 && oscillator <= 1066e6 && output <= 64;
           output *= 2)
        consider(clocks, board, oscillator / output, (Clock){0, 0, input, feedback, output});
    }
  }
}

// The feedback is taken from the output, so the output divider only sets the oscillator, which has
// to be between 400 and 800 MHz.
static void add_ecp5(Clocks *clocks, const Board *board) {
  for (uint32_t input = 1; board->clock_hz / input >= 3125000; input++)
    for (uint32_t feedback = 1; feedback <= 80; feedback++) {
      double hz = (double)board->clock_hz / input * feedback;
      consider(clocks, board, hz, (Clock){0, 0, input, feedback, (uint32_t)lround(600e6 / hz)});
    }
}

static int compare_clocks(const void *a, const void *b) {
  return (int)((const Clock *)a)->hz - (int)((const Clock *)b)->hz;
}

Clocks pll_clocks(const Board *board) {
  Clocks clocks = {0};
  (board->family == FAMILY_ICE40 ? add_ice40 : add_ecp5)(&clocks, board);
  if (clocks.count)
    qsort(clocks.items, clocks.count, sizeof *clocks.items, compare_clocks);
  return clocks;
}

Clock pll_at_most(const Board *board, double hz) {
  Clocks clocks = pll_clocks(board);
  assert(clocks.count);
  size_t i = clocks.count - 1;
  while (i && clocks.items[i].hz > hz)
    i--;
  Clock clock = clocks.items[i];
  free(clocks.items);
  return clock;
}

static unsigned ice40_filter_range(uint32_t detector_hz) {
  static const uint32_t bounds_mhz[] = {17, 26, 44, 66, 101};
  unsigned range = 1;
  for (size_t i = 0; i < COUNT_OF(bounds_mhz); i++)
    range += detector_hz >= bounds_mhz[i] * 1000000;
  return range;
}

void pll_parameters(Text *text, const Board *board, const Clock *clock) {
  if (board->family == FAMILY_ICE40)
    text_format(text, ".PAD(%d), .DIVR(%u), .DIVF(%u), .DIVQ(%d), .FILTER_RANGE(%u)",
                board->pll_pad, clock->input - 1, clock->feedback - 1, __builtin_ctz(clock->output),
                ice40_filter_range(board->clock_hz / clock->input));
  else
    text_format(text, ".CLKI_DIV(%u), .CLKFB_DIV(%u), .CLKOP_DIV(%u)", clock->input,
                clock->feedback, clock->output);
}
