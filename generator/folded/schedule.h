// The order in which a pass takes a proof's steps, and the slot that holds each result meanwhile.
//
// A hypothesis needs neither: the chip makes its vector when it is used. Nor does a step that only
// ill-formed ones use, since their vectors are zero whatever their premises depend on.
#pragma once

#include "logic/derivation.h"

enum { INPUTS = 2 };

// A step may stand in the order more than once. Its users then take the latest result.
typedef struct {
  Indices order;  // premises first; the root is last, even if it is a hypothesis
  uint32_t slots; // the most results that are live at once
} Schedule;

// Takes each step once.
Schedule schedule_make(const Derivation *derivation);

// Takes the steps of `once` with at most `slots` live results, by dropping some and deriving them
// again. Fails, with nothing to free, if that takes more than `most` steps.
bool schedule_squeeze(Schedule *schedule, const Derivation *derivation, const Schedule *once,
                      uint32_t slots, size_t most);

// The slot for each position in the order, which the caller frees. The first `cheap` slots go, if
// possible, to results that are soon used up.
uint32_t *schedule_slots(const Schedule *schedule, const Derivation *derivation, uint32_t cheap);

// The i-th premise if it is read from a slot, or NONE if only its formula is named.
static inline uint32_t schedule_input(const Derivation *derivation, uint32_t step, uint32_t i) {
  const Step *user = &derivation->steps.items[step];
  if (user->rule == RULE_ILL_FORMED || i >= user->premise_count)
    return NONE;
  uint32_t premise = step_premise(derivation, user, i);
  return derivation->steps.items[premise].premise_count ? premise : NONE;
}

// The formulas that a step names as its premises. A root that is a hypothesis gets into its slot by
// R, so it names itself. No rule has three premises, so more would tell the chip nothing new.
static inline uint32_t schedule_premises(const Step *step) {
  return !step->premise_count ? 1 : step->premise_count < 3 ? step->premise_count : 3;
}

static inline Formula schedule_premise(const Derivation *derivation, const Step *step, uint32_t i) {
  return step->premise_count ? derivation->steps.items[step_premise(derivation, step, i)].formula
                             : step->formula;
}

// Whether the chip takes that premise as a hypothesis, which then has to be discharged or assumed.
static inline bool schedule_is_hypothesis(const Derivation *derivation, uint32_t step, uint32_t i) {
  return derivation->steps.items[step].rule != RULE_ILL_FORMED &&
         schedule_input(derivation, step, i) == NONE;
}
