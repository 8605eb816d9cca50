// Wrong steps, and what would have fitted there.
#pragma once

#include "logic/proof.h"

enum { MOST_FAULTS = 10 };

typedef struct {
  uint32_t nodes[MOST_FAULTS]; // of the sketch, in its order
  size_t listed, count;        // `count` includes those that are not listed
} Faults;

// The ill-formed nodes that reach the conclusion. If there is one, `witness` is always listed.
// It may be NONE.
Faults faults_find(const Proof *proof, uint32_t witness);

// The formula of the first ill-formed step, or NONE.
Formula fault_first_formula(const Proof *proof);

// For an ill-formed node, one line: "⊃E of A -> D needs A, but the other premise is B".
void fault_advise(Text *text, const Proof *proof, uint32_t node);

// Narrows two different formulas to the leftmost parts in which they differ.
void fault_first_difference(const Formulas *formulas, Formula *a, Formula *b);
