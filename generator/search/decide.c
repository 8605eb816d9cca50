#include "search/decide.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/bounds.h"
#include "base/seconds.h"
#include "logic/verdict.h"

static bool fail_check(Error *error) {
  return FAIL(error, STATUS_TOOL, "the prover's answer failed its check; this is a bug");
}

// A bit per formula: the hypotheses above a node. The builder's nodes follow their premises.
static uint64_t *find_hypotheses(const Proof *proof, uint32_t root) {
  const Sketch *sketch = &proof->sketch;
  uint64_t *reached = bits_new(sketch->nodes.count);
  uint64_t *hypotheses = bits_new(proof->formulas.entries.count);
  bits_set(reached, root);
  for (uint32_t node = root + 1; node--;) {
    const SketchNode *entry = &sketch->nodes.items[node];
    if (!bits_test(reached, node))
      continue;
    if (!entry->premise_count)
      bits_set(hypotheses, entry->formula);
    for (uint32_t i = 0; i < entry->premise_count; i++)
      bits_set(reached, sketch_premise(sketch, node, i));
  }
  free(reached);
  return hypotheses;
}

// Sorts what the proof rests on into its assumptions, and `antecedents`.
static void settle_hypotheses(Decision *decision, uint32_t root, DecideOptions options,
                              Indices *antecedents) {
  const Translation *translation = &decision->translation;
  Indices *assumptions = &decision->proof.assumptions;
  uint64_t *used = find_hypotheses(&decision->proof, root);
  Indices *list = options.discharge_definitions ? antecedents : assumptions;
  for (size_t i = 0; i < translation->definitions.count; i++) {
    Formula definition = translation->definitions.items[i];
    if (bits_test(used, definition))
      PUSH(*list, definition);
    bits_unset(used, definition);
  }
  free(used);
  list = options.discharge_premises ? antecedents : assumptions;
  for (size_t i = 0; i < translation->premises.count; i++)
    PUSH(*list, translation->premises.items[i]);
}

static bool finish_proof(Decision *decision, Builder *builder, uint32_t root, DecideOptions options,
                         Error *error) {
  Proof *proof = &decision->proof;
  if (builder_formula(builder, root) != decision->translation.goal)
    return fail_check(error);
  Indices antecedents = {0};
  settle_hypotheses(decision, root, options, &antecedents);
  while (antecedents.count)
    root = builder_intro(builder, antecedents.items[--antecedents.count], root);
  free(antecedents.items);
  if (proof->formulas.entries.items[builder_formula(builder, root)].nesting > MAX_FORMULA_NESTING)
    return FAIL(error, STATUS_INPUT,
                "there is a proof, but its closed formula is nested past the limit of %d\n"
                "  write .nd, without --closed",
                MAX_FORMULA_NESTING);
  if (!builder_finish(builder, root, error))
    return false;
  Verdict verdict;
  verdict_compute(&verdict, proof);
  bool accepted = verdict.accepted;
  decision->open = bits_new(proof_width(proof));
  bits_or(decision->open, verdict.open, proof_width(proof));
  verdict_free(&verdict);
  return accepted || fail_check(error);
}

bool decide(Decision *decision, const Problem *problem, DecideOptions options, Error *error) {
  double deadline = seconds_now() + options.seconds;
  if (!translation_build(&decision->translation, &decision->proof.formulas, problem, error))
    return false;
  Builder builder = {.proof = &decision->proof};
  uint32_t root;
  decision->end =
      prover_search(&builder, &decision->translation, deadline, &root, &decision->model);
  bool ok;
  if (decision->end == SEARCH_OUT_OF_TIME) {
    ok = FAIL(error, STATUS_INPUT,
              "undecided after the time limit of %g s\n  allow more with --time-limit SECONDS",
              options.seconds);
  } else if (decision->end == SEARCH_OUT_OF_MEMORY) {
    ok = FAIL(error, STATUS_INPUT, "undecided: the search is past the limit of %d MiB",
              MAX_PROVER_MIB);
  } else if (root != NONE) {
    ok = finish_proof(decision, &builder, root, options, error);
  } else {
    kripke_shrink(&decision->model, problem);
    ok = kripke_refutes(&decision->model, problem) || fail_check(error);
  }
  builder_free(&builder);
  return ok;
}

void decision_free(Decision *decision) {
  translation_free(&decision->translation);
  proof_free(&decision->proof);
  free(decision->open);
  kripke_free(&decision->model);
}
