// How a row's cells are wired: which slot each premise of each occurrence goes into.
//
// This code matches the formulas: a premise is wired to a slot whose source is its formula, and to
// `stray` if there is none left. The node only sees whether the filled slots make up one gate.
#pragma once

#include "plan/route_rows.h"

// An occurrence's claim on a slot.
typedef struct {
  uint32_t label; // NONE for a stray premise
  uint32_t placement;
  uint32_t column; // the premise's, or the cell's own for a hypothesis
  uint32_t use;    // the wire that the premise comes by; NONE for a hypothesis
} Claim;

typedef struct {
  uint32_t column;
  const Column *slots;
  const Indices *bits; // of the bus; none for all
  ARRAY(Claim) claims;
  Indices labels; // the slots of the gates that have a claim, and of one gate at least
} RouteCell;

typedef ARRAY(RouteCell) RouteCells;

RouteCells route_cells_wire(const RouteRows *rows, uint32_t row);
void route_cells_free(RouteCells *cells);
