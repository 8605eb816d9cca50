#include "logic/formula.h"

#include <stdlib.h>
#include <string.h>

static inline Formula add(Formulas *formulas, FormulaEntry entry, uint64_t length) {
  entry.length = length < UINT32_MAX ? (uint32_t)length : UINT32_MAX;
  entry.first_whole = NONE;
  PUSH(formulas->entries, entry);
  return (Formula)formulas->entries.count - 1;
}

Formula formula_atom(Formulas *formulas, const char *name, size_t length) {
  uint64_t hash = hash_bytes(0, name, length);
  for (Probe p = table_probe(&formulas->table, hash); p.item != NONE;
       table_next(&formulas->table, &p))
    if (formula_is_atom(formulas, p.item) &&
        !strncmp(formula_name(formulas, p.item), name, length) &&
        !formula_name(formulas, p.item)[length])
      return p.item;
  FormulaEntry entry = {NONE, NONE, (uint32_t)formulas->names.length, .digest = hash};
  text_append(&formulas->names, name, length);
  text_append(&formulas->names, "", 1);
  table_insert(&formulas->table, hash, (Formula)formulas->entries.count);
  return add(formulas, entry, length);
}

static bool has_parts(const Formulas *formulas, Formula formula, Formula antecedent,
                      Formula consequent) {
  return formula_antecedent(formulas, formula) == antecedent &&
         formula_consequent(formulas, formula) == consequent;
}

// Most formulas are the first to be built on their newer part. Finding those by that part spares a
// large proof most of its cache misses in the table.
Formula formula_implies(Formulas *formulas, Formula antecedent, Formula consequent) {
  FormulaEntry *entries = formulas->entries.items;
  Formula *first = &entries[antecedent > consequent ? antecedent : consequent].first_whole;
  if (*first == NONE) {
    *first = (Formula)formulas->entries.count;
  } else if (has_parts(formulas, *first, antecedent, consequent)) {
    return *first;
  } else {
    uint64_t hash = hash_mix(0, (uint64_t)antecedent << 32 | consequent);
    for (Probe p = table_probe(&formulas->table, hash); p.item != NONE;
         table_next(&formulas->table, &p))
      if (has_parts(formulas, p.item, antecedent, consequent))
        return p.item;
    table_insert(&formulas->table, hash, (Formula)formulas->entries.count);
  }
  const FormulaEntry *left = &entries[antecedent], *right = &entries[consequent];
  FormulaEntry entry = {antecedent, consequent, .digest = hash_mix(left->digest, right->digest)};
  entry.nesting = 1 + (left->nesting > right->nesting ? left->nesting : right->nesting);
  return add(formulas, entry,
             (uint64_t)left->length + strlen(left->nesting ? "() -> " : " -> ") + right->length);
}

void formulas_free(Formulas *formulas) {
  free(formulas->entries.items);
  free(formulas->table.entries);
  text_free(&formulas->names);
  *formulas = (Formulas){0};
}
