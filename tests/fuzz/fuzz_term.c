// Reads a term. Its derivation is accepted, and so are its normal form and what is written of
// either, with the same conclusion.
#include <string.h>

#include "dlds/normalise.h"
#include "formats/term/read.h"
#include "formats/write.h"
#include "fuzz.h"
#include "logic/normal.h"
#include "logic/verdict.h"

// Returns the digest of the conclusion.
static uint64_t check_accepted(Proof *proof) {
  Verdict verdict;
  verdict_compute(&verdict, proof);
  assert(verdict.accepted);
  verdict_free(&verdict);
  return proof->formulas.entries.items[proof_conclusion(proof)].digest;
}

static void check_round_trip(Proof *proof) {
  uint64_t conclusion = check_accepted(proof);
  Text text = {0}, warnings = {0};
  Error error;
  if (formula_length(&proof->formulas, proof_conclusion(proof)) < 10000 &&
      proof_write(&text, proof, PROOF_LAM, "", &warnings, &error)) {
    Document again;
    bool ok = document_parse(&again, "written", &text, &error);
    assert(ok && !again.violation && check_accepted(&again.proof) == conclusion);
    document_free(&again);
  }
  text_free(&text);
  text_free(&warnings);
}

void fuzz(Text *text) {
  Proof proof = {0};
  Clash clash = {0};
  Error error;
  term_detect(text->bytes);
  if (!term_read(&proof, "input", text->bytes, NULL, &clash, &error)) {
    assert(error.status == STATUS_INPUT);
  } else if (clash.line) {
    assert(clash.has != clash.needs && strchr(clash.place.bytes, '^'));
  } else {
    check_round_trip(&proof);
    Formula conclusion = proof_conclusion(&proof);
    if (proof_normalise_within(&proof, 5000, &error)) {
      assert(proof_is_normal(&proof) && proof_conclusion(&proof) == conclusion);
      check_round_trip(&proof);
    }
  }
  clash_free(&clash);
  proof_free(&proof);
}
