#include "unit.h"

#include <math.h>
#include <stdlib.h>

#include "fpga/pll.h"
#include "link/link.h"

// The frequency that the dividers give, after checking them against the data sheets' ranges.
static double output_hz(const Board *board, const Clock *clock) {
  if (!clock->input)
    return board->clock_hz;
  assert_true(board->pll);
  double detector = (double)board->clock_hz / clock->input, fed = detector * clock->feedback;
  if (board->family == FAMILY_ECP5) {
    assert_in_range(detector, 10000000, 400000000);
    assert_in_range(fed, 400000000, 800000000);
    assert_in_range(clock->feedback, 1, 128);
    assert_in_range(clock->output, 1, 128);
    return fed / clock->output;
  }
  assert_in_range(detector, 10000000, 133000000);
  assert_in_range(fed, 533000000, 1066000000);
  assert_in_range(clock->feedback, 1, 128);
  assert_in_range(clock->output, 2, 64);
  assert_int_equal(clock->output & (clock->output - 1), 0);
  return fed / clock->output;
}

static void check_clocks(const Board *board) {
  Clocks clocks = pll_clocks(board);
  assert_true(board->pll ? clocks.count > 10 : clocks.count <= 1);
  for (size_t i = 0; i < clocks.count; i++) {
    const Clock *clock = &clocks.items[i];
    double hz = output_hz(board, clock);
    assert_true(fabs(hz - clock->hz) <= 0.5);
    assert_true(fabs(hz / clock->clocks_per_bit / board->baud - 1) < 0.02);
    assert_true((1 << 15) / hz >= 100e-6); // dlds_reset's wait
    if (i % (clocks.count / 4 + 1))
      continue;
    assert_int_equal(pll_at_most(board, clock->hz).hz, clock->hz);
    assert_int_equal(pll_at_most(board, clock->hz - 1).hz, clocks.items[i ? i - 1 : 0].hz);
  }
  free(clocks.items);
}

static void every_clock_is_in_range_and_suits_the_uart(void **state) {
  (void)state;
  static const uint32_t oscillators[] = {12000000, 16000000, 25000000, 48000000, 100000000};
  static const uint32_t bauds[] = {115200, 921600, 3000000};
  Boards boards = boards_built_in();
  assert_true(boards.count >= 5);
  for (size_t b = 0; b < boards.count; b++) {
    Board board = boards.items[b];
    check_clocks(&board);
    for (size_t i = 0; i < COUNT_OF(oscillators) * COUNT_OF(bauds); i++) {
      board.clock_hz = oscillators[i / COUNT_OF(bauds)];
      board.baud = bauds[i % COUNT_OF(bauds)];
      check_clocks(&board);
    }
  }
  boards_free(&boards);
}

static void expect_parameters(const char *name, double hz, const char *expected) {
  Board board;
  Text text = {0};
  assert_true(board_load(&board, name, &(Error){0}));
  Clock clock = pll_at_most(&board, hz);
  pll_parameters(&text, &board, &clock);
  assert_string_equal(text.bytes, expected);
  text_free(&text);
  board_free(&board);
}

static void settings_are_those_worked_out_by_hand(void **state) {
  (void)state;
  expect_parameters("hx8k", 100.5e6, ".PAD(0), .DIVR(0), .DIVF(66), .DIVQ(3), .FILTER_RANGE(1)");
  expect_parameters("icebreaker", 24e6, ".PAD(1), .DIVR(0), .DIVF(63), .DIVQ(5), .FILTER_RANGE(1)");
  expect_parameters("ulx3s-85f", 120e6, ".CLKI_DIV(1), .CLKOP_DIV(24), .CLKOS_DIV(5)");
}

// Earlier releases offered 25 MHz times m / n, for n up to 8, and those values are in users'
// scripts.
static void every_ulx3s_clock_that_was_offered_has_one_just_below(void **state) {
  (void)state;
  Board board;
  assert_true(board_load(&board, "ulx3s-25f", &(Error){0}));
  for (unsigned n = 1; n <= 8; n++)
    for (unsigned m = 1; m <= 80; m++) {
      double hz = 25e6 * m / n + 0.5;
      if (hz >= 16e6 && hz < 250e6 + 1)
        assert_in_range(pll_at_most(&board, hz).hz, 0.96 * hz, hz);
    }
  board_free(&board);
}

static void checksum_has_the_standard_check_value(void **state) {
  (void)state;
  assert_int_equal(link_checksum((const uint8_t *)"123456789", 9), 0x29b1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_clock_is_in_range_and_suits_the_uart),
      cmocka_unit_test(settings_are_those_worked_out_by_hand),
      cmocka_unit_test(every_ulx3s_clock_that_was_offered_has_one_just_below),
      cmocka_unit_test(checksum_has_the_standard_check_value),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
