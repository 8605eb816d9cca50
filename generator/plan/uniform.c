#include "plan/uniform.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"

size_t uniform_move_bits(const Grid *grid) {
  return grid_target_bits(grid) + grid_label_bits(grid);
}

size_t uniform_path_bits(const Grid *grid) {
  return grid->height * uniform_move_bits(grid);
}

bool uniform_check_size(const Grid *grid, Error *error) {
  if (!grid->height)
    return FAIL(error, STATUS_INPUT,
                "the derivation is a single hypothesis, so its uniform grid has one row and no "
                "inputs\n  there is no circuit to make; the default space, routes, has one");
  size_t crossings = grid_moves(grid) * grid_slots(grid);
  if (grid->width <= MAX_UNIFORM_COLUMNS && grid->height <= MAX_UNIFORM_HEIGHT &&
      crossings <= MAX_UNIFORM_CROSSINGS)
    return true;
  return FAIL(error, STATUS_INPUT,
              "the uniform grid is too large to emit: %u columns, height %u, %zu input bits and "
              "%zu crossings of a token with a slot\n"
              "  the limits are %d columns, height %d and %d crossings\n"
              "  the default space, routes, keeps only the proof's own cells",
              grid->width, grid->height, grid->width * uniform_path_bits(grid), crossings,
              MAX_UNIFORM_COLUMNS, MAX_UNIFORM_HEIGHT, MAX_UNIFORM_CROSSINGS);
}

void uniform_spread(const Grid *grid, uint64_t *columns, uint32_t bit) {
  uint64_t *next = bits_new(grid->width);
  for (uint32_t c = 0; c < grid->width; c++)
    for (size_t w = 0; bits_test(columns, c) && w < grid->columns[c].wires.count; w++) {
      Move wire = grid->columns[c].wires.items[w];
      const Column *target = &grid->columns[wire.target - 1];
      if (bit == NONE || bit != target->discharges ||
          target->slots.items[wire.label].kind != SLOT_INTRO)
        bits_set(next, wire.target - 1);
    }
  memcpy(columns, next, bits_words(grid->width) * sizeof *next);
  free(next);
}
