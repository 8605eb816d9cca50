// The rows of the routes grid, and their pipeline stages.
//
// A route is in one cell of a row at a time, so a row's cells share one vector bus. The bus has a
// bit for each hypothesis that enters at that row or above. No bit is dropped for being discharged:
// that is the work of the ⊃I gates. A cell with only a few hypotheses above it takes just their
// bits from the bus, since no other can be 1 there.
#pragma once

#include "grid/space.h"

typedef struct {
  const Space *space;
  uint64_t *registered; // a bit per row: a pipeline stage ends below it
  Indices bit_columns;  // the column of each bit of the bus
  uint32_t *bit_of;     // by column, or NONE
  Indices *cell_bits;   // by cell: the bits that it takes, ascending; none for the whole bus
} RouteRows;

// Refuses a grid that is too large. Free the rows whatever the result.
bool route_rows_plan(RouteRows *rows, const Space *space, Error *error);
void route_rows_free(RouteRows *rows);

// Cuts the rows into pipeline stages of at most so many rows and, unless one row has more, so many
// cells. Returns how many registers then lie between `route` and `goal`.
unsigned route_rows_stage(RouteRows *rows, unsigned most_rows, uint32_t most_cells);
