// The normal form of a derivation: β-reduction, with no R left.
#pragma once

#include "logic/proof.h"

// Of steps under a substitution, and substitutions, beyond the proof's own number of steps.
enum { MAX_NORMALISING_CELLS = 4000000, MAX_NORMALISING_WORK = 400000000 };

// Replaces the derivation, and keeps the formulas and the assumptions. A hypothesis belongs to the
// nearest ⊃I that discharges it. Fails with STATUS_REJECTED on a wrong step, and past the limits;
// the proof is then as it was.
bool proof_normalise_within(Proof *proof, size_t most_cells, Error *error);

static inline bool proof_normalise(Proof *proof, Error *error) {
  return proof_normalise_within(proof, MAX_NORMALISING_CELLS, error);
}
