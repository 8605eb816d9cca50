#include "plan/selectors.h"

#include <stdlib.h>

void selector_start(Selector *selector, const mpz_t first_bound) {
  mpz_ptr bound = allocate(1, sizeof *bound);
  mpz_init_set(bound, first_bound);
  PUSH(selector->bounds, bound);
}

void selector_add_wire(Selector *selector, uint32_t use, const mpz_t numbers) {
  selector_start(selector, selector->bounds.items[selector->wires.count]);
  PUSH(selector->wires, use);
  mpz_ptr end = selector->bounds.items[selector->wires.count];
  mpz_add(end, end, numbers);
}

static void selector_free(Selector *selector) {
  for (size_t i = 0; i < selector->bounds.count; i++) {
    mpz_clear(selector->bounds.items[i]);
    free(selector->bounds.items[i]);
  }
  free(selector->bounds.items);
  free(selector->wires.items);
  free(selector->name);
  free(selector->active);
}

void selectors_free(Selectors *selectors) {
  for (size_t i = 0; i < selectors->count; i++)
    selector_free(&selectors->items[i]);
  free(selectors->items);
}

static bool can_share(const Selector *selector, uint32_t row) {
  return selector->input == row && selector->width > NARROW_BITS && !selector->closed &&
         selector->wires.count <= 2;
}

void selectors_share(Selectors *selectors, uint32_t row) {
  bool any_choice = false;
  for (size_t i = 0; i < selectors->count; i++)
    any_choice |= can_share(&selectors->items[i], row) && selectors->items[i].wires.count > 1;
  for (size_t i = 0; i < selectors->count; i++)
    selectors->items[i].shared = any_choice && can_share(&selectors->items[i], row);
}
