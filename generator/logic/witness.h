// A failing route, told in the nodes that the author drew.
#pragma once

#include "logic/proof.h"
#include "logic/verdict.h"

typedef struct {
  Indices nodes; // of the sketch, from the hypothesis to the root
  bool ill_formed;
  uint32_t fault; // an ill-formed node on the route, or else the hypothesis
} Witness;

// Finds a failing route of a rejected proof. It prefers an ill-formed route, and then one whose
// hypothesis the author marked as discharged.
void witness_find(Witness *witness, const Proof *proof, const Verdict *verdict);

// The witness for a route given as placements, from the hypothesis to the root.
void witness_of_route(Witness *witness, const Proof *proof, const Indices *route);

// The other way: the placement of each of the witness's nodes. The caller frees the items.
Indices witness_placements(const Witness *witness, const Proof *proof);

// One line on what is wrong at the fault.
void witness_explain(Text *text, const Witness *witness, const Proof *proof);

void witness_free(Witness *witness);

// For each open hypothesis, a node where it is marked as discharged and yet open, if there is one.
// On a very large proof it looks at the first hypotheses only.
Indices witness_false_marks(const Proof *proof, const uint64_t *open);
