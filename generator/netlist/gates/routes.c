// In the Verilog each cell of a row masks the whole bus. Here the masks are joined first: a bit
// goes on if some cell passes it, so a row costs a few gates for each cell and for each bit, and
// not their product. That is the distributive law alone, and assumes nothing of the route.
#include <stdlib.h>

#include "netlist/gates/grid.h"
#include "netlist/gates/node.h"
#include "netlist/gates/selectors.h"
#include "plan/wiring.h"

typedef struct {
  Aig *aig;
  const RouteRows *rows;
  RouteSignals signals;
  Literal *bus;
  Indices faults;
  Literal *filled, *carried, *passes; // by label, for the cell at hand
} Builder;

// What the cells of a row do with the bus.
typedef struct {
  Indices all;             // each says that all bits pass
  Indices all_but, but;    // each of the first says that all pass but that bit of the second
  Literal *one, *entering; // by bit: it passes; its hypothesis enters
} Masks;

static void add_mask(Builder *builder, Masks *masks, const RouteCell *cell, uint32_t label) {
  Literal carries = aig_and(builder->aig, builder->passes[label], builder->carried[label]);
  uint32_t column =
      cell->slots->slots.items[label].kind == SLOT_INTRO ? cell->slots->discharges : NONE;
  uint32_t cleared = column == NONE ? NONE : builder->rows->bit_of[column];
  for (size_t i = 0; i < cell->bits->count; i++) {
    uint32_t bit = cell->bits->items[i];
    if (bit != cleared)
      masks->one[bit] = aig_or(builder->aig, masks->one[bit], carries);
  }
  if (cell->bits->count)
    return;
  if (cleared == NONE) {
    PUSH(masks->all, carries);
  } else {
    PUSH(masks->all_but, carries);
    PUSH(masks->but, cleared);
  }
}

static void build_cell(Builder *builder, Masks *masks, const RouteCell *cell) {
  Aig *aig = builder->aig;
  Literal hypothesis = LOW;
  for (size_t i = 0; i < cell->labels.count; i++)
    builder->filled[cell->labels.items[i]] = builder->carried[cell->labels.items[i]] = LOW;
  for (size_t i = 0; i < cell->claims.count; i++) {
    Claim claim = cell->claims.items[i];
    Literal at = builder->signals.at[claim.placement];
    if (claim.label == NONE) {
      PUSH(builder->faults, at);
      continue;
    }
    builder->filled[claim.label] = aig_or(aig, builder->filled[claim.label], at);
    if (claim.use == NONE)
      hypothesis = at;
    else
      builder->carried[claim.label] =
          aig_or(aig, builder->carried[claim.label], builder->signals.wire[claim.use]);
  }
  PUSH(builder->faults,
       node_control(aig, cell->slots, &cell->labels, builder->filled, builder->passes));
  for (size_t i = 0; i < cell->labels.count; i++)
    add_mask(builder, masks, cell, cell->labels.items[i]);
  if (hypothesis != LOW)
    masks->entering[builder->rows->bit_of[cell->column]] =
        aig_and(aig, builder->passes[0], hypothesis);
}

// Replaces each literal by the OR of `outside` and all the others.
static void any_other(Aig *aig, Literal *bits, size_t count, Literal outside) {
  if (count == 1) {
    bits[0] = outside;
    return;
  }
  size_t half = count / 2;
  Literal lower = aig_any(aig, bits, half), upper = aig_any(aig, bits + half, count - half);
  any_other(aig, bits, half, aig_or(aig, outside, upper));
  any_other(aig, bits + half, count - half, aig_or(aig, outside, lower));
}

static void apply_masks(Builder *builder, const Masks *masks) {
  Aig *aig = builder->aig;
  size_t width = builder->rows->bit_columns.count;
  Literal *mask = allocate(width, sizeof *mask);
  for (size_t i = 0; i < masks->but.count; i++)
    mask[masks->but.items[i]] = aig_or(aig, mask[masks->but.items[i]], masks->all_but.items[i]);
  Indices clearing = {0};
  for (size_t bit = 0; bit < width; bit++)
    if (mask[bit] != LOW)
      PUSH(clearing, mask[bit]);
  PUSH(clearing, LOW); // stands for the bits that no cell clears
  any_other(aig, clearing.items, clearing.count, aig_any(aig, masks->all.items, masks->all.count));
  for (size_t bit = 0, next = 0; bit < width; bit++) {
    Literal passes = clearing.items[mask[bit] != LOW ? next++ : clearing.count - 1];
    passes = aig_and(aig, builder->bus[bit], aig_or(aig, passes, masks->one[bit]));
    builder->bus[bit] = aig_or(aig, passes, masks->entering[bit]);
  }
  free(clearing.items);
  free(mask);
}

