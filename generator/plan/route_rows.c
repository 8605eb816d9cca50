#include "plan/route_rows.h"

#include <stdlib.h>

#include "base/bits.h"

// Past these, simulators and synthesis give up or take hours.
enum { MAX_WIRES = 200000, MAX_BUS_BITS = 8192, MAX_ROUTE_BITS = 1024 };

// A cell with more hypotheses above it takes the whole bus, which lets synthesis share one gate per
// bit among all such cells of a row.
enum { MOST_OWN_BITS = 4 };

static void choose_cell_bits(RouteRows *rows) {
  const Proof *proof = rows->space->proof;
  const Derivation *derivation = &proof->derivation;
  bool *whole = allocate(derivation->cells.count, sizeof *whole);
  rows->cell_bits = allocate(derivation->cells.count, sizeof *rows->cell_bits);
  for (uint32_t p = (uint32_t)derivation->placements.count; p--;) {
    const Step *step = placement_step(derivation, p);
    uint32_t cell = derivation->placements.items[p].cell;
    Indices *bits = &rows->cell_bits[cell];
    if (!step->premise_count)
      PUSH(*bits, rows->bit_of[proof_column(proof, step->formula)]);
    for (uint32_t i = 0; i < step->premise_count; i++) {
      uint32_t above = derivation->placements.items[placement_premise(derivation, p, i)].cell;
      whole[cell] |= whole[above];
      for (size_t k = 0; k < rows->cell_bits[above].count; k++)
        PUSH(*bits, rows->cell_bits[above].items[k]);
    }
    indices_sort_unique(bits);
    whole[cell] |= bits->count > MOST_OWN_BITS;
    bits->count = whole[cell] ? 0 : bits->count;
  }
  free(whole);
}

bool route_rows_plan(RouteRows *rows, const Space *space, Error *error) {
  const Derivation *derivation = &space->proof->derivation;
  *rows = (RouteRows){.space = space,
                      .registered = bits_new(derivation->height + 1ul),
                      .bit_of = allocate_indices(space->grid.width)};
  for (size_t i = 0; i < space->routes.starts.count; i++) {
    uint32_t column = proof_column(
        space->proof, placement_step(derivation, space->routes.starts.items[i])->formula);
    if (rows->bit_of[column] == NONE) {
      rows->bit_of[column] = (uint32_t)rows->bit_columns.count;
      PUSH(rows->bit_columns, column);
    }
  }
  size_t wires = derivation->placement_premises.count;
  unsigned route_bits = bits_needed_below(space->size);
  if (wires <= MAX_WIRES && rows->bit_columns.count <= MAX_BUS_BITS &&
      route_bits <= MAX_ROUTE_BITS) {
    choose_cell_bits(rows);
    return true;
  }
  return FAIL(error, STATUS_INPUT,
              "the grid is too large to emit: it has %zu wires, %zu hypotheses and route numbers "
              "of %u bits\n"
              "  the limits are %d, %d and %d; dlds check takes far larger proofs",
              wires, rows->bit_columns.count, route_bits, MAX_WIRES, MAX_BUS_BITS, MAX_ROUTE_BITS);
}

void route_rows_free(RouteRows *rows) {
  free(rows->bit_columns.items);
  free(rows->registered);
  free(rows->bit_of);
  for (size_t cell = 0; rows->cell_bits && cell < rows->space->proof->derivation.cells.count;
       cell++)
    free(rows->cell_bits[cell].items);
  free(rows->cell_bits);
}

unsigned route_rows_stage(RouteRows *rows, unsigned most_rows, uint32_t most_cells) {
  const Derivation *derivation = &rows->space->proof->derivation;
  uint32_t *cells_of_row = allocate(derivation->height + 1ul, sizeof *cells_of_row);
  for (size_t cell = 0; cell < derivation->cells.count; cell++)
    cells_of_row[derivation->height - derivation->cells.items[cell].level]++;
  unsigned registers = 0;
  for (uint32_t row = 0, first = 0, cells = 0; row < derivation->height; row++) {
    cells += cells_of_row[row];
    if (row + 1 - first < most_rows && cells + cells_of_row[row + 1] <= most_cells)
      continue;
    bits_set(rows->registered, row);
    registers++;
    first = row + 1;
    cells = 0;
  }
  free(cells_of_row);
  return registers;
}
