// Builds a proof's sketch by the rules, from the hypotheses down. Equal sub-derivations are one
// node. The functions return nodes of the sketch, and trust their caller: proofs are checked later.
#pragma once

#include "logic/proof.h"

typedef struct {
  Proof *proof;
  Table table;
} Builder; // starts as {.proof = proof}

uint32_t builder_hypothesis(Builder *builder, Formula formula);
uint32_t builder_intro(Builder *builder, Formula antecedent, uint32_t premise);
uint32_t builder_elim(Builder *builder, uint32_t major, uint32_t minor);

// Makes `root` the conclusion and finishes the proof.
bool builder_finish(Builder *builder, uint32_t root, Error *error);
void builder_free(Builder *builder);

static inline Formula builder_formula(const Builder *builder, uint32_t node) {
  return builder->proof->sketch.nodes.items[node].formula;
}
