// The rules of inference.
#pragma once

#include "logic/formula.h"

typedef enum { RULE_HYPOTHESIS, RULE_INTRO, RULE_ELIM, RULE_REPEAT, RULE_ILL_FORMED } Rule;

// The rule by which `conclusion` follows from `count` premises, of which the first two are given.
Rule rule_of(const Formulas *formulas, Formula conclusion, size_t count, Formula first,
             Formula second);

// Whether ⊃E gives `conclusion` with the premises in this order.
bool rule_is_elim(const Formulas *formulas, Formula conclusion, Formula major, Formula minor);

const char *rule_name(Rule rule); // "hypothesis", "⊃I", "⊃E", "R", "ill-formed"
