#include "logic/witness.h"

#include <stdlib.h>

#include "base/bits.h"

enum { SEARCH_BUDGET = 20000000 }; // nodes visited while looking for false marks

// Visits the sketch from the root, lowest nodes first, and does not go above an ill-formed node or
// a ⊃I that discharges `hypothesis`. Returns an open occurrence of the hypothesis, a marked one if
// possible; or, if `hypothesis` is NONE, an ill-formed node. `below` gets the way back to the root.
static uint32_t search(const Proof *proof, Formula hypothesis, uint32_t *below) {
  const Sketch *sketch = &proof->sketch;
  for (size_t node = 0; node < sketch->nodes.count; node++)
    below[node] = NONE;
  Indices queue = {0};
  PUSH(queue, sketch->root);
  uint32_t found = NONE;
  for (size_t at = 0; at < queue.count; at++) {
    uint32_t node = queue.items[at];
    const Step *step = &proof->derivation.steps.items[proof->derivation.step_of_node[node]];
    bool wanted = hypothesis == NONE ? step->rule == RULE_ILL_FORMED
                                     : step->rule == RULE_HYPOTHESIS && step->formula == hypothesis;
    if (wanted &&
        (found == NONE || (sketch->nodes.items[node].marked && !sketch->nodes.items[found].marked)))
      found = node;
    if (step->rule == RULE_ILL_FORMED ||
        (hypothesis != NONE && step_discharges(&proof->formulas, step) == hypothesis))
      continue;
    for (uint32_t i = 0; i < step->premise_count; i++) {
      uint32_t premise = sketch_premise(sketch, node, i);
      if (below[premise] == NONE) {
        below[premise] = node;
        PUSH(queue, premise);
      }
    }
  }
  free(queue.items);
  return found;
}

Indices witness_false_marks(const Proof *proof, const uint64_t *open) {
  const Sketch *sketch = &proof->sketch;
  uint32_t width = proof_width(proof);
  uint64_t *suspect = bits_new(width);
  for (size_t node = 0; node < sketch->nodes.count; node++) {
    uint32_t column = proof_column(proof, sketch->nodes.items[node].formula);
    if (sketch->nodes.items[node].marked && column != NONE && bits_test(open, column))
      bits_set(suspect, column);
  }
  Indices marks = {0};
  uint32_t *below = allocate_indices(sketch->nodes.count);
  size_t visited = 0;
  for (uint32_t c = bits_next(suspect, width, 0); c != NONE && visited < SEARCH_BUDGET;
       c = bits_next(suspect, width, c + 1)) {
    uint32_t node = search(proof, proof->columns.items[c], below);
    if (node != NONE && sketch->nodes.items[node].marked)
      PUSH(marks, node);
    visited += sketch->nodes.count;
  }
  free(below);
  free(suspect);
  return marks;
}

static Formula undischarged_hypothesis(const Proof *proof, const Verdict *verdict) {
  uint32_t width = proof_width(proof);
  uint64_t *failing = bits_new(width);
  for (size_t i = 0; i < bits_words(width); i++)
    failing[i] = verdict->open[i] & ~proof->assumed[i];
  Indices marks = witness_false_marks(proof, failing);
  Formula hypothesis = marks.count ? proof->sketch.nodes.items[marks.items[0]].formula
                                   : proof->columns.items[bits_next(failing, width, 0)];
  free(marks.items);
  free(failing);
  return hypothesis;
}

void witness_find(Witness *witness, const Proof *proof, const Verdict *verdict) {
  const Sketch *sketch = &proof->sketch;
  uint32_t *below = allocate_indices(sketch->nodes.count);
  *witness = (Witness){.ill_formed = mpz_sgn(verdict->ill_formed) > 0};
  uint32_t node =
      search(proof, witness->ill_formed ? NONE : undischarged_hypothesis(proof, verdict), below);
  witness->fault = node;
  for (; sketch->nodes.items[node].premise_count; node = sketch_premise(sketch, node, 0))
    below[sketch_premise(sketch, node, 0)] = node;
  for (; node != NONE; node = below[node])
    PUSH(witness->nodes, node);
  free(below);
}

void witness_of_route(Witness *witness, const Proof *proof, const Indices *route) {
  const Derivation *derivation = &proof->derivation;
  *witness = (Witness){.nodes = {allocate_indices(route->count), route->count, route->count}};
  uint32_t node = proof->sketch.root;
  for (size_t at = route->count; at--;) {
    witness->nodes.items[at] = node;
    bool ill_formed = placement_step(derivation, route->items[at])->rule == RULE_ILL_FORMED;
    if (ill_formed || !witness->ill_formed)
      witness->fault = node;
    witness->ill_formed |= ill_formed;
    if (at) {
      uint32_t step = derivation->placements.items[route->items[at - 1]].step, i = 0;
      while (derivation->step_of_node[sketch_premise(&proof->sketch, node, i)] != step)
        i++;
      node = sketch_premise(&proof->sketch, node, i);
    }
  }
}

static void name_node(Text *text, const Proof *proof, uint32_t node) {
  text_format(text, "%s at node %s",
              formula_excerpt(&proof->formulas, proof->sketch.nodes.items[node].formula).text,
              excerpt(sketch_name(&proof->sketch, node)).text);
}

void witness_explain(Text *text, const Witness *witness, const Proof *proof) {
  const SketchNode *fault = &proof->sketch.nodes.items[witness->fault];
  name_node(text, proof, witness->fault);
  if (!witness->ill_formed) {
    text_add(text, fault->marked ? " is marked as discharged, but no ⊃I below it discharges it"
                                 : " is a hypothesis that no ⊃I below it discharges");
    return;
  }
  text_add(text, " does not follow by ⊃I, ⊃E or R from ");
  if (fault->premise_count > 2)
    text_format(text, "%u premises: ", fault->premise_count);
  for (uint32_t i = 0; i < fault->premise_count && i < 4; i++) {
    text_add(text, i ? " and " : "");
    name_node(text, proof, sketch_premise(&proof->sketch, witness->fault, i));
  }
  text_add(text, fault->premise_count > 4 ? " and more" : "");
}

Indices witness_placements(const Witness *witness, const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  Indices route = {allocate_indices(witness->nodes.count), witness->nodes.count, 0};
  for (uint32_t at = (uint32_t)route.count, placement = 0; at--;) {
    uint32_t step = derivation->step_of_node[witness->nodes.items[at]], i = 0;
    for (uint32_t below = placement; derivation->placements.items[placement].step != step; i++)
      placement = placement_premise(derivation, below, i);
    route.items[at] = placement;
  }
  return route;
}

void witness_free(Witness *witness) {
  free(witness->nodes.items);
}
