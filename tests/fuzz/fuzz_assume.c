// A list gives at most one assumption for each of its lines.
#include "base/encoding.h"
#include "formats/assume.h"
#include "fuzz.h"

void fuzz(Text *text) {
  Proof proof = {0};
  size_t lines = line_at(text->bytes, text->length);
  assume_read(&proof, "list", text->bytes, &(Error){0});
  assert(proof.assumptions.count <= lines);
  proof_free(&proof);
}
