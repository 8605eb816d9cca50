// First, from the root upward: how often each step occurs, and how often below something
// ill-formed. That settles every hypothesis that no ⊃I discharges.
//
// The others are *doubtful*, and have two methods. Ledgers are quick where few of them are open at
// any shared step, as in a tree. Where they are not, masks find the open ones, a batch at a time
// and in linear memory, and ledgers count the routes of only those that fail.
#include "logic/verdict.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "logic/ledger.h"

enum {
  MOST_MASK_WORDS = 4,
  BATCH = 64 * MOST_MASK_WORDS,
  MASKS_PER_ADDITION = 8, // about how many masks are joined in the time of one addition to a ledger
};

typedef struct {
  Verdict *verdict;
  const Proof *proof;
  uint64_t *discharged; // by formula: some ⊃I discharges it
  Indices doubtful;     // formulas
  bool any_ill_formed;
  Count tree_nodes, routes, ill_formed, undischarged;
} Judge;

// By step: its occurrences with nothing ill-formed below them, and the others, if there can be any.
typedef struct {
  Count *sound, *spoilt;
} Occurrences;

// Returns whether the hypothesis fails the proof.
static bool mark_open(Judge *judge, Formula hypothesis) {
  uint32_t column = proof_column(judge->proof, hypothesis);
  bits_set(judge->verdict->open, column);
  return !bits_test(judge->proof->assumed, column);
}

static void record_open(void *context, Formula hypothesis, Count routes) {
  Judge *judge = context;
  if (mark_open(judge, hypothesis))
    count_add(&judge->undischarged, routes);
}

// A hypothesis is booked at each use, so that no long number waits for its turn.
static inline void pass_up(Judge *judge, Occurrences counts, uint32_t premise, Count more,
                           bool sound) {
  if (count_is_zero(more))
    return;
  const Step *step = &judge->proof->derivation.steps.items[premise];
  count_add(&judge->tree_nodes, more);
  if (step->rule != RULE_HYPOTHESIS) {
    count_add(&(sound ? counts.sound : counts.spoilt)[premise], more);
    return;
  }
  count_add(&judge->routes, more);
  if (!sound)
    count_add(&judge->ill_formed, more);
  else if (!bits_test(judge->discharged, step->formula))
    record_open(judge, step->formula, more);
}

static void count_occurrences(Judge *judge) {
  const Derivation *derivation = &judge->proof->derivation;
  size_t steps = derivation->steps.count;
  Occurrences counts = {allocate_used(steps, sizeof(Count)),
                        allocate(judge->any_ill_formed ? steps : 0, sizeof(Count))};
  pass_up(judge, counts, derivation_root(derivation), COUNT_ONE, true);
  for (size_t s = steps; s--;) {
    const Step *step = &derivation->steps.items[s];
    Count sound = counts.sound[s], spoilt = judge->any_ill_formed ? counts.spoilt[s] : (Count){0};
    for (uint32_t i = 0; i < step->premise_count; i++) {
      uint32_t premise = step_premise(derivation, step, i);
      pass_up(judge, counts, premise, sound, step->rule != RULE_ILL_FORMED);
      pass_up(judge, counts, premise, spoilt, false);
    }
    count_free(&sound);
    count_free(&spoilt);
  }
  free(counts.sound);
  free(counts.spoilt);
}

// The dependency set of each step, in so many words, within the batch that starts at `first`.
// `places` says, by formula, where a doubtful hypothesis stands.
static inline void fill_masks(uint64_t *masks, size_t words, const Proof *proof,
                              const uint32_t *places, uint32_t first) {
  const Derivation *derivation = &proof->derivation;
  for (size_t s = 0; s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    uint64_t mask[MOST_MASK_WORDS] = {0};
    for (uint32_t i = 0; step->rule != RULE_ILL_FORMED && i < step->premise_count; i++)
      for (size_t w = 0; w < words; w++)
        mask[w] |= masks[step_premise(derivation, step, i) * words + w];
    memcpy(masks + s * words, mask, words * sizeof *mask);
    Formula own = step->premise_count ? step_discharges(&proof->formulas, step) : step->formula;
    if (own != NONE && places[own] - first < BATCH)
      (step->premise_count ? bits_unset : bits_set)(masks + s * words, places[own] - first);
  }
}