static void build_cells(Builder *builder, uint32_t row) {
  size_t width = builder->rows->bit_columns.count;
  Masks masks = {.one = allocate(width, sizeof(Literal)),
                 .entering = allocate(width, sizeof(Literal))};
  RouteCells cells = route_cells_wire(builder->rows, row);
  for (size_t i = 0; i < cells.count; i++)
    build_cell(builder, &masks, &cells.items[i]);
  apply_masks(builder, &masks);
  route_cells_free(&cells);
  free(masks.all.items);
  free(masks.all_but.items);
  free(masks.but.items);
  free(masks.one);
  free(masks.entering);
}

static void build_selection(Builder *builder, Selection *selection, uint32_t row) {
  const Routes *routes = selection->routes;
  const Derivation *derivation = routes->derivation;
  const uint32_t *range = &derivation->level_start.items[derivation->height - row];
  Literal *at = builder->signals.at, *wire = builder->signals.wire;
  for (uint32_t p = range[0]; p < range[1]; p++) {
    const uint32_t *uses =
        builder->rows->space->routes.premise_use + derivation->placements.items[p].first_premise;
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++)
      at[p] = aig_or(builder->aig, at[p], wire[uses[i]]);
    if (p)
      wire[routes->first_use[p]] = at[p]; // unless a selector drives it
  }
  if (row == derivation->height)
    return;
  size_t start = selection->next_start;
  SelectionRow plan = selection_plan_row(selection, row, false);
  selectors_build(builder->aig, &plan, &builder->signals);
  selectors_free(&plan.selectors);
  for (; start < selection->next_start; start++) {
    const uint32_t *uses = &routes->first_use[routes->starts.items[start]];
    at[routes->starts.items[start]] = aig_any(builder->aig, wire + uses[0], uses[1] - uses[0]);
  }
}

static void build_rows(Aig *aig, const RouteRows *rows, GridOutputs *outputs) {
  const Space *space = rows->space;
  const Derivation *derivation = &space->proof->derivation;
  outputs->member =
      aig_below(aig, aig->input.bits.items, (unsigned)aig->input.bits.count, space->size);
  Builder builder = {aig,
                     rows,
                     {.waiting = outputs->member,
                      .at = allocate(derivation->placements.count, sizeof(Literal)),
                      .wire = allocate(derivation->placement_premises.count, sizeof(Literal))},
                     .bus = allocate(rows->bit_columns.count, sizeof(Literal)),
                     .filled = allocate(space->grid.labels, sizeof(Literal)),
                     .carried = allocate(space->grid.labels, sizeof(Literal)),
                     .passes = allocate(space->grid.labels, sizeof(Literal))};
  if (!derivation->height)
    builder.signals.at[0] = outputs->member;
  Selection selection = selection_begin(&space->routes);
  for (uint32_t row = 0; row <= derivation->height && !aig_is_full(aig); row++) {
    build_selection(&builder, &selection, row);
    build_cells(&builder, row);
  }
  PUSH(builder.faults, negated(builder.signals.at[0]));
  outputs->invalid = aig_any(aig, builder.faults.items, builder.faults.count);
  outputs->reached = outputs->conserved = HIGH;
  for (size_t bit = 0; bit < rows->bit_columns.count; bit++)
    outputs->deps[rows->bit_columns.items[bit]] = builder.bus[bit];
  free(builder.signals.at);
  free(builder.signals.wire);
  free(builder.signals.number);
  free(builder.bus);
  free(builder.faults.items);
  free(builder.filled);
  free(builder.carried);
  free(builder.passes);
}

bool gates_of_routes(Aig *aig, const Space *space, GridOutputs *outputs, Error *error) {
  RouteRows rows;
  bool ok = route_rows_plan(&rows, space, error);
  if (ok)
    build_rows(aig, &rows, outputs);
  route_rows_free(&rows);
  return ok;
}
