#include "cli/board_options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/design_options.h"
#include "cli/report.h"

static bool read_clock(const char *value, const Board *board, double *hz, Error *error) {
  char *end;
  *hz = strtod(value, &end) * 1e6 + 0.5;
  end += strspn(end, " ");
  uint32_t slowest = pll_at_most(board, 0).hz;
  return ((!*end || !strcasecmp(end, "MHz")) && *hz >= slowest && *hz < board->fastest_hz + 1) ||
         FAIL(error, STATUS_INPUT, "--clock is in MHz, from %g to %g on %s, not '%s'",
              slowest / 1e6, board->fastest_hz / 1e6, board->name, excerpt(value).text);
}

bool board_options_read(const Arguments *arguments, Board *board, BuildOptions *options,
                        Error *error) {
  const char *name = option_value(arguments, "--board"),
             *clock = option_value(arguments, "--clock");
  *options = (BuildOptions){.board = board};
  return board_load(board, name ? name : DEFAULT_BOARD, error) &&
         option_require(arguments, "-o", &options->directory, error) &&
         (*options->directory || FAIL(error, STATUS_INPUT, "the directory's name is empty")) &&
         (!clock || read_clock(clock, board, &options->clock_hz, error));
}

// A pipe can be read only once, so what it held is put back as standard input.
static bool keep_source(const char **path, Text *source, Error *error) {
  struct stat status;
  if (!file_read(*path, source, error))
    return false;
  if (strcmp(*path, "-") != 0 && !stat(*path, &status) && S_ISREG(status.st_mode))
    return true;
  *path = "-";
  int copy = memfd_create("proof", MFD_CLOEXEC);
  bool ok = copy >= 0 &&
            pwrite(copy, text_string(source), source->length, 0) == (ssize_t)source->length &&
            dup2(copy, STDIN_FILENO) >= 0;
  if (!ok)
    error_set(error, STATUS_INPUT, "cannot keep a copy of the input: %s", strerror(errno));
  if (copy >= 0)
    close(copy);
  clearerr(stdin);
  return ok;
}

Status spatial_input_read(SpatialInput *input, const Arguments *arguments) {
  *input = (SpatialInput){.spatial = {.space = &input->input.space, .source = &input->source}};
  const char *path = arguments->operands.items[0];
  Error error;
  if (!design_options_read(arguments, &input->spatial.shape, &error) ||
      !keep_source(&path, &input->source, &error))
    return report_error(&error);
  Status status = input_needs_derivation(input_read_space(&input->input, arguments, path));
  input->spatial.name = input->input.document.name;
  return status;
}

void spatial_input_free(SpatialInput *input) {
  input_free(&input->input);
  text_free(&input->source);
}
