#include "plan/wiring.h"

#include <stdlib.h>

static bool is_claimed(const RouteCell *cell, size_t since, uint32_t label) {
  for (size_t i = since; i < cell->claims.count; i++)
    if (cell->claims.items[i].label == label)
      return true;
  return false;
}

// A formula may be the source of several slots. The best is the partner of the slot claimed last;
// the next best belongs to a gate with as many slots as there are premises.
static uint32_t best_slot(const RouteCell *cell, size_t since, const Column *from,
                          uint32_t premises) {
  uint32_t best = NONE;
  int best_score = -1;
  size_t low = 0, high = from->wires.count; // the wires are sorted by target
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (from->wires.items[middle].target <= cell->column)
      low = middle + 1;
    else
      high = middle;
  }
  for (; low < from->wires.count && from->wires.items[low].target == cell->column + 1; low++) {
    uint32_t label = from->wires.items[low].label;
    SlotKind kind = cell->slots->slots.items[label].kind;
    int score = kind == SLOT_MINOR   ? 2 * is_claimed(cell, since, label - 1)
                : kind == SLOT_MAJOR ? premises > 1
                                     : premises == 1;
    if (score > best_score && !is_claimed(cell, since, label)) {
      best = label;
      best_score = score;
    }
  }
  return best;
}

static void claim_slots(RouteCell *cell, const RouteRows *rows, uint32_t placement) {
  const Proof *proof = rows->space->proof;
  const Derivation *derivation = &proof->derivation;
  uint32_t count = placement_step(derivation, placement)->premise_count;
  const uint32_t *uses =
      rows->space->routes.premise_use + derivation->placements.items[placement].first_premise;
  size_t since = cell->claims.count;
  if (!count)
    PUSH(cell->claims, (Claim){0, placement, cell->column, NONE});
  for (uint32_t i = 0; i < count; i++) {
    const Step *premise = placement_step(derivation, placement_premise(derivation, placement, i));
    uint32_t source = proof_column(proof, premise->formula);
    uint32_t label = best_slot(cell, since, &rows->space->grid.columns[source], count);
    PUSH(cell->claims, (Claim){label, placement, source, uses[i]});
  }
}

static Indices wired_labels(const RouteCell *cell) {
  Indices labels = {0};
  for (size_t i = 0; i < cell->claims.count; i++) {
    uint32_t label = cell->claims.items[i].label;
    if (label == NONE)
      continue;
    SlotKind kind = cell->slots->slots.items[label].kind;
    PUSH(labels, label);
    if (kind == SLOT_MAJOR || kind == SLOT_MINOR)
      PUSH(labels, kind == SLOT_MAJOR ? label + 1 : label - 1);
  }
  if (!labels.count)
    PUSH(labels, 0);
  indices_sort_unique(&labels);
  return labels;
}

RouteCells route_cells_wire(const RouteRows *rows, uint32_t row) {
  const Space *space = rows->space;
  const Derivation *derivation = &space->proof->derivation;
  const uint32_t *range = &derivation->level_start.items[derivation->height - row];
  uint32_t first_cell = derivation->placements.items[range[0]].cell;
  RouteCells cells = {0};
  for (uint32_t cell = first_cell; cell < derivation->cells.count &&
                                   derivation->cells.items[cell].level == derivation->height - row;
       cell++) {
    uint32_t column = proof_column(space->proof, derivation->cells.items[cell].formula);
    PUSH(cells, (RouteCell){.column = column,
                            .slots = &space->grid.columns[column],
                            .bits = &rows->cell_bits[cell]});
  }
  for (uint32_t p = range[0]; cells.count && p < range[1]; p++)
    claim_slots(&cells.items[derivation->placements.items[p].cell - first_cell], rows, p);
  for (size_t i = 0; i < cells.count; i++)
    cells.items[i].labels = wired_labels(&cells.items[i]);
  return cells;
}

void route_cells_free(RouteCells *cells) {
  for (size_t i = 0; i < cells->count; i++) {
    free(cells->items[i].claims.items);
    free(cells->items[i].labels.items);
  }
  free(cells->items);
}
