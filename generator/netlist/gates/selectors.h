// dlds_route_selector and dlds_route_forks as gates.
#pragma once

#include "netlist/aig.h"
#include "plan/selection.h"

// The signals of the Verilog that have these names.
typedef struct {
  Literal waiting;
  Literal *at;     // by placement
  Literal *wire;   // by use
  Literal *number; // of the current row
} RouteSignals;

// Sets the wires of a row's selectors, and replaces the number by that of the next row.
void selectors_build(Aig *aig, const SelectionRow *plan, RouteSignals *signals);
