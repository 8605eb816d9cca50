// The most general formula of each lemma, by Hindley and Milner's method.
#pragma once

#include "formats/term/clash.h"
#include "formats/term/source.h"
#include "formats/term/types.h"

typedef struct {
  uint32_t type;
  uint32_t first, count; // in `generic`: the parts of the type that each use copies
} Scheme;

typedef struct {
  Types types;
  // By node: an abstraction's hypothesis; for a use, the first of its copies, which are in a row.
  uint32_t *of_node;
  Scheme *schemes; // by lemma
  Indices generic;
} Typing;

// The theorem must prove `claim`, unless that is NONE or it states a formula. An untypable file
// gives success and a clash, whose line is then not 0. Free the typing whatever the result.
bool typing_infer(Typing *typing, const Source *source, Formula claim, Clash *clash, Error *error);
void typing_free(Typing *typing);

// The next of A, B, ... Z, A1, B1, ... that is not yet among the formulas. `tried` starts as 0.
Formula typing_fresh_atom(Formulas *formulas, uint32_t *tried);
