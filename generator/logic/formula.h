// Formulas of minimal implicational logic. Each is kept once, so equal formulas are equal numbers,
// and a formula's parts have smaller numbers than it has.
#pragma once

#include "base/error.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/text.h"

typedef uint32_t Formula;

typedef struct {
  Formula antecedent, consequent; // both NONE in an atom
  uint32_t name;                  // an atom's offset in `names`
  uint32_t nesting;               // 0 in an atom
  uint32_t length;                // in bytes when spelled out, or UINT32_MAX for more
  Formula first_whole;            // the first implication whose newer part this is, or NONE
  uint64_t digest;                // of its structure, whatever numbers its parts have
} FormulaEntry;

typedef struct {
  ARRAY(FormulaEntry) entries;
  Text names;
  Table table;     // all that are no `first_whole`
  bool verbatim;   // atoms' names are not normalised, as in the first release
  bool any_arrows; // single and double arrows may share a chain, as in a project's kept source
} Formulas;        // starts as {0}

Formula formula_atom(Formulas *formulas, const char *name, size_t length);
Formula formula_implies(Formulas *formulas, Formula antecedent, Formula consequent);
void formulas_free(Formulas *formulas);

static inline Formula formula_antecedent(const Formulas *formulas, Formula formula) {
  return formulas->entries.items[formula].antecedent;
}

static inline Formula formula_consequent(const Formulas *formulas, Formula formula) {
  return formulas->entries.items[formula].consequent;
}

static inline bool formula_is_atom(const Formulas *formulas, Formula formula) {
  return formula_antecedent(formulas, formula) == NONE;
}

static inline const char *formula_name(const Formulas *formulas, Formula atom) {
  return formulas->names.bytes + formulas->entries.items[atom].name;
}

static inline size_t formula_length(const Formulas *formulas, Formula formula) {
  return formulas->entries.items[formula].length;
}

// The exact text, with "->", single spaces and no needless parentheses. A few hundred entries can
// make a formula longer than any memory, so ask formula_length first.
void formula_spell(Text *text, const Formulas *formulas, Formula formula);

// At most `most` bytes, but no fewer than one "…", which stands for each part that is left out. No
// reader takes that sign, so an outline is never read as another formula.
void formula_outline(Text *text, const Formulas *formulas, Formula formula, size_t most);

// The exact text if it has at most `most` bytes. Otherwise a short outline and
// " [abbreviated, #DIGEST]", which are the same in every file and for every `most`.
void formula_print_within(Text *text, const Formulas *formulas, Formula formula, size_t most);

// The first `most` characters, printable, and the digest if there are more.
void formula_print_start(Text *text, const Formulas *formulas, Formula formula, size_t most);

// The same, within MAX_PRINTED_BYTES.
void formula_print(Text *text, const Formulas *formulas, Formula formula);

// The `most` with which the exact texts of a list stay within MAX_LIST_BYTES, if any does.
size_t formulas_list_limit(const Formulas *formulas, const Indices *list);

// Cut short for a message or a comment.
Excerpt formula_excerpt(const Formulas *formulas, Formula formula);
