// What prove is asked: whether a goal follows from premises, with all the usual connectives.
//
// A *sentence* is such a formula. Each is kept once, and its parts have smaller numbers than it
// has. ¬A is A ⊃ ⊥, and ⊥ is the atom of that name.
#pragma once

#include "logic/formula.h"

typedef uint32_t Sentence;

// From the one that binds most tightly to the loosest.
typedef enum {
  SENTENCE_ATOM,
  SENTENCE_TRUE,
  SENTENCE_AND,
  SENTENCE_OR,
  SENTENCE_IMPLIES,
  SENTENCE_IFF,
} SentenceKind;

typedef struct {
  SentenceKind kind;
  uint32_t left, right; // an atom has its Formula in `left`; NONE where there is no part
} SentenceEntry;

typedef struct {
  Formulas atoms;
  ARRAY(SentenceEntry) sentences;
  Table table;
  Indices premises;
  Sentence goal;
  bool intuitionistic; // ⊥ implies anything
} Problem;             // starts as {0}

Sentence sentence_atom(Problem *problem, Formula atom);
Sentence sentence_true(Problem *problem);
Sentence sentence_false(Problem *problem);
Sentence sentence_not(Problem *problem, Sentence part);
Sentence sentence_join(Problem *problem, SentenceKind kind, Sentence left, Sentence right);

// The atom ⊥, or NONE if the problem does not mention it.
Formula problem_falsum(const Problem *problem);

void problem_free(Problem *problem);

static inline SentenceEntry sentence_entry(const Problem *problem, Sentence sentence) {
  return problem->sentences.items[sentence];
}

// " & " and the like, for a kind that has two parts.
const char *sentence_sign(SentenceKind kind);

// In ASCII but for ⊥ and ⊤, with the parentheses that the parser needs, and those that Coq would.
void sentence_print(Text *text, const Problem *problem, Sentence sentence);
Excerpt sentence_excerpt(const Problem *problem, Sentence sentence);
