// One cell of the routes grid: a dlds_node with the gates that the proof's wires lead into.
#pragma once

#include "plan/wiring.h"

// The names of what a row's cells read.
typedef struct {
  const RouteRows *rows;
  uint32_t row;
  uint32_t width;          // of the row's bus
  const char *wire_suffix; // "_q" below a register
  Text *quoted;            // by column: its formula for a comment, once that has been needed
} CellContext;

// Defines deps_ROW_COLUMN and invalid_ROW_COLUMN. It reads at_PLACEMENT, wire_USE and above_ROW.
void route_cell_emit(Text *text, const CellContext *context, const RouteCell *wiring);
