// Writes the input port of the exported grid for the first COUNT assignments of a space, as 32-bit
// words, so that a peer can be timed without the cost of making them.
// Usage: bench-inputs FILE SPACE COUNT OUT
#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/file.h"
#include "formats/document.h"
#include "rtl/design.h"

static size_t port_words(const Space *space) {
  const Grid *grid = &space->grid;
  size_t bits = space->kind == SPACE_ROUTES
                    ? bits_needed_below(space->size)
                    : grid_moves(grid) * (grid_target_bits(grid) + grid_label_bits(grid));
  return (bits + 31) / 32;
}

static bool write_inputs(const Space *space, size_t count, const char *path, Error *error) {
  size_t words = port_words(space);
  uint32_t *inputs = allocate(count * words, sizeof *inputs);
  mpz_t number, port;
  mpz_inits(number, port, NULL);
  for (size_t i = 0; i < count && mpz_cmp_ui(space->size, i) > 0; i++) {
    mpz_set_ui(number, i);
    design_first(space, number, port);
    mpz_export(inputs + i * words, NULL, -1, sizeof *inputs, 0, 0, port);
  }
  bool ok = file_write(path, inputs, count * words * sizeof *inputs, error);
  mpz_clears(number, port, NULL);
  free(inputs);
  return ok;
}

int main(int count, char **words) {
  Document document = {0};
  Space space = {0};
  SpaceKind kind;
  Error error = {.message = "usage: bench-inputs FILE SPACE COUNT OUT"};
  bool ok = count == 5 && space_parse_kind(words[2], &kind, &error) &&
            document_read(&document, words[1], &error) &&
            (!document.violation || FAIL(&error, STATUS_INPUT, "not a valid DLDS")) &&
            space_build(&space, &document.proof, kind, &error) &&
            write_inputs(&space, strtoul(words[3], NULL, 10), words[4], &error);
  if (!ok)
    fprintf(stderr, "bench-inputs: %s\n", error.message);
  space_free(&space);
  document_free(&document);
  return ok ? STATUS_OK : STATUS_INPUT;
}
