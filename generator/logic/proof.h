// A proof, with all that a verdict depends on: its derivation, its columns and its assumptions.
//
// To make one: start from {0}, fill `formulas` and `sketch`, name any columns whose order matters
// and any assumptions, and call proof_finish.
#pragma once

#include "logic/derivation.h"

typedef struct {
  Formulas formulas;
  Sketch sketch;
  Derivation derivation;
  Indices columns;     // the formula of each column
  Indices column_of;   // by formula; use proof_column
  Indices assumptions; // formulas; they need not be columns
  bool allow_open;     // every hypothesis is assumed
  uint64_t *assumed;   // a bit per column, from the two fields above
} Proof;

// The formula's column, which is added if it is new.
uint32_t proof_add_column(Proof *proof, Formula formula);

// Builds the derivation, gives the remaining formulas columns in the order of the sketch's nodes,
// and calls proof_update_assumed.
bool proof_finish(Proof *proof, Error *error);

// Removes the nodes that do not reach the root, so that no picture or listing shows them, and warns
// of that. It is for a finished proof whose nodes were added premises first.
void proof_drop_unused(Proof *proof, const char *name, Text *warnings);

// To be called after `assumptions` or `allow_open` change.
void proof_update_assumed(Proof *proof);

// `assumptions` in their order, without repeats. The caller frees the items.
Indices proof_distinct_assumptions(const Proof *proof);

// The `most` of formula_print_within for any list of the proof's hypotheses. It does not depend on
// the list, so that the lists from parts of a sweep can be joined as text.
size_t proof_list_limit(const Proof *proof);

// Tells apart proofs that differ in derivation, columns or assumed columns.
uint64_t proof_digest(const Proof *proof);

void proof_free(Proof *proof);

static inline uint32_t proof_width(const Proof *proof) {
  return (uint32_t)proof->columns.count;
}

// NONE for a formula that is no column, and for NONE.
static inline uint32_t proof_column(const Proof *proof, Formula formula) {
  return formula < proof->column_of.count ? proof->column_of.items[formula] : NONE;
}

static inline Formula proof_conclusion(const Proof *proof) {
  return proof->sketch.nodes.items[proof->sketch.root].formula;
}
