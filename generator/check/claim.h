// Holding a proof, or the saved result of a sweep, against a claim.
#pragma once

#include "check/statement.h"
#include "results/result.h"

// `claim` is NONE where none is made.
static inline bool claim_is_met(const Proof *proof, Formula claim) {
  return claim == NONE || claim == proof_conclusion(proof);
}

// For a claim that is not met: one line on why, and the same as a JSON witness.
void claim_explain(Text *text, const Proof *proof, Formula claim);
json_t *claim_witness(const Proof *proof, Formula claim);

// Sets `witness` if the result does not bear out the statement, which has a claim. Unless the sweep
// itself had the claim, it may have taken assumptions from the proof's file, so the statement has
// to make them again.
bool claim_compare_result(const Statement *statement, const Result *result, json_t **witness,
                          Error *error);
