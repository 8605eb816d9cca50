// The routes grid, reversibly. A route walks down the rows as it does in the Verilog:
//
// - The input is its number, and shrinks in place at each selector.
// - A qubit for each occurrence of the current row says that the route is there. It is erased as
// the
//   route leaves, and then serves another row.
// - The bus has a qubit for each hypothesis, which is set where it enters and cleared by a ⊃I.
// - What a row would forget stays in its *trail*, usually one qubit: which premise the route came
//   by, or that a dependency was discharged.
// - A row with an ill-formed occurrence has a fault qubit.
//
// At the root the outcome goes to the output, and the walk is undone.
#include <stdlib.h>

#include "base/bits.h"
#include "plan/selection.h"
#include "quantum/arithmetic.h"
#include "quantum/oracle.h"

typedef struct {
  Reversible *circuit;
  const Proof *proof;
  const Derivation *derivation;
  const Routes *routes;
  Qubit *at;         // by placement, or NONE
  Qubit *bus;        // by column, or NONE
  Indices trail;     // of the row that the route is entering, or has just entered
  Indices all_clear; // controls: no row has raised a fault
  Qubit waiting;     // the route's hypothesis is yet to come
  size_t next_start;
  uint32_t *premise_of_use; // which premise of its lower end a wire is
} Walk;

static Qubit borrow_once(Walk *walk, Qubit *qubit) {
  if (*qubit == NONE)
    *qubit = qubit_borrow(walk->circuit);
  return *qubit;
}

static Qubit trail_bit(Walk *walk, unsigned bit) {
  while (walk->trail.count <= bit)
    PUSH(walk->trail, qubit_borrow(walk->circuit));
  return walk->trail.items[bit];
}

// One way out of a selector. `here` says that the number is one of `left`; the first `count` of
// them leave, and the result is a qubit that says so. The last way takes `here` itself.
static Qubit split_off(Walk *walk, Qubit here, mpz_t left, const mpz_t count) {
  if (!mpz_cmp(left, count))
    return here;
  Qubit taken = qubit_borrow(walk->circuit);
  toggle_if_below(walk->circuit, taken, when(here), bits_to_choose(left), count);
  toggle(walk->circuit, here, when(taken), NONE);
  mpz_sub(left, left, count);
  // Higher bits are left wrong, since this route never reads them again.
  subtract_constant(walk->circuit, when(here), bits_to_choose(left), count);
  return taken;
}

// Takes over the qubit `wire`. The occurrence and the trail together tell the wire, and so erase
// it.
static void arrive(Walk *walk, Qubit wire, uint32_t placement, uint32_t premise) {
  uint32_t premises = placement_step(walk->derivation, placement)->premise_count;
  for (unsigned bit = 0; bit < bits_needed(premise); bit++)
    if (premise >> bit & 1)
      toggle(walk->circuit, trail_bit(walk, bit), when(wire), NONE);
  if (walk->at[placement] == NONE) {
    walk->at[placement] = wire;
    return;
  }
  Control came_by[1 + 32] = {when(walk->at[placement])};
  unsigned bits = bits_needed(premises - 1);
  for (unsigned bit = 0; bit < bits; bit++)
    came_by[1 + bit] = (premise >> bit & 1 ? when : unless)(trail_bit(walk, bit));
  toggle(walk->circuit, walk->at[placement], when(wire), NONE);
  toggle_if_all(walk->circuit, wire, came_by, 1 + bits);
  qubit_return(walk->circuit, wire);
}

static void leave(Walk *walk, uint32_t placement) {
  const Routes *routes = walk->routes;
  mpz_t left;
  mpz_init_set(left, routes->below[placement]);
  for (uint32_t use = routes->first_use[placement];
       use < routes->first_use[placement + 1] && !reversible_is_full(walk->circuit); use++)
    arrive(walk, split_off(walk, walk->at[placement], left, routes->below[routes->uses[use]]),
           routes->uses[use], walk->premise_of_use[use]);
  mpz_clear(left);
}

