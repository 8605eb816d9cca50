// The verdict, and writing.
#include <stdlib.h>

#include "formats/write.h"
#include "library/handle.h"

static bool reject(const dlds_proof *proof, const Text *reason, Error *error) {
  return FAIL(error, STATUS_REJECTED, "%s: rejected: %s", proof->name, text_string(reason));
}

static bool judge(dlds_proof *proof, size_t tree, Error *error) {
  Document *document = &proof->document;
  handle_forget_result(proof);
  if (!handle_settle(proof, tree, error))
    return false;
  Text reason = {0};
  bool accepted = false;
  if (document->violation) {
    proof->result = check_json_of_violation(document, proof->claim);
    document_explain_violation(&reason, document);
  } else {
    Check check;
    check_run(&check, document, proof->claim);
    proof->result = check_json(&check);
    accepted = check.accepted;
    if (!check.claim_met)
      claim_explain(&reason, check.proof, check.claim);
    else if (!accepted)
      witness_explain(&reason, &check.witness, check.proof);
    check_free(&check);
  }
  proof->json = json_dumps(proof->result, 0);
  accepted = accepted || reject(proof, &reason, error);
  text_free(&reason);
  return accepted;
}

static bool check(Call *call, Error *error) {
  dlds_proof *proof = call->proof;
  size_t trees = proof->document.trees, rejected = 0;
  for (size_t tree = 1; trees > 1 && tree <= trees; tree++) {
    if (judge(proof, tree, error))
      continue;
    if (error->status != STATUS_REJECTED)
      return false;
    rejected = rejected ? rejected : tree;
  }
  return judge(proof, rejected ? rejected : 1, error);
}

dlds_status dlds_check(dlds_proof *proof) {
  return handle_run(check, &(Call){.proof = proof});
}

static const json_t *finding(const dlds_proof *proof, const char *key) {
  return proof && !proof->unusable ? json_object_get(proof->result, key) : NULL;
}

const char *dlds_conclusion(const dlds_proof *proof) {
  return json_string_value(finding(proof, "conclusion"));
}

const char *dlds_open(const dlds_proof *proof, size_t index) {
  return json_string_value(json_array_get(finding(proof, "open"), index));
}

const char *dlds_witness(const dlds_proof *proof) {
  return json_string_value(json_object_get(finding(proof, "witness"), "node"));
}

const char *dlds_witness_route(const dlds_proof *proof, size_t index) {
  const json_t *route = json_object_get(finding(proof, "witness"), "route");
  return json_string_value(json_array_get(route, index));
}

const char *dlds_json(const dlds_proof *proof) {
  return proof && !proof->unusable ? proof->json : NULL;
}

static bool write_settled(dlds_proof *proof, const char *name, Error *error) {
  Document *document = &proof->document;
  if (document->trees > 1)
    return FAIL(error, STATUS_INPUT, "%s holds %zu proofs, not one", proof->name, document->trees);
  if (document->violation)
    document_explain_violation(&proof->written, document);
  else if (!claim_is_met(&document->proof, proof->claim))
    claim_explain(&proof->written, &document->proof, proof->claim);
  ProofFormat format;
  return (!proof->written.length || reject(proof, &proof->written, error)) &&
         proof_format_named(name ? name : "", &format, error) &&
         proof_write(&proof->written, &document->proof, format, "", &document->warnings, error);
}

static bool write_proof(Call *call, Error *error) {
  text_clear(&call->proof->written);
  if (!handle_settle(call->proof, 1, error))
    return false;
  bool ok = write_settled(call->proof, call->text, error);
  error->status = STATUS_REJECTED; // which leaves the handle usable
  return ok;
}

const char *dlds_write(dlds_proof *proof, const char *format) {
  return handle_run(write_proof, &(Call){proof, .text = format}) == DLDS_OK
             ? text_string(&proof->written)
             : NULL;
}
