#include "logic/routes.h"

#include <stdlib.h>

enum { MAX_LIMBS = 1 << 26 }; // 512 MiB of counts

static void list_uses(Routes *routes) {
  const Derivation *derivation = routes->derivation;
  size_t count = derivation->placements.count;
  const Indices *premises = &derivation->placement_premises;
  routes->first_use = allocate(count + 2, sizeof *routes->first_use);
  routes->uses = allocate(premises->count, sizeof *routes->uses);
  routes->premise_use = allocate(premises->count, sizeof *routes->premise_use);
  for (size_t i = 0; i < premises->count; i++)
    routes->first_use[premises->items[i] + 2]++;
  for (size_t p = 2; p < count + 2; p++)
    routes->first_use[p] += routes->first_use[p - 1];
  for (uint32_t p = 0; p < count; p++)
    for (uint32_t i = 0; i < placement_step(derivation, p)->premise_count; i++) {
      uint32_t use = routes->first_use[placement_premise(derivation, p, i) + 1]++;
      routes->uses[use] = p;
      routes->premise_use[derivation->placements.items[p].first_premise + i] = use;
    }
}

static mpz_t *new_numbers(size_t count) {
  mpz_t *numbers = allocate(count, sizeof *numbers);
  for (size_t i = 0; i < count; i++)
    mpz_init(numbers[i]);
  return numbers;
}

static void free_numbers(mpz_t *numbers, size_t count) {
  for (size_t i = 0; numbers && i < count; i++)
    mpz_clear(numbers[i]);
  free(numbers);
}

bool routes_build(Routes *routes, Derivation *derivation, Error *error) {
  *routes = (Routes){0};
  if (!derivation_lay_out(derivation, error))
    return false;
  *routes = (Routes){.derivation = derivation, .below = new_numbers(derivation->placements.count)};
  list_uses(routes);
  size_t limbs = 0;
  mpz_set_ui(routes->below[0], 1);
  for (uint32_t p = 1; p < derivation->placements.count && limbs <= MAX_LIMBS; p++) {
    for (uint32_t use = routes->first_use[p]; use < routes->first_use[p + 1]; use++)
      mpz_add(routes->below[p], routes->below[p], routes->below[routes->uses[use]]);
    limbs += mpz_size(routes->below[p]);
  }
  const uint32_t *level_start = derivation->level_start.items;
  for (uint32_t level = derivation->height + 1; level--;)
    for (uint32_t p = level_start[level]; p < level_start[level + 1]; p++)
      if (placement_step(derivation, p)->rule == RULE_HYPOTHESIS)
        PUSH(routes->starts, p);
  mpz_t *first = routes->first_route = new_numbers(routes->starts.count + 1);
  for (size_t i = 0; i < routes->starts.count && limbs <= MAX_LIMBS; i++) {
    mpz_add(first[i + 1], first[i], routes->below[routes->starts.items[i]]);
    limbs += mpz_size(first[i + 1]);
  }
  return limbs <= MAX_LIMBS ||
         FAIL(error, STATUS_INPUT,
              "the proof has too many routes to number them in 512 MiB; use dlds check");
}

void routes_free(Routes *routes) {
  if (!routes->derivation)
    return;
  free_numbers(routes->below, routes->derivation->placements.count);
  free_numbers(routes->first_route, routes->starts.count + 1);
  free(routes->first_use);
  free(routes->uses);
  free(routes->premise_use);
  free(routes->starts.items);
  *routes = (Routes){0};
}

size_t routes_start_of(const Routes *routes, const mpz_t number) {
  size_t low = 0, high = routes->starts.count;
  while (high - low > 1) {
    size_t middle = low + (high - low) / 2;
    if (mpz_cmp(number, routes->first_route[middle]) < 0)
      high = middle;
    else
      low = middle;
  }
  return low;
}

void routes_decode(const Routes *routes, const mpz_t number, Indices *route) {
  size_t start = routes_start_of(routes, number);
  mpz_t rest;
  mpz_init(rest);
  mpz_sub(rest, number, routes->first_route[start]);
  route->count = 0;
  uint32_t placement = routes->starts.items[start];
  PUSH(*route, placement);
  while (placement) {
    const uint32_t *use = &routes->uses[routes->first_use[placement]];
    for (; mpz_cmp(rest, routes->below[*use]) >= 0; use++)
      mpz_sub(rest, rest, routes->below[*use]);
    placement = *use;
    PUSH(*route, placement);
  }
  mpz_clear(rest);
}

void routes_encode(const Routes *routes, const Indices *route, mpz_t number) {
  size_t start = 0;
  while (routes->starts.items[start] != route->items[0])
    start++;
  mpz_set(number, routes->first_route[start]);
  for (size_t i = 0; i + 1 < route->count; i++)
    for (const uint32_t *use = &routes->uses[routes->first_use[route->items[i]]];
         *use != route->items[i + 1]; use++)
      mpz_add(number, number, routes->below[*use]);
}
