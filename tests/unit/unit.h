// cmocka, with the headers that it needs first, and proofs to test with.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "logic/proof.h"

// A finished proof from DOT text.
void unit_proof(Proof *proof, const char *dot);

// A finished, seeded DAG about `depth` high, with shared lemmas and mostly open hypotheses. A
// faulty one has wrong inferences here and there.
void unit_random_proof(Proof *proof, uint64_t seed, unsigned depth, bool faulty);
