// What prove is asked, from its text to a checked answer.
#pragma once

#include "formats/sentence/parse.h"
#include "search/decide.h"

typedef struct {
  Problem problem;
  const char *file; // as messages call it; null for a formula that came from no file
  bool tptp, has_conjecture;
  SentenceNotes notes;
  Text warnings; // on input that is legal, but may not mean what the user thinks
} Question;      // starts as {0}, with problem.intuitionistic as wanted

// Reads a formula or a sequent, once. With a `name`, which has to outlive the question, the text is
// a file's: it may have comments, or be a TPTP problem. `content` is in any encoding, and is
// changed.
bool question_parse(Question *question, const char *name, Text *content, Error *error);

// Adds a list of premises, one to a line.
bool question_add_premises(Question *question, const char *name, Text *content, Error *error);

// As `decide`, but it fails where "not provable" would speak of another formula than was likely
// meant: an atom is named as a constant is, or is a formula in Polish notation.
bool question_decide(Question *question, Decision *decision, DecideOptions options, Error *error);

// Fails if the atoms of an axiom, which stand for any formula, look like falsity or Polish
// notation.
bool question_check_scheme(const char *text, Error *error);

void question_free(Question *question);
