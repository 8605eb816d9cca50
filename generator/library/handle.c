#include "library/handle.h"

#include <stdlib.h>

#include "base/version.h"
#include "formats/dot/parse.h"

#define NO_MEMORY "out of memory"

typedef struct {
  Work *work;
  Call *call;
  bool ok;
} Attempt;

static void attempt_work(void *context) {
  Attempt *attempt = context;
  attempt->ok = attempt->work(attempt->call, &attempt->call->proof->error);
}

dlds_status handle_run(Work *work, Call *call) {
  dlds_proof *proof = call->proof;
  if (!proof || proof->unusable)
    return DLDS_UNUSABLE;
  Attempt attempt = {work, call, false};
  if (!memory_attempt(attempt_work, &attempt)) {
    dot_release();
    proof->ruined = true;
    error_set(&proof->error, STATUS_INPUT, NO_MEMORY);
  }
  if (attempt.ok) {
    proof->error.message[0] = '\0';
    return DLDS_OK;
  }
  proof->unusable = proof->error.status != STATUS_REJECTED;
  return proof->unusable ? DLDS_UNUSABLE : DLDS_REJECTED;
}

void handle_forget_result(dlds_proof *proof) {
  json_decref(proof->result);
  free(proof->json);
  proof->result = NULL;
  proof->json = NULL;
}

const char *dlds_version(void) {
  return DLDS_VERSION;
}

dlds_proof *dlds_new(void) {
  return calloc(1, sizeof(dlds_proof));
}

void dlds_delete(dlds_proof *proof) {
  if (proof && !proof->ruined) {
    handle_forget_result(proof);
    statement_free(&proof->statement);
    document_free(&proof->document);
    text_free(&proof->source);
    text_free(&proof->written);
    free(proof->name);
  }
  free(proof);
}

const char *dlds_message(const dlds_proof *proof) {
  return proof ? proof->error.message : NO_MEMORY;
}

const char *dlds_warnings(const dlds_proof *proof) {
  return proof && !proof->ruined ? text_string(&proof->document.warnings) : "";
}
