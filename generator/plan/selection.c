#include "plan/selection.h"

#include "base/bits.h"

unsigned bits_to_choose(const mpz_t count) {
  return mpz_cmp_ui(count, 1) > 0 ? bits_needed_below(count) : 0;
}

static unsigned bits_waiting(const Routes *routes, size_t start) {
  mpz_t left;
  mpz_init(left);
  mpz_sub(left, routes_total(routes), routes->first_route[start]);
  unsigned bits = mpz_sgn(left) ? bits_needed_below(left) : 0;
  mpz_clear(left);
  return bits;
}

static unsigned bits_travelling(const Routes *routes, uint32_t level) {
  const Derivation *derivation = routes->derivation;
  unsigned most = 0;
  for (uint32_t p = derivation->level_start.items[level];
       p < derivation->level_start.items[level + 1]; p++)
    if (placement_step(derivation, p)->premise_count && bits_to_choose(routes->below[p]) > most)
      most = bits_to_choose(routes->below[p]);
  return most;
}

static void add_uses(Selector *selector, const Routes *routes, uint32_t placement) {
  for (uint32_t use = routes->first_use[placement]; use < routes->first_use[placement + 1]; use++)
    selector_add_wire(selector, use, routes->below[routes->uses[use]]);
}

// A wide fork reads all of the row's bits, so that those with equal bounds share a subtractor.
static Selector plan_fork(const Selection *selection, uint32_t row, uint32_t placement) {
  unsigned bits = bits_to_choose(selection->routes->below[placement]);
  Selector selector = {format_string("fork_%u", placement), placement,
                       format_string("at_%u", placement), row,
                       .width = bits <= NARROW_BITS ? bits : selection->rest_bits};
  mpz_t zero;
  mpz_init(zero);
  selector_start(&selector, zero);
  mpz_clear(zero);
  add_uses(&selector, selection->routes, placement);
  return selector;
}

// The waiting routes that start in this row and, at the end of a stage, those that wait on.
static Selector plan_entry(const Selection *selection, uint32_t row, size_t end, bool hands_on) {
  const Routes *routes = selection->routes;
  Selector selector = {format_string("entry_%u", row), NONE,
                       format_string("waiting_%u", selection->stage), selection->stage,
                       .width = selection->number_bits};
  mpz_t count;
  mpz_init(count);
  mpz_sub(count, routes->first_route[selection->next_start],
          routes->first_route[selection->stage_start]);
  selector.closed = mpz_sgn(count) || (!hands_on && end < routes->starts.count);
  selector_start(&selector, count);
  for (size_t start = selection->next_start; start < end; start++)
    add_uses(&selector, routes, routes->starts.items[start]);
  mpz_sub(count, routes_total(routes), routes->first_route[end]);
  if (hands_on)
    selector_add_wire(&selector, NONE, count);
  mpz_clear(count);
  return selector;
}

Selection selection_begin(const Routes *routes) {
  return (Selection){.routes = routes, .number_bits = bits_waiting(routes, 0)};
}

SelectionRow selection_plan_row(Selection *selection, uint32_t row, bool registered) {
  const Routes *routes = selection->routes;
  const Derivation *derivation = routes->derivation;
  uint32_t level = derivation->height - row;
  size_t end = selection->next_start;
  while (end < routes->starts.count &&
         placement_level(derivation, routes->starts.items[end]) == level)
    end++;
  unsigned number_bits = registered ? bits_waiting(routes, end) : 0;
  unsigned rest_bits = bits_travelling(routes, level - 1);
  SelectionRow plan = {.next_bits = number_bits > rest_bits ? number_bits : rest_bits,
                       .hands_on = number_bits};
  if (end > selection->next_start || plan.hands_on)
    PUSH(plan.selectors, plan_entry(selection, row, end, plan.hands_on));
  for (uint32_t p = derivation->level_start.items[level];
       p < derivation->level_start.items[level + 1]; p++)
    if (placement_step(derivation, p)->premise_count && bits_to_choose(routes->below[p]))
      PUSH(plan.selectors, plan_fork(selection, row, p));
  selectors_share(&plan.selectors, row);
  if (plan.hands_on) {
    selection->stage = row + 1;
    selection->stage_start = end;
    selection->number_bits = number_bits;
  }
  selection->next_start = end;
  selection->rest_bits = rest_bits;
  return plan;
}
