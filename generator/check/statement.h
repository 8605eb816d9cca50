// What the user says that a proof proves, and from what.
//
// With a claim, a derivation of any other formula is rejected, and the assumptions that a file
// makes for itself count for nothing.
#pragma once

#include "formats/document.h"

typedef struct {
  char *name;   // for messages
  Text content; // UTF-8, as formats/assume.h reads it
} AssumptionList;

typedef struct {
  char *claim; // a formula, or null
  ARRAY(AssumptionList) lists;
  bool allow_open; // every hypothesis is assumed
} Statement;       // starts as {0}

// Fails if `text` is no formula, if another claim has been made, or if all may be assumed.
bool statement_claim(Statement *statement, const char *text, Error *error);

// Takes over `content`.
void statement_assume(Statement *statement, const char *name, Text content);

// Parses the claim into `formulas`; NONE if there is no claim.
Formula statement_claim_in(const Statement *statement, Formulas *formulas);

// Adds the assumptions to those that the proof has.
bool statement_assume_in(const Statement *statement, Proof *proof, Error *error);

// Puts a document that has just been read under the statement, and adds to its warnings.
bool statement_apply(const Statement *statement, Document *document, Formula *claim, Error *error);

void statement_free(Statement *statement);
