// The numbering of routes, which C, simulation and boards share.
//
// Routes are numbered from 0, from the hypothesis downward. First by their hypothesis: the highest
// level first, and within a level in the order of the placements. Then, at each placement on the
// way down, by which of its *uses* the route takes: the placements one level lower that have it as
// a premise, in their order.
#pragma once

#include "logic/derivation.h"

typedef struct {
  const Derivation *derivation;
  uint32_t *first_use;   // placement p has uses first_use[p] to first_use[p + 1] - 1
  uint32_t *uses;        // the placements that those lead to
  uint32_t *premise_use; // for each entry of the derivation's placement_premises, which use it is
  mpz_t *below;          // by placement: how many ways lead from it to the root
  Indices starts;        // the hypothesis placements, in the order of their routes
  mpz_t *first_route;    // by start, and the total last: the number of its first route
} Routes;

// Lays the derivation out. Fails where that does, and when the numbers would not fit in memory.
bool routes_build(Routes *routes, Derivation *derivation, Error *error);
void routes_free(Routes *routes);

static inline mpz_srcptr routes_total(const Routes *routes) {
  return routes->first_route[routes->starts.count];
}

// The index in `starts` of the hypothesis of a route.
size_t routes_start_of(const Routes *routes, const mpz_t number);

// Replaces `route` by the placements of a route, from its hypothesis to the root.
void routes_decode(const Routes *routes, const mpz_t number, Indices *route);

// The inverse. Where a step has one premise twice, it gives the first of the equal routes.
void routes_encode(const Routes *routes, const Indices *route, mpz_t number);
