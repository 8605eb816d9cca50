// The host's verdict on a proof and its claim.
#pragma once

#include "check/claim.h"

typedef struct {
  const Proof *proof;
  Formula claim;   // or NONE
  Verdict verdict; // on the proof of its own conclusion
  Witness witness; // if a route fails
  bool claim_met, accepted;
} Check;

// For a document that has a derivation. It adds to the document's warnings.
void check_run(Check *check, Document *document, Formula claim);
void check_free(Check *check);

// What `dlds check --json` prints.
json_t *check_json(const Check *check);

// The same for a document that has no derivation.
json_t *check_json_of_violation(const Document *document, Formula claim);

// What every verdict states: "conclusion", "claim" unless that is null, and "checked_by". It takes
// over both references. A null `conclusion` is one that is not known.
void json_set_statement(json_t *object, json_t *conclusion, json_t *claim, Checker checker);
