// Reading a formula with all the usual connectives. From the tightest: ¬, ∧, ∨, ⊃, ↔. ⊃ groups to
// the right. A chain of ↔ is refused, since its two readings differ, and so are mixed arrows.
#pragma once

#include "search/problem.h"

// What the text of a problem said beside its sentences.
typedef struct {
  Indices declared;  // the atoms of an outer forall, sorted
  bool grouped;      // ↔ met ⊃ without parentheses,
  Sentence grouping; // for the first time in this
} SentenceNotes;     // starts as {0}

// Sets the goal. The whole of `text` is a formula, perhaps under `forall A B : Prop,`, or a
// sequent, whose left side is added to the premises. On failure `fault` points into the text.
bool sentence_parse_goal(Problem *problem, const char *text, SentenceNotes *notes,
                         const char **fault, Error *error);

// Adds the one formula of `text` to the premises.
bool sentence_parse_premise(Problem *problem, const char *text, SentenceNotes *notes, Error *error);

static inline bool sentence_notes_declare(const SentenceNotes *notes, Formula atom) {
  return notes->declared.count && indices_find(&notes->declared, atom) != NONE;
}
