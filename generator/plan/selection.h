// The selection of the routes grid: which placements and wires of a row a route takes.
//
// A route *waits* until the row of its hypothesis, and then *travels*. number_ROW is what is left
// of its number, which shrinks at each fork. Waiting routes are told apart by the number that their
// pipeline stage began with.
#pragma once

#include "logic/routes.h"
#include "plan/selectors.h"

typedef struct {
  const Routes *routes;
  uint32_t stage;       // the first row of the current stage
  size_t stage_start;   // the first of routes->starts that the stage has to consider
  size_t next_start;    // the first of them that lies in the current row or below
  unsigned number_bits; // of number_STAGE that waiting routes need
  unsigned rest_bits;   // of number_ROW that travelling routes need
} Selection;

// What selects in one row. A placement with premises and no selector has one wire.
typedef struct {
  Selectors selectors; // the caller frees them
  unsigned next_bits;  // of the number that the row hands on
  bool hands_on;       // waiting routes go on to a new stage
} SelectionRow;

// How many bits tell so many routes apart: none for one.
unsigned bits_to_choose(const mpz_t count);

Selection selection_begin(const Routes *routes);

// Plans a row above the last, and moves the selection on to the next.
SelectionRow selection_plan_row(Selection *selection, uint32_t row, bool registered);
