#include "grid/route_sweep.h"

#include <stdlib.h>

#include "base/bits.h"

// A route's vector is its own hypothesis or zero, so its state is two flags. Without either it is
// open.
enum { DISCHARGED = 1, ILL_FORMED = 2, STATES = 4 };

void route_sweep_init(RouteSweep *sweep, const RouteLegs *legs) {
  *sweep = (RouteSweep){.legs = legs,
                        .effects = allocate_indices(legs->legs.count),
                        .stack = allocate(legs->space->grid.height + 2ul, sizeof(Branch))};
}

void route_sweep_free(RouteSweep *sweep) {
  free(sweep->effects);
  free(sweep->stack);
}

__attribute__((noinline)) static uint32_t learn_effect(RouteSweep *sweep, uint32_t index,
                                                       uint32_t column) {
  const Leg *leg = &sweep->legs->legs.items[index];
  uint32_t effect = (leg->ill_formed ? ILL_FORMED : 0) |
                    (leg_discharges(sweep->legs, leg, column) ? DISCHARGED : 0);
  sweep->effects[index] = column * STATES + effect;
  return effect;
}

// Fills the stack as if all earlier routes had been walked. Returns how many branches it holds.
static size_t seek(RouteSweep *sweep, size_t start, const mpz_t number) {
  const RouteLegs *legs = sweep->legs;
  const Routes *routes = &legs->space->routes;
  mpz_t rest;
  mpz_init(rest);
  mpz_sub(rest, number, routes->first_route[start]);
  size_t depth = 0;
  Branch at = {(uint32_t)start, 0};
  while (mpz_sgn(rest)) {
    const Leg *leg = &legs->legs.items[at.leg];
    mpz_srcptr below = routes->below[legs->heads.items[at.leg]];
    Branch sibling = {at.leg + 1, at.state};
    if (mpz_cmp(rest, below) >= 0) {
      mpz_sub(rest, rest, below);
      at = sibling;
      continue;
    }
    if (leg->has_sibling)
      sweep->stack[depth++] = sibling;
    at = (Branch){leg->next, at.state | learn_effect(sweep, at.leg, legs->columns.items[start])};
  }
  mpz_clear(rest);
  sweep->stack[depth++] = at;
  return depth;
}

typedef struct {
  uint64_t routes, open, ill_formed;
  uint64_t first_failure; // or UINT64_MAX
} Tally;

// Walks routes of one hypothesis until the stack is empty, or `most` are done. It is not inlined, so
// that its variables stay in registers.
__attribute__((noinline)) static Tally walk(RouteSweep *sweep, size_t depth, uint32_t column,
                                            bool assumed, uint64_t most) {
  const Leg *legs = sweep->legs->legs.items;
  const uint32_t *effects = sweep->effects;
  Branch *top = sweep->stack + depth - 1;
  uint32_t leg = top->leg, before = top->state;
  uint64_t left = most, open = 0, ill_formed = 0, first_failure = UINT64_MAX;
  for (;;) {
    uint32_t effect = effects[leg] ^ column * STATES;
    if (__builtin_expect(effect >= STATES, false))
      effect = learn_effect(sweep, leg, column);
    uint32_t state = before | effect;
    if (legs[leg].next != NONE) {
      if (legs[leg].has_sibling)
        *top++ = (Branch){leg + 1, before};
      leg = legs[leg].next;
      before = state;
      continue;
    }
    open += !state;
    ill_formed += state / ILL_FORMED;
    if (first_failure == UINT64_MAX && (ill_formed || (open && !assumed)))
      first_failure = most - left;
    if (!--left)
      break;
    if (legs[leg].has_sibling) {
      leg++;
      continue;
    }
    if (top == sweep->stack)
      break;
    top--;
    leg = top->leg;
    before = top->state;
  }
  return (Tally){most - left, open, ill_formed, first_failure};
}

uint64_t route_sweep_range(RouteSweep *sweep, Totals *totals, const mpz_t first, uint64_t count) {
  const Space *space = sweep->legs->space;
  size_t start = routes_start_of(&space->routes, first), depth = seek(sweep, start, first);
  uint64_t ill_formed = 0, undischarged = 0, failure = UINT64_MAX;
  for (uint64_t done = 0; done < count; depth = 1) {
    uint32_t column = sweep->legs->columns.items[start];
    bool assumed = bits_test(space->proof->assumed, column);
    Tally tally = walk(sweep, depth, column, assumed, count - done);
    if (tally.first_failure != UINT64_MAX && failure == UINT64_MAX)
      failure = done + tally.first_failure;
    if (tally.open)
      bits_set(totals->open, column);
    ill_formed += tally.ill_formed;
    undischarged += assumed ? 0 : tally.open;
    done += tally.routes;
    sweep->stack[0] = (Branch){(uint32_t)++start, 0};
  }
  mpz_add_ui(totals->assignments, totals->assignments, count);
  mpz_add_ui(totals->ill_formed, totals->ill_formed, ill_formed);
  mpz_add_ui(totals->undischarged, totals->undischarged, undischarged);
  return failure;
}
