#include "logic/formula.h"

#include <stdlib.h>
#include <string.h>

static Formula add(Formulas *formulas, uint64_t hash, FormulaEntry entry) {
  Formula formula = (Formula)formulas->entries.count;
  PUSH(formulas->entries, entry);
  table_insert(&formulas->table, hash, formula);
  return formula;
}

Formula formula_atom(Formulas *formulas, const char *name, size_t length) {
  uint64_t hash = hash_bytes(0, name, length);
  for (Probe p = table_probe(&formulas->table, hash); p.item != NONE;
       table_next(&formulas->table, &p))
    if (formula_is_atom(formulas, p.item) &&
        !strncmp(formula_name(formulas, p.item), name, length) &&
        !formula_name(formulas, p.item)[length])
      return p.item;
  FormulaEntry entry = {NONE, NONE, (uint32_t)formulas->names.length, 0};
  text_append(&formulas->names, name, length);
  text_append(&formulas->names, "", 1);
  return add(formulas, hash, entry);
}

Formula formula_implies(Formulas *formulas, Formula antecedent, Formula consequent) {
  uint64_t hash = hash_mix(0, (uint64_t)antecedent << 32 | consequent);
  for (Probe p = table_probe(&formulas->table, hash); p.item != NONE;
       table_next(&formulas->table, &p))
    if (formula_antecedent(formulas, p.item) == antecedent &&
        formula_consequent(formulas, p.item) == consequent)
      return p.item;
  uint32_t left = formulas->entries.items[antecedent].nesting;
  uint32_t right = formulas->entries.items[consequent].nesting;
  return add(formulas, hash,
             (FormulaEntry){antecedent, consequent, 0, 1 + (left > right ? left : right)});
}

void formulas_free(Formulas *formulas) {
  free(formulas->entries.items);
  free(formulas->table.entries);
  text_free(&formulas->names);
  *formulas = (Formulas){0};
}

// `pending` holds the consequents that wait for a parenthesis to close.
static void print_until(Text *text, const Formulas *formulas, Formula formula, size_t length) {
  Indices pending = {0};
  while (text->length < length) {
    Formula antecedent = formula_antecedent(formulas, formula);
    if (antecedent == NONE) {
      text_add(text, formula_name(formulas, formula));
      if (!pending.count)
        break;
      text_add(text, ") -> ");
      formula = pending.items[--pending.count];
    } else if (formula_is_atom(formulas, antecedent)) {
      text_add(text, formula_name(formulas, antecedent));
      text_add(text, " -> ");
      formula = formula_consequent(formulas, formula);
    } else {
      text_add(text, "(");
      PUSH(pending, formula_consequent(formulas, formula));
      formula = antecedent;
    }
  }
  free(pending.items);
}

void formula_print(Text *text, const Formulas *formulas, Formula formula) {
  print_until(text, formulas, formula, SIZE_MAX);
}

Excerpt formula_excerpt(const Formulas *formulas, Formula formula) {
  Text text = {0};
  print_until(&text, formulas, formula, sizeof(Excerpt));
  Excerpt result = excerpt(text_string(&text));
  text_free(&text);
  return result;
}