static void apply_rule(Walk *walk, uint32_t placement, Qubit *fault) {
  const Step *step = placement_step(walk->derivation, placement);
  Control here = when(walk->at[placement]);
  uint32_t discharged = proof_column(walk->proof, step_discharges(&walk->proof->formulas, step));
  if (step->rule == RULE_ILL_FORMED) {
    toggle(walk->circuit, borrow_once(walk, fault), here, NONE);
  } else if (discharged != NONE && walk->bus[discharged] != NONE) {
    // The route came by the only premise, so the trail is 0, and can take the bit.
    toggle(walk->circuit, trail_bit(walk, 0), here, when(walk->bus[discharged]));
    toggle(walk->circuit, walk->bus[discharged], here, when(trail_bit(walk, 0)));
  }
}

// Each hypothesis leaves for the next row at once, so that one qubit serves them all.
static void start_routes(Walk *walk, uint32_t level) {
  const Routes *routes = walk->routes;
  mpz_t left;
  mpz_init(left);
  for (; walk->next_start < routes->starts.count && !reversible_is_full(walk->circuit);
       walk->next_start++) {
    uint32_t start = routes->starts.items[walk->next_start];
    if (placement_level(walk->derivation, start) != level)
      break;
    mpz_sub(left, routes_total(routes), routes->first_route[walk->next_start]);
    walk->at[start] = split_off(walk, walk->waiting, left, routes->below[start]);
    uint32_t column = proof_column(walk->proof, placement_step(walk->derivation, start)->formula);
    toggle(walk->circuit, borrow_once(walk, &walk->bus[column]), when(walk->at[start]), NONE);
    leave(walk, start);
  }
  mpz_clear(left);
}

static void walk_row(Walk *walk, uint32_t level) {
  const uint32_t *range = &walk->derivation->level_start.items[level];
  Qubit fault = NONE;
  for (uint32_t p = range[0]; p < range[1]; p++)
    if (placement_step(walk->derivation, p)->premise_count)
      apply_rule(walk, p, &fault);
  if (fault != NONE)
    PUSH(walk->all_clear, unless(fault));
  walk->trail.count = 0;
  for (uint32_t p = range[0]; p < range[1]; p++)
    if (placement_step(walk->derivation, p)->premise_count)
      leave(walk, p);
  start_routes(walk, level);
}

// A number past the last route never starts.
static void admit(Walk *walk) {
  mpz_srcptr total = routes_total(walk->routes);
  walk->waiting = qubit_borrow(walk->circuit);
  if (mpz_sizeinbase(total, 2) > walk->circuit->inputs)
    toggle(walk->circuit, walk->waiting, NONE, NONE);
  else
    toggle_if_below(walk->circuit, walk->waiting, NONE, walk->circuit->inputs, total);
}

// At most one bit of the bus is set, so their parity is their OR.
static void gather_open(Walk *walk) {
  Qubit open = NONE;
  for (uint32_t c = 0; c < proof_width(walk->proof); c++)
    if (walk->bus[c] != NONE && !bits_test(walk->proof->assumed, c))
      toggle(walk->circuit, borrow_once(walk, &open), when(walk->bus[c]), NONE);
  if (open != NONE)
    PUSH(walk->all_clear, unless(open));
}

static uint32_t *premises_of_uses(const Routes *routes) {
  const Derivation *derivation = routes->derivation;
  const uint32_t *uses = routes->premise_use;
  uint32_t *premises = allocate_indices(derivation->placement_premises.count);
  for (uint32_t p = 0; p < derivation->placements.count; p++)
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++)
      premises[uses[derivation->placements.items[p].first_premise + i]] = i;
  return premises;
}

void oracle_of_routes(Reversible *circuit, const Space *space) {
  const Derivation *derivation = &space->proof->derivation;
  Walk walk = {circuit,
               space->proof,
               derivation,
               &space->routes,
               .at = allocate_indices(derivation->placements.count),
               .bus = allocate_indices(space->grid.width),
               .premise_of_use = premises_of_uses(&space->routes)};
  admit(&walk);
  for (uint32_t level = derivation->height + 1; level-- && !reversible_is_full(circuit);)
    walk_row(&walk, level);
  gather_open(&walk);
  size_t end = circuit->gates.count;
  toggle(circuit, reversible_output(circuit), NONE, NONE);
  toggle_if_all(circuit, reversible_output(circuit), walk.all_clear.items, walk.all_clear.count);
  reversible_undo(circuit, 0, end);
  free(walk.at);
  free(walk.bus);
  free(walk.trail.items);
  free(walk.all_clear.items);
  free(walk.premise_of_use);
}
