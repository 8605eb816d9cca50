// Formulas with variables, as one graph that unification merges in place.
//
// The first `fixed` types are the file's formulas, under their own numbers. Unification makes no
// occurs check, which would be quadratic: a type that would contain itself leaves a cycle.
#pragma once

#include "logic/formula.h"

typedef struct {
  uint32_t link;  // towards the type that it was merged with; itself at the end
  uint32_t left;  // NONE in an atom or a variable
  uint32_t right; // in a variable, the atom that it is written as, or NONE
  // The innermost lemma on whose instance it may depend, or 0. That of a part is never greater.
  uint32_t owner;
  uint32_t mark, value; // for whoever walks the graph
} Type;

typedef struct {
  ARRAY(Type) all;
  uint32_t fixed, walk;
  size_t work;
  Indices stack, order;
} Types;

void types_start(Types *types, const Formulas *formulas);
void types_free(Types *types);

uint32_t types_add(Types *types, uint32_t left, uint32_t right, uint32_t owner);
uint32_t types_find(Types *types, uint32_t type);

// A variable that is written as an atom may become that atom, and nothing else. A failure leaves
// the two types partly merged.
bool types_unify(Types *types, uint32_t a, uint32_t b);

// Sets `order` to the type's parts whose owner is at least `owner`, each once, after its own parts
// and from left to right. False on a cycle.
bool types_order(Types *types, uint32_t type, uint32_t owner);

bool types_are_acyclic(Types *types);

// Where a type stands, after all merging. Adding a type moves it.
static inline Type *types_at(Types *types, uint32_t type) {
  return &types->all.items[types_find(types, type)];
}
