#include "cli/board_options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/design_options.h"
#include "cli/report.h"

// Clocks are printed to six digits, and what was printed has to pick the same clock again.
enum { ROUNDING_HZ = 500 };

static bool read_clock(const char *value, const Board *board, double *hz, Error *error) {
  char *end;
  *hz = strtod(value, &end) * 1e6 + (double)ROUNDING_HZ;
  end += strspn(end, " ");
  Clocks clocks = pll_clocks(board);
  Clock slowest = clocks.items[0];
  // An oscillator below the PLL's range is taken only by its own rate.
  uint32_t least = clocks.items[!slowest.input && clocks.count > 1].hz;
  bool only = clocks.count == 1 && !slowest.input;
  free(clocks.items);
  if ((!*end || !strcasecmp(end, "MHz")) && *hz < board->fastest_hz + ROUNDING_HZ + 1 &&
      (*hz >= least || (*hz >= slowest.hz && *hz <= slowest.hz + 2 * ROUNDING_HZ)))
    return true;
  if (only)
    return FAIL(error, STATUS_INPUT,
                "--clock is in MHz, and %s runs only at its oscillator's %g, not '%s'", board->name,
                least / 1e6, excerpt(value).text);
  char oscillator[64] = "";
  if (slowest.hz < least)
    snprintf(oscillator, sizeof oscillator, ", or its oscillator's %g", slowest.hz / 1e6);
  return FAIL(error, STATUS_INPUT, "--clock is in MHz, from %g to %g on %s%s, not '%s'",
              least / 1e6, board->fastest_hz / 1e6, board->name, oscillator, excerpt(value).text);
}

bool board_option_load(const Arguments *arguments, Board *board, Error *error) {
  const char *name = option_value(arguments, "--board");
  if (!board_load(board, name ? name : DEFAULT_BOARD, error))
    return false;
  report_warnings(&board->warnings);
  report_warnings(&board->mistakes);
  return true;
}

bool board_options_read(const Arguments *arguments, Board *board, BuildOptions *options,
                        Error *error) {
  const char *clock = option_value(arguments, "--clock");
  *options = (BuildOptions){.board = board, .force = option_given(arguments, "--force")};
  return board_option_load(arguments, board, error) &&
         option_require(arguments, "-o", &options->directory, error) &&
         (*options->directory || FAIL(error, STATUS_INPUT, "the directory's name is empty")) &&
         (!clock || read_clock(clock, board, &options->clock_hz, error));
}

Status spatial_input_read(SpatialInput *input, const Arguments *arguments) {
  *input = (SpatialInput){.spatial = {.space = &input->input.space, .source = &input->source}};
  input->spatial.conclusion = option_value(arguments, "--conclusion");
  Error error;
  if (!design_options_read(arguments, &input->spatial.shape, &error))
    return report_error(&error);
  Status status = input_needs_derivation(
      input_read_source(&input->input, arguments, arguments->operands.items[0], &input->source));
  input->spatial.tree = input->input.tree;
  input->spatial.name = input->input.document.name;
  return status;
}

void spatial_input_free(SpatialInput *input) {
  input_free(&input->input);
  text_free(&input->source);
}
