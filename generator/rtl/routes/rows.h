// The rows of the routes grid: the body that dlds_routes and the pipelined lanes have in common.
#pragma once

#include "plan/route_rows.h"
#include "rtl/routes/selectors.h"

// Emits statements that read `route`, `in_range` and, with stages, `clk`, and that define the wires
// `ill_formed` and `goal`, the bus below the last row.
SelectorModules route_rows_emit(Text *text, const RouteRows *rows);
