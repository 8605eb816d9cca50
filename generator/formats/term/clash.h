// Why a term has no formula, or not the one that is stated or claimed.
#pragma once

#include "logic/formula.h"

typedef struct {
  size_t line, column; // from 1; the column counts characters
  Text reason;         // one line
  Text place;          // the term's line and a mark under the place, each after "\n  "
  Formula has, needs;  // the two that clash, in the proof's formulas
  Formula stated;      // the theorem's formula, or NONE
} Clash;

// Further lines are indented; there is no final newline.
void clash_explain(Text *text, const Clash *clash);
void clash_free(Clash *clash);
