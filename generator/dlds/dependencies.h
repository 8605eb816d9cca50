// The dependency set of every step of a derivation.
//
// A set is a binary tree over the columns, with 64 of them in a leaf. Each subtree is kept once, so
// equal sets are equal numbers, and a set costs only what tells it from its premises' sets.
#pragma once

#include "logic/proof.h"

typedef struct {
  uint32_t width, depth;
  ARRAY(uint64_t) parts; // a leaf's bits, or the numbers of two halves; part 0 is empty
  Table table;
  uint32_t *of_step; // NONE for a step at or below a wrong inference, which has no set
} Dependencies;

// Fails past MAX_DEPENDENCY_PARTS. Free the sets whatever the result.
bool dependencies_build(Dependencies *sets, const Proof *proof, Error *error);
void dependencies_free(Dependencies *sets);

// The set of a bitstring with a character for each column.
uint32_t dependencies_parse(Dependencies *sets, const char *bitstring);

// Appends the set's bitstring.
void dependencies_print(Text *text, const Dependencies *sets, uint32_t set);

bool dependencies_hold(const Dependencies *sets, uint32_t set, uint32_t column);

// Appends the columns that are in `set` and not in `without`, in ascending order.
void dependencies_list(const Dependencies *sets, uint32_t set, uint32_t without, Indices *columns);
