#include "fpga/pll.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { SLOWEST_PLL_HZ = 16000000, LEAST_CLOCKS_PER_BIT = 12 };

// Both families' phase detectors need this much to lock.
#define LEAST_DETECTOR_HZ 10e6

typedef struct {
  Clock clock;
  double cost; // decides between settings with one frequency and one input divider
} Setting;

typedef ARRAY(Setting) Settings;

static void consider(Settings *settings, const Board *board, double hz, Clock clock, double cost) {
  if ((clock.input && hz < (double)SLOWEST_PLL_HZ) || hz > board->fastest_hz)
    return;
  clock.hz = (uint32_t)lround(hz);
  clock.clocks_per_bit = (uint32_t)lround(hz / board->baud);
  if (clock.clocks_per_bit >= LEAST_CLOCKS_PER_BIT &&
      fabs(hz / clock.clocks_per_bit / board->baud - 1) <= MOST_BAUD_ERROR)
    PUSH(*settings, (Setting){clock, cost});
}

// The oscillator runs at the phase detector's frequency times the feedback divider.
static void add_ice40(Settings *settings, const Board *board) {
  for (uint32_t input = 1; input <= 16; input++) {
    double detector = (double)board->clock_hz / input;
    for (uint32_t feedback = 1;
         detector >= LEAST_DETECTOR_HZ && detector <= 133e6 && feedback <= 128; feedback++) {
      double oscillator = detector * feedback;
      for (uint32_t output = 2; oscillator >= 533e6 && oscillator <= 1066e6 && output <= 64;
           output *= 2)
        consider(settings, board, oscillator / output, (Clock){0, 0, input, feedback, output},
                 feedback);
    }
  }
}

// One output closes the loop at the phase detector's frequency, and another is the clock. With one
// output for both, a 25 MHz board would have only the multiples of 12.5 MHz.
static void add_ecp5(Settings *settings, const Board *board) {
  for (uint32_t input = 1; (double)board->clock_hz / input >= LEAST_DETECTOR_HZ; input++)
    for (uint32_t feedback = 1; feedback <= 80; feedback++) {
      double oscillator = (double)board->clock_hz * feedback / input;
      for (uint32_t output = 1; oscillator >= 400e6 && oscillator <= 800e6 && output <= 128;
           output++)
        consider(settings, board, oscillator / output, (Clock){0, 0, input, feedback, output},
                 fabs(oscillator - 600e6));
    }
}

static int compare_settings(const void *left, const void *right) {
  const Setting *a = left, *b = right;
  if (a->clock.hz != b->clock.hz)
    return a->clock.hz < b->clock.hz ? -1 : 1;
  if (a->clock.input != b->clock.input)
    return a->clock.input < b->clock.input ? -1 : 1;
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return (int)a->clock.feedback - (int)b->clock.feedback;
}

Clocks pll_clocks(const Board *board) {
  Settings settings = {0};
  consider(&settings, board, board->clock_hz, (Clock){0}, 0);
  if (board->pll)
    (board->family == FAMILY_ICE40 ? add_ice40 : add_ecp5)(&settings, board);
  if (settings.count)
    qsort(settings.items, settings.count, sizeof *settings.items, compare_settings);
  Clocks clocks = {0};
  for (size_t i = 0; i < settings.count; i++)
    if (!i || settings.items[i].clock.hz != settings.items[i - 1].clock.hz)
      PUSH(clocks, settings.items[i].clock);
  free(settings.items);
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
  if (!clock->input)
    text_add(text, ".USED(0)");
  else if (board->family == FAMILY_ICE40)
    text_format(text, ".PAD(%d), .DIVR(%u), .DIVF(%u), .DIVQ(%d), .FILTER_RANGE(%u)",
                board->pll_pad, clock->input - 1, clock->feedback - 1, __builtin_ctz(clock->output),
                ice40_filter_range(board->clock_hz / clock->input));
  else
    text_format(text, ".CLKI_DIV(%u), .CLKOP_DIV(%u), .CLKOS_DIV(%u)", clock->input,
                clock->feedback, clock->output);
}
