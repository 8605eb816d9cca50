// The rules of inference.
#pragma once

#include "logic/formula.h"

typedef enum { RULE_HYPOTHESIS, RULE_INTRO, RULE_ELIM, RULE_REPEAT, RULE_ILL_FORMED } Rule;

// Whether ⊃E gives `conclusion` with the premises in this order.
static inline bool rule_is_elim(const Formulas *formulas, Formula conclusion, Formula major,
                                Formula minor) {
  return formula_antecedent(formulas, major) == minor &&
         formula_consequent(formulas, major) == conclusion;
}

// The rule by which `conclusion` follows from `count` premises, of which the first two are given.
static inline Rule rule_of(const Formulas *formulas, Formula conclusion, size_t count,
                           Formula first, Formula second) {
  if (count == 0)
    return RULE_HYPOTHESIS;
  if (count == 1 && first == conclusion)
    return RULE_REPEAT;
  if (count == 1 && first == formula_consequent(formulas, conclusion))
    return RULE_INTRO;
  if (count == 2 && (rule_is_elim(formulas, conclusion, first, second) ||
                     rule_is_elim(formulas, conclusion, second, first)))
    return RULE_ELIM;
  return RULE_ILL_FORMED;
}

const char *rule_name(Rule rule); // "hypothesis", "⊃I", "⊃E", "R", "ill-formed"
