// The selectors of one row of the routes grid, as Verilog.
#pragma once

#include "plan/selectors.h"

// Which of the two templates a grid instantiates.
typedef struct {
  bool selector, forks;
} SelectorModules;

// Defines the wires, and appends to `next` an expression of `next_bits` for the distance from the
// chosen wire's bound. Notes the modules in `used`.
void selectors_emit(Text *text, const Selectors *selectors, uint32_t row, unsigned next_bits,
                    Text *next, SelectorModules *used);
