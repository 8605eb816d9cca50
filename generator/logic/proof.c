#include "logic/proof.h"

#include <stdlib.h>

#include "base/bits.h"

enum { LARGE_NODES = 1 << 20 };

uint32_t proof_add_column(Proof *proof, Formula formula) {
  while (proof->column_of.count <= formula)
    PUSH(proof->column_of, NONE);
  if (proof->column_of.items[formula] == NONE) {
    proof->column_of.items[formula] = proof_width(proof);
    PUSH(proof->columns, formula);
  }
  return proof->column_of.items[formula];
}

// The next stage's arrays are too large for the holes that the last one has left.
static void trim(const Proof *proof) {
  if (proof->sketch.nodes.count > LARGE_NODES)
    memory_trim();
}

bool proof_finish(Proof *proof, Error *error) {
  trim(proof);
  if (!derivation_build(&proof->derivation, &proof->sketch, &proof->formulas, error))
    return false;
  for (size_t node = 0; node < proof->sketch.nodes.count; node++)
    if (proof->derivation.step_of_node[node] != NONE)
      proof_add_column(proof, proof->sketch.nodes.items[node].formula);
  proof_update_assumed(proof);
  trim(proof);
  return true;
}

static void drop_unused(Proof *proof) {
  Sketch *sketch = &proof->sketch;
  uint32_t *steps = proof->derivation.step_of_node;
  uint32_t *moved = allocate(sketch->nodes.count, sizeof *moved), nodes = 0, premises = 0;
  for (uint32_t old = 0; old < sketch->nodes.count; old++) {
    if (steps[old] == NONE)
      continue;
    SketchNode node = sketch->nodes.items[old];
    for (uint32_t i = 0; i < node.premise_count; i++)
      sketch->premises.items[premises + i] = moved[sketch_premise(sketch, old, i)];
    node.first_premise = premises;
    premises += node.premise_count;
    sketch->nodes.items[nodes] = node;
    steps[nodes] = steps[old];
    moved[old] = nodes++;
  }
  sketch->nodes.count = nodes;
  sketch->premises.count = premises;
  sketch->root = moved[sketch->root];
  free(moved);
}

void proof_drop_unused(Proof *proof, const char *name, Text *warnings) {
  const Sketch *sketch = &proof->sketch;
  uint32_t first = NONE;
  size_t unused = 0;
  for (uint32_t node = 0; node < sketch->nodes.count; node++)
    if (proof->derivation.step_of_node[node] == NONE && !unused++)
      first = node;
  if (!unused)
    return;
  text_format(warnings, "%s: step %s ", name, sketch_name(sketch, first));
  if (unused == 1)
    text_add(warnings, "does not reach the root, and is ignored\n");
  else
    text_format(warnings, "and %zu more do not reach the root, and are ignored\n", unused - 1);
  drop_unused(proof);
}

void proof_update_assumed(Proof *proof) {
  free(proof->assumed);
  proof->assumed = bits_new(proof_width(proof));
  for (uint32_t column = 0; proof->allow_open && column < proof_width(proof); column++)
    bits_set(proof->assumed, column);
  for (size_t i = 0; i < proof->assumptions.count; i++) {
    uint32_t column = proof_column(proof, proof->assumptions.items[i]);
    if (column != NONE)
      bits_set(proof->assumed, column);
  }
}

Indices proof_distinct_assumptions(const Proof *proof) {
  Indices distinct = {0};
  uint64_t *seen = bits_new(proof->formulas.entries.count);
  for (size_t i = 0; i < proof->assumptions.count; i++) {
    Formula formula = proof->assumptions.items[i];
    if (!bits_test(seen, formula))
      PUSH(distinct, formula);
    bits_set(seen, formula);
  }
  free(seen);
  return distinct;
}

size_t proof_list_limit(const Proof *proof) {
  Indices hypotheses = {0};
  for (size_t s = 0; s < proof->derivation.steps.count; s++)
    if (proof->derivation.steps.items[s].rule == RULE_HYPOTHESIS)
      PUSH(hypotheses, proof->derivation.steps.items[s].formula);
  size_t most = formulas_list_limit(&proof->formulas, &hypotheses);
  free(hypotheses.items);
  return most;
}

uint64_t proof_digest(const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  const FormulaEntry *formulas = proof->formulas.entries.items;
  uint64_t digest = 0;
  for (uint32_t column = 0; column < proof_width(proof); column++)
    digest = hash_mix(hash_mix(digest, formulas[proof->columns.items[column]].digest),
                      bits_test(proof->assumed, column));
  for (size_t s = 0; s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    digest = hash_mix(hash_mix(digest, proof_column(proof, step->formula)), step->premise_count);
    for (uint32_t i = 0; i < step->premise_count; i++)
      digest = hash_mix(digest, step_premise(derivation, step, i));
  }
  return digest;
}

void proof_free(Proof *proof) {
  formulas_free(&proof->formulas);
  sketch_free(&proof->sketch);
  derivation_free(&proof->derivation);
  free(proof->columns.items);
  free(proof->column_of.items);
  free(proof->assumptions.items);
  free(proof->assumed);
  *proof = (Proof){0};
}
