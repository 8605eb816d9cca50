// The selection of the routes grid: which placements and wires of a row a route takes.
//
// A route *waits* until the row of its hypothesis, and then *travels*. Waiting routes are told
// apart by `number`, which a pipeline stage reads once for all of its rows; travelling routes by
// `rest`, which shrinks at each fork. Between stages one register holds whichever applies.
#pragma once

#include "rtl/route_rows.h"

typedef struct {
  const Routes *routes;
  uint32_t stage;       // the first row of the current stage
  size_t stage_start;   // the first of routes->starts that the stage has to consider
  size_t next_start;    // the first of them that lies in the current row or below
  unsigned number_bits; // of number_STAGE; 0 once no route waits
  unsigned rest_bits;   // of rest_ROW; 0 when it is not needed
} Selection;

// Emits waiting_0 and number_0.
Selection selection_begin(Text *text, const Routes *routes);

// Emits the row's outgoing wires wire_USE, at_PLACEMENT for its hypotheses, and what the next row
// selects by. It reads at_PLACEMENT of the other placements. With `registered`, the next row is in
// a new stage.
void selection_emit_row(Text *text, Selection *selection, uint32_t row, bool registered);
