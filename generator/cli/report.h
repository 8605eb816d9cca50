// Printing: results on standard output; errors, warnings and progress on standard error.
#pragma once

#include "cli/command.h"
#include "formats/document.h"
#include "results/json.h"

// What was reported of one proof of a batch.
typedef struct {
  json_t *result; // of report_json, or null
  Error error;    // the last
} Outcome;

// Until it is called with null, JSON results go there and are not printed; errors go to both.
void report_keep(Outcome *outcome);

// These return the exit status.
Status report_error(const Error *error);
Status report_violation(const Arguments *arguments, const Document *document, Formula claim);

// Rejects a claim for the "reason" of a witness. It frees both JSON values.
Status report_unmet_claim(const Arguments *arguments, const char *name, json_t *conclusion,
                          json_t *witness);

// The result of a sweep, as text or as JSON. `extra` holds more JSON keys, or is null; it is freed.
Status report_sweep(const Arguments *arguments, const char *name, Checker checker,
                    const Space *space, const Totals *totals, json_t *extra);

// The name that a verdict starts with: the file's, and the line if it holds several trees.
void report_name(FILE *stream, const char *file, size_t trees, size_t line);

void report_warnings(const Text *lines);
void report_json(json_t *object); // one line; frees the object

// What every verdict states: what was proved, and who checked it. In JSON that is "conclusion",
// "claim" if one was made, and "checked_by". These take over the reference to `conclusion`, which
// is a string such as json_of_conclusion gives, or null if it is not known.
void state_in_json(json_t *object, const Arguments *arguments, json_t *conclusion, Checker checker);
void state_in_text(Text *text, json_t *conclusion, Checker checker);

// Pieces of a plain result, which check and the sweeps share.
void describe_routes(Text *text, const mpz_t routes, const mpz_t ill_formed,
                     const mpz_t undischarged);
void describe_outcomes(Text *text, SpaceKind kind, const Totals *totals); // paper and wired
void describe_open(Text *text, const Proof *proof, const uint64_t *open);

// A word of a command line that the user may paste into a shell.
void describe_shell_word(Text *text, const char *word);

// Stands beside every result in the paper and wired spaces.
#define UNIFORM_CAVEAT                                                                             \
  "note: this says nothing on whether the proof is correct; dlds check does, and faster.\n"        \
  "  The paper's Accept is false for every input, since the goal's own token can repeat\n"         \
  "  straight down, and it never looks at the proof's edges. A column has one token and an\n"      \
  "  input takes one, so a proof that uses a hypothesis twice may have no genuine assignment.\n"
