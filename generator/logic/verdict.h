// Whether a derivation is accepted, by counting its routes on the shared steps.
#pragma once

#include "logic/proof.h"

typedef struct {
  bool accepted;
  mpz_t tree_nodes, routes, ill_formed, undischarged;
  uint64_t *open; // a bit per column
} Verdict;

void verdict_compute(Verdict *verdict, const Proof *proof);
void verdict_free(Verdict *verdict);
