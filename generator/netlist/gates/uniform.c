// The uniform grid, row by row: dlds_selector for each token, dlds_slots, and the cells.
#include <stdlib.h>

#include "base/bits.h"
#include "netlist/gates/grid.h"
#include "netlist/gates/node.h"
#include "plan/uniform.h"

// In unary: at_least[k] says that there are more than k.
typedef struct {
  Literal at_least[3];
} Tally;

typedef struct {
  Tally tokens, wires; // that leave it
  Tally entered;       // the wires that have entered it
} CellAbove;

typedef struct {
  Aig *aig;
  const Space *space;
  const Grid *grid;
  GridOutputs *outputs;
  uint32_t step;
  uint64_t **reach; // by token: the columns that it can be in
  Literal *alive;   // by token
  CellAbove *above; // by column
  Literal *filled;  // by slot of the row
  Literal *vectors; // column c's at c·N
} Builder;

static void tally_add(Aig *aig, Tally *tally, Literal one) {
  for (size_t k = COUNT_OF(tally->at_least); k--;)
    aig_gather(aig, &tally->at_least[k], k ? tally->at_least[k - 1] : HIGH, one);
}

typedef Literal Comparison(Aig *, const Literal *, unsigned, const mpz_t);

static Literal compare(Aig *aig, Comparison *comparison, const Literal *number, unsigned bits,
                       mp_limb_t value) {
  mpz_t constant;
  return comparison(aig, number, bits, mpz_roinit_n(constant, &value, 1));
}

static const Literal *move_bits(const Builder *builder, uint32_t token, uint32_t step) {
  const Grid *grid = builder->grid;
  size_t move = (size_t)token * grid->height + step;
  return builder->aig->input.bits.items + move * (grid_target_bits(grid) + grid_label_bits(grid));
}

static Literal target_is(const Builder *builder, Comparison *comparison, uint32_t token,
                         uint32_t step, uint32_t value) {
  return compare(builder->aig, comparison, move_bits(builder, token, step),
                 grid_target_bits(builder->grid), value);
}

static Literal label_is(const Builder *builder, Comparison *comparison, uint32_t token,
                        uint32_t value) {
  const Literal *label = move_bits(builder, token, builder->step) + grid_target_bits(builder->grid);
  return compare(builder->aig, comparison, label, grid_label_bits(builder->grid), value);
}

// As dlds_in_space.
static Literal move_is_allowed(const Builder *builder, uint32_t token, Literal stops,
                               Literal known_target) {
  Aig *aig = builder->aig;
  Literal allowed =
      aig_and(aig, known_target, label_is(builder, aig_below, token, builder->grid->labels));
  if (builder->space->kind != SPACE_WIRED)
    return allowed;
  if (builder->step)
    allowed =
        aig_and(aig, allowed, negated(target_is(builder, aig_equals, token, builder->step - 1, 0)));
  return aig_choose(aig, stops, label_is(builder, aig_equals, token, 0), allowed);
}

static void build_selector(Builder *builder, uint32_t token) {
  Aig *aig = builder->aig;
  const Grid *grid = builder->grid;
  uint32_t step = builder->step;
  Literal stops = target_is(builder, aig_equals, token, step, 0);
  Literal known_target = target_is(builder, aig_below, token, step, grid->width + 1);
  builder->outputs->member =
      aig_and(aig, builder->outputs->member, move_is_allowed(builder, token, stops, known_target));
  Literal moves = aig_and(aig, builder->alive[token], aig_and(aig, known_target, negated(stops)));
  builder->alive[token] = moves;
  for (uint32_t c = 0; c < grid->width; c++) {
    if (!bits_test(builder->reach[token], c))
      continue;
    Literal leaves =
        aig_and(aig, moves, step ? target_is(builder, aig_equals, token, step - 1, c + 1) : HIGH);
    tally_add(aig, &builder->above[c].tokens, leaves);
    for (size_t w = 0; w < grid->columns[c].wires.count; w++) {
      Move wire = grid->columns[c].wires.items[w];
      Literal right_move = target_is(builder, aig_equals, token, step, wire.target);
      right_move = aig_and(aig, right_move, label_is(builder, aig_equals, token, wire.label));
      aig_gather(aig, &builder->filled[builder->grid->first_slot[wire.target - 1] + wire.label],
                 leaves, right_move);
    }
  }
  uniform_spread(grid, builder->reach[token], NONE);
}

