// The selectors of one row of the routes grid. plan/selection.h makes them.
#pragma once

#include "base/memory.h"
#include "base/text.h"

// A number of this many bits or fewer is decoded by itself, with no carry chain.
enum { NARROW_BITS = 4 };

// Wire w serves the numbers from bound w up to bound w + 1. The strings are its own.
typedef struct {
  char *name;
  uint32_t placement; // where it forks; NONE if it lets waiting routes start
  char *active;       // the signal that says that the route is here
  uint32_t input;     // the row whose `number` it reads
  unsigned width;     // how many bits of that
  bool closed;        // a number may be outside the bounds, and then takes no wire
  bool shared;        // it is one of the row's dlds_route_forks
  Indices wires;      // uses; NONE for waits_ROW, which the routes take that wait on
  ARRAY(mpz_ptr) bounds;
} Selector;

typedef ARRAY(Selector) Selectors;

void selector_start(Selector *selector, const mpz_t first_bound);
void selector_add_wire(Selector *selector, uint32_t use, const mpz_t numbers);

// Settles which of a row's selectors are `shared`.
void selectors_share(Selectors *selectors, uint32_t row);
void selectors_free(Selectors *selectors);
