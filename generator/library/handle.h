// What is behind a dlds_proof, and how each public function runs.
#pragma once

#include "check/check.h"
#include "library/dlds.h"

typedef enum { HOLDS_NOTHING, HOLDS_STEPS, HOLDS_PROOF } Holding;

struct dlds_proof {
  Statement statement;
  Holding holding;
  char *name;
  Text source;      // of a file that may have to be read again, for a claim or for another tree
  bool claim_known; // to the reader, when it read the source
  Document document;
  size_t own_assumptions, own_warnings; // of the document, before the statement is applied
  Formula claim;

  json_t *result; // of dlds_check
  char *json;
  Text written;
  Error error;
  bool unusable;
  bool ruined; // memory ran out, so nothing above can be trusted, or freed
};

// The arguments and the result of any call.
typedef struct {
  dlds_proof *proof;
  const char *text, *name;
  const uint32_t *numbers;
  size_t count;
  uint32_t number;
  double seconds;
} Call;

typedef bool Work(Call *call, Error *error);

// Runs the work, unless the handle is unusable, and records its failure. Any but STATUS_REJECTED
// makes the handle unusable.
dlds_status handle_run(Work *work, Call *call);

// Makes the document the source's `tree`, or finishes the steps, and applies the statement.
bool handle_settle(dlds_proof *proof, size_t tree, Error *error);

void handle_forget_result(dlds_proof *proof);
