// Counts the open routes of chosen hypotheses. Ledgers of counts travel down the steps, and the
// smaller is merged into the larger, so a tree takes n log n. A shared step's ledger is copied for
// each use, which can take quadratic time and memory: hence the budget.
#pragma once

#include "logic/count.h"
#include "logic/proof.h"

typedef struct {
  size_t additions; // of one count to another
  size_t entries;   // held at once
} LedgerBudget;

typedef void LedgerVisit(void *context, Formula hypothesis, Count routes);

// `chosen` has a bit per formula. Visits those with open routes; or, past the budget, visits none
// and returns false.
bool ledger_count(const Proof *proof, const uint64_t *chosen, LedgerBudget budget,
                  LedgerVisit *visit, void *context);