static bool count_open(Judge *judge, const Indices *hypotheses, LedgerBudget budget) {
  uint64_t *chosen = bits_new(judge->proof->formulas.entries.count);
  for (size_t i = 0; i < hypotheses->count; i++)
    bits_set(chosen, hypotheses->items[i]);
  bool done = !hypotheses->count || ledger_count(judge->proof, chosen, budget, record_open, judge);
  free(chosen);
  return done;
}

static void settle_in_batches(Judge *judge) {
  const Derivation *derivation = &judge->proof->derivation;
  uint32_t *places = allocate_indices(judge->proof->formulas.entries.count);
  for (uint32_t i = 0; i < judge->doubtful.count; i++)
    places[judge->doubtful.items[i]] = i;
  size_t words = judge->doubtful.count > 64 ? MOST_MASK_WORDS : 1, bits = 64 * words;
  uint64_t *masks = allocate_used(derivation->steps.count, words * sizeof *masks);
  Indices failing = {0};
  for (uint32_t first = 0; first < judge->doubtful.count; first += BATCH) {
    if (words == 1) // each call is compiled for its width
      fill_masks(masks, 1, judge->proof, places, first);
    else
      fill_masks(masks, MOST_MASK_WORDS, judge->proof, places, first);
    const uint64_t *open = masks + derivation_root(derivation) * words;
    failing.count = 0;
    for (uint32_t i = bits_next(open, bits, 0); i != NONE; i = bits_next(open, bits, i + 1))
      if (mark_open(judge, judge->doubtful.items[first + i]))
        PUSH(failing, judge->doubtful.items[first + i]);
    count_open(judge, &failing, (LedgerBudget){SIZE_MAX, SIZE_MAX});
  }
  free(failing.items);
  free(masks);
  free(places);
}

// Ledgers may take about as long as masks would, and memory linear in the steps.
static void settle_doubtful(Judge *judge) {
  size_t steps = judge->proof->derivation.steps.count;
  size_t batches = (judge->doubtful.count + BATCH - 1) / BATCH;
  if (batches < MASKS_PER_ADDITION ||
      !count_open(judge, &judge->doubtful,
                  (LedgerBudget){steps * batches / MASKS_PER_ADDITION, 2 * steps}))
    settle_in_batches(judge);
}

static void take_total(mpz_t total, Count *count) {
  mpz_init(total);
  count_get(total, *count);
  count_free(count);
}

void verdict_compute(Verdict *verdict, const Proof *proof) {
  const Step *steps = proof->derivation.steps.items;
  Judge judge = {verdict, proof, .discharged = bits_new(proof->formulas.entries.count)};
  verdict->open = bits_new(proof_width(proof));
  for (size_t s = 0; s < proof->derivation.steps.count; s++) {
    judge.any_ill_formed |= steps[s].rule == RULE_ILL_FORMED;
    if (steps[s].rule == RULE_INTRO)
      bits_set(judge.discharged, step_discharges(&proof->formulas, &steps[s]));
    else if (steps[s].rule == RULE_HYPOTHESIS)
      PUSH(judge.doubtful, steps[s].formula);
  }
  size_t kept = 0;
  for (size_t i = 0; i < judge.doubtful.count; i++)
    if (bits_test(judge.discharged, judge.doubtful.items[i]))
      judge.doubtful.items[kept++] = judge.doubtful.items[i];
  judge.doubtful.count = kept;
  count_occurrences(&judge);
  if (judge.doubtful.count)
    settle_doubtful(&judge);
  take_total(verdict->tree_nodes, &judge.tree_nodes);
  take_total(verdict->routes, &judge.routes);
  take_total(verdict->ill_formed, &judge.ill_formed);
  take_total(verdict->undischarged, &judge.undischarged);
  verdict->accepted = !mpz_sgn(verdict->ill_formed) && !mpz_sgn(verdict->undischarged);
  free(judge.discharged);
  free(judge.doubtful.items);
}

void verdict_free(Verdict *verdict) {
  mpz_clears(verdict->tree_nodes, verdict->routes, verdict->ill_formed, verdict->undischarged,
             NULL);
  free(verdict->open);
}
