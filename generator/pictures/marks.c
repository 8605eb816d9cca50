#include "pictures/marks.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"

static const Step *step_of(const Proof *proof, uint32_t node) {
  return &proof->derivation.steps.items[proof->derivation.step_of_node[node]];
}

// The nodes that reach the root, each before its premises.
static Indices order_from_root(const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  uint32_t *first = allocate_indices(derivation->steps.count);
  uint32_t *next = allocate_indices(proof->sketch.nodes.count);
  for (uint32_t node = 0; node < proof->sketch.nodes.count; node++)
    if (derivation->step_of_node[node] != NONE) {
      next[node] = first[derivation->step_of_node[node]];
      first[derivation->step_of_node[node]] = node;
    }
  Indices order = {0};
  for (size_t step = derivation->steps.count; step--;)
    for (uint32_t node = first[step]; node != NONE; node = next[node])
      PUSH(order, node);
  free(first);
  free(next);
  return order;
}

// Hypotheses are followed 64 at a time, each in a bit of its own. Those that no ⊃I discharges fare
// alike, and share bit 0. Returns how many bits that takes.
static uint32_t assign_bits(uint32_t *bit_of_column, const Proof *proof, const uint64_t *wanted) {
  uint32_t count = 1;
  for (size_t s = 0; s < proof->derivation.steps.count; s++) {
    uint32_t column =
        proof_column(proof, step_discharges(&proof->formulas, &proof->derivation.steps.items[s]));
    if (column != NONE && bits_test(wanted, column) && !bit_of_column[column])
      bit_of_column[column] = count++;
  }
  return count;
}

static uint64_t mask_in(uint32_t word, uint32_t bit) {
  return bit / 64 == word ? UINT64_C(1) << bit % 64 : 0;
}

uint64_t *picture_open_nodes(const Proof *proof, const uint64_t *wanted, bool any_route) {
  const Sketch *sketch = &proof->sketch;
  uint32_t *bit_of = allocate(proof_width(proof), sizeof *bit_of);
  size_t words = bits_words(assign_bits(bit_of, proof, wanted));
  uint64_t *open = bits_new(sketch->nodes.count);
  uint64_t *reach = allocate(sketch->nodes.count, sizeof *reach);
  Indices order = order_from_root(proof);
  for (uint32_t word = 0; word < words; word++) {
    memset(reach, 0, sketch->nodes.count * sizeof *reach);
    reach[sketch->root] = UINT64_MAX;
    for (size_t at = 0; at < order.count; at++) {
      uint32_t node = order.items[at];
      const Step *step = step_of(proof, node);
      uint32_t own = proof_column(proof, step->formula);
      uint32_t closed = proof_column(proof, step_discharges(&proof->formulas, step));
      uint64_t passed = step->rule != RULE_ILL_FORMED || any_route ? reach[node] : 0;
      if (closed != NONE && bit_of[closed])
        passed &= ~mask_in(word, bit_of[closed]);
      if (!step->premise_count && bits_test(wanted, own) && passed & mask_in(word, bit_of[own]))
        bits_set(open, node);
      for (uint32_t i = 0; i < step->premise_count; i++)
        reach[sketch_premise(sketch, node, i)] |= passed;
    }
  }
  free(order.items);
  free(reach);
  free(bit_of);
  return open;
}

// The node's column if it is a hypothesis, or else NONE.
static uint32_t hypothesis_column(const Proof *proof, uint32_t node) {
  const SketchNode *entry = &proof->sketch.nodes.items[node];
  return entry->premise_count ? NONE : proof_column(proof, entry->formula);
}

static uint32_t number_for(uint32_t *number, uint32_t *count) {
  return *number ? *number : (*number = ++*count);
}

uint32_t *picture_marks(const Proof *proof, const Crop *crop) {
  const Sketch *sketch = &proof->sketch;
  uint64_t *shown = bits_new(proof_width(proof));
  for (size_t i = 0; i < crop->nodes.count; i++)
    if (hypothesis_column(proof, crop->nodes.items[i]) != NONE)
      bits_set(shown, hypothesis_column(proof, crop->nodes.items[i]));
  uint64_t *open = picture_open_nodes(proof, shown, true);
  uint32_t *marks = allocate(sketch->nodes.count, sizeof *marks), count = 0;
  uint32_t *numbers = allocate(proof_width(proof), sizeof *numbers);
  for (size_t i = 0; i < crop->nodes.count; i++) {
    uint32_t node = crop->nodes.items[i], column = hypothesis_column(proof, node);
    if (column != NONE && !bits_test(open, node))
      marks[node] = number_for(&numbers[column], &count);
  }
  for (size_t i = 0; i < crop->nodes.count; i++) {
    uint32_t node = crop->nodes.items[i];
    if (sketch_rule(sketch, &proof->formulas, node) != RULE_INTRO)
      continue;
    uint32_t column = proof_column(
        proof, formula_antecedent(&proof->formulas, sketch->nodes.items[node].formula));
    if (column != NONE && bits_test(shown, column))
      marks[node] = number_for(&numbers[column], &count);
  }
  free(numbers);
  free(open);
  free(shown);
  return marks;
}