// Whether as many wires leave the cell above as tokens do. A token that is short of one is stray.
static void check_cell_above(Builder *builder, uint32_t c, bool hints) {
  Aig *aig = builder->aig;
  const Column *column = &builder->grid->columns[c];
  CellAbove *cell = &builder->above[c];
  for (size_t w = 0; w < column->wires.count; w++) {
    Move wire = column->wires.items[w];
    tally_add(aig, &cell->wires,
              builder->filled[builder->grid->first_slot[wire.target - 1] + wire.label]);
  }
  size_t most_tokens = 1;
  for (size_t label = 0; builder->step && label < column->slots.count; label++)
    if (column->slots.items[label].kind == SLOT_MINOR && column->slots.items[label].source != NONE)
      most_tokens = 2;
  for (size_t k = 0; k < most_tokens; k++)
    aig_gather(aig, &builder->outputs->invalid, cell->tokens.at_least[k],
               negated(cell->wires.at_least[k]));
  cell->entered.at_least[2] = LOW;
  for (size_t k = 0; hints && k < COUNT_OF(cell->wires.at_least); k++) {
    Literal gained = aig_and(aig, cell->wires.at_least[k], negated(cell->entered.at_least[k]));
    builder->outputs->conserved = aig_and(aig, builder->outputs->conserved, negated(gained));
  }
  *cell = (CellAbove){0};
}

static void build_cell(Builder *builder, uint32_t c, Literal *vector) {
  Aig *aig = builder->aig;
  const Column *column = &builder->grid->columns[c];
  size_t width = builder->grid->width;
  const Literal *filled = builder->filled + builder->grid->first_slot[c];
  Literal *passes = allocate(column->slots.count, sizeof *passes);
  builder->outputs->invalid =
      aig_or(aig, builder->outputs->invalid, node_control(aig, column, NULL, filled, passes));
  for (size_t label = 0; label < column->slots.count; label++) {
    Slot slot = column->slots.items[label];
    tally_add(aig, &builder->above[c].entered, filled[label]);
    for (size_t bit = 0; slot.source != NONE && bit < width; bit++)
      if (slot.kind != SLOT_INTRO || bit != column->discharges)
        aig_gather(aig, &vector[bit], passes[label], builder->vectors[slot.source * width + bit]);
  }
  if (c == builder->grid->goal)
    builder->outputs->reached = aig_any(aig, filled, column->slots.count);
  free(passes);
}

static void build_row(Builder *builder, bool hints) {
  size_t width = builder->grid->width;
  builder->filled = allocate(builder->grid->first_slot[width], sizeof(Literal));
  for (uint32_t token = 0; token < width; token++)
    build_selector(builder, token);
  for (uint32_t c = 0; c < width; c++)
    check_cell_above(builder, c, hints);
  Literal *vectors = allocate(width * width, sizeof *vectors);
  for (uint32_t c = 0; c < width; c++)
    build_cell(builder, c, vectors + c * width);
  free(builder->filled);
  free(builder->vectors);
  builder->vectors = vectors;
  PUSH(builder->aig->row_ends, (uint32_t)builder->aig->gates.count);
}

bool gates_of_uniform(Aig *aig, const Space *space, bool hints, GridOutputs *outputs,
                      Error *error) {
  const Grid *grid = &space->grid;
  if (!uniform_check_size(grid, error))
    return false;
  size_t width = grid->width;
  Builder builder = {aig,
                     space,
                     grid,
                     outputs,
                     .reach = allocate(width, sizeof(uint64_t *)),
                     .alive = allocate(width, sizeof(Literal)),
                     .above = allocate(width, sizeof(CellAbove)),
                     .vectors = allocate(width * width, sizeof(Literal))};
  for (size_t c = 0; c < width; c++) {
    bits_set(builder.reach[c] = bits_new(width), c);
    builder.alive[c] = builder.above[c].entered.at_least[0] = builder.vectors[c * width + c] = HIGH;
  }
  outputs->invalid = LOW;
  outputs->member = outputs->conserved = HIGH;
  for (; builder.step < grid->height && !aig_is_full(aig); builder.step++)
    build_row(&builder, hints);
  for (size_t c = 0; c < width; c++) {
    outputs->deps[c] = builder.vectors[grid->goal * width + c];
    free(builder.reach[c]);
  }
  free(builder.reach);
  free(builder.alive);
  free(builder.above);
  free(builder.vectors);
  return true;
}
