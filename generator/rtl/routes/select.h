// The selection of the routes grid, as Verilog.
#pragma once

#include "plan/selection.h"
#include "rtl/routes/selectors.h"

// Emits waiting_0 and number_0.
void selection_emit_input(Text *text, const Selection *selection);

// Plans and emits the row's outgoing wires wire_USE, at_PLACEMENT for its hypotheses, and what the
// next row selects by. It reads at_PLACEMENT of the other placements. With `registered`, the next
// row is in a new stage.
void selection_emit_row(Text *text, Selection *selection, uint32_t row, bool registered,
                        SelectorModules *used);
