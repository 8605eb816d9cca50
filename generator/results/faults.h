// What is wrong with a rejected proof, in words and as JSON.
#pragma once

#include "formats/document.h"
#include "results/json.h"

// Indented lines on the witness. If it is ill-formed they list up to MOST_FAULTS wrong steps, each
// with its line and with what would have fitted.
void describe_faults(Text *text, const Proof *proof, const Witness *witness);

// Sets "wrong_steps", a list of the same steps, and "wrong_step_count". A step has "node", "line"
// (or null), "formula", "reason" and "advice".
void json_set_faults(json_t *object, const Proof *proof, const Witness *witness);

// The keys that a document's violation adds to its row: "violation" and "reason", and for a term a
// "witness" with "kind", "line", "column", "formula", "expected" and "reason".
json_t *json_of_violation(const Document *document);
