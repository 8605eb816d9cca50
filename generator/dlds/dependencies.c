#include "dlds/dependencies.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/bounds.h"

static uint32_t intern(Dependencies *sets, uint64_t part) {
  if (!part)
    return 0;
  uint64_t hash = hash_mix(0, part);
  for (Probe p = table_probe(&sets->table, hash); p.item != NONE; table_next(&sets->table, &p))
    if (sets->parts.items[p.item] == part)
      return p.item;
  table_insert(&sets->table, hash, (uint32_t)sets->parts.count);
  PUSH(sets->parts, part);
  return (uint32_t)sets->parts.count - 1;
}

static uint32_t join(Dependencies *sets, uint32_t low, uint32_t high) {
  return intern(sets, (uint64_t)high << 32 | low);
}

static uint32_t half(const Dependencies *sets, uint32_t set, uint32_t side) {
  return (uint32_t)(sets->parts.items[set] >> (32 * side));
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the number of columns
static uint32_t unite(Dependencies *sets, uint32_t a, uint32_t b, uint32_t depth) {
  if (!a || !b || a == b)
    return a ? a : b;
  if (!depth)
    return intern(sets, sets->parts.items[a] | sets->parts.items[b]);
  uint32_t low = unite(sets, half(sets, a, 0), half(sets, b, 0), depth - 1);
  return join(sets, low, unite(sets, half(sets, a, 1), half(sets, b, 1), depth - 1));
}

static uint32_t with_column(Dependencies *sets, uint32_t set, uint32_t column, bool present) {
  uint32_t word = column / 64, others[32] = {0};
  for (uint32_t d = sets->depth; d--;) {
    others[d] = half(sets, set, ~word >> d & 1);
    set = half(sets, set, word >> d & 1);
  }
  uint64_t bits = sets->parts.items[set], bit = UINT64_C(1) << (column % 64);
  set = intern(sets, present ? bits | bit : bits & ~bit);
  for (uint32_t d = 0; d < sets->depth; d++)
    set = word >> d & 1 ? join(sets, others[d], set) : join(sets, set, others[d]);
  return set;
}

static uint32_t set_of_step(Dependencies *sets, const Proof *proof, const Step *step) {
  if (step->rule == RULE_ILL_FORMED)
    return NONE;
  if (step->rule == RULE_HYPOTHESIS)
    return with_column(sets, 0, proof_column(proof, step->formula), true);
  uint32_t set = 0;
  for (uint32_t i = 0; i < step->premise_count; i++) {
    uint32_t premise = sets->of_step[step_premise(&proof->derivation, step, i)];
    if (premise == NONE)
      return NONE;
    set = unite(sets, set, premise, sets->depth);
  }
  uint32_t discharged = proof_column(proof, step_discharges(&proof->formulas, step));
  return discharged == NONE ? set : with_column(sets, set, discharged, false);
}

bool dependencies_build(Dependencies *sets, const Proof *proof, Error *error) {
  const Derivation *derivation = &proof->derivation;
  *sets = (Dependencies){.width = proof_width(proof),
                         .of_step = allocate_indices(derivation->steps.count)};
  while ((size_t)1 << sets->depth < bits_words(sets->width))
    sets->depth++;
  PUSH(sets->parts, 0);
  for (size_t s = 0; s < derivation->steps.count; s++) {
    sets->of_step[s] = set_of_step(sets, proof, &derivation->steps.items[s]);
    if (sets->parts.count > MAX_DEPENDENCY_PARTS)
      return FAIL(error, STATUS_INPUT, "the dependency sets are past the limit of %d words",
                  MAX_DEPENDENCY_PARTS);
  }
  return true;
}

void dependencies_free(Dependencies *sets) {
  free(sets->parts.items);
  free(sets->table.entries);
  free(sets->of_step);
  *sets = (Dependencies){0};
}

uint32_t dependencies_parse(Dependencies *sets, const char *bitstring) {
  size_t count = (size_t)1 << sets->depth;
  uint64_t *row = allocate(count, sizeof *row);
  for (uint32_t column = 0; column < sets->width; column++)
    if (bitstring[column] == '1')
      bits_set(row, column);
  for (; count > 1; count /= 2)
    for (size_t i = 0; i < count; i += 2)
      row[i / 2] = (uint64_t)intern(sets, row[i + 1]) << 32 | intern(sets, row[i]);
  uint32_t set = intern(sets, row[0]);
  free(row);
  return set;
}

void dependencies_print(Text *text, const Dependencies *sets, uint32_t set) {
  for (uint32_t column = 0; column < sets->width; column += 64) {
    uint32_t leaf = set, left = sets->width - column;
    for (uint32_t d = sets->depth; d--;)
      leaf = half(sets, leaf, column / 64 >> d & 1);
    bits_print(text, &sets->parts.items[leaf], left < 64 ? left : 64);
  }
}

bool dependencies_hold(const Dependencies *sets, uint32_t set, uint32_t column) {
  for (uint32_t d = sets->depth; set && d--;)
    set = half(sets, set, column / 64 >> d & 1);
  return sets->parts.items[set] >> (column % 64) & 1;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the number of columns
static void list_within(const Dependencies *sets, uint32_t set, uint32_t without, uint32_t depth,
                        uint32_t word, Indices *columns) {
  if (!set || set == without)
    return;
  for (uint32_t side = 0; depth && side < 2; side++)
    list_within(sets, half(sets, set, side), half(sets, without, side), depth - 1, 2 * word + side,
                columns);
  uint64_t bits = depth ? 0 : sets->parts.items[set] & ~sets->parts.items[without];
  for (; bits; bits &= bits - 1)
    PUSH(*columns, 64 * word + (uint32_t)__builtin_ctzll(bits));
}

void dependencies_list(const Dependencies *sets, uint32_t set, uint32_t without, Indices *columns) {
  list_within(sets, set, without, sets->depth, 0, columns);
}
