// Each proof gets a claim that is a formula, or else a reason why it has none.
#include "check/claims.h"
#include "fuzz.h"
#include "logic/formula_parse.h"

void fuzz(Text *text) {
  static const char *const proofs[] = {"a.lam", "one/b.dot", "two/b.dot"};
  Claims claims;
  Formulas formulas = {0};
  bool ok = claims_read(&claims, "claims.csv", text->bytes, proofs, COUNT_OF(proofs), &(Error){0});
  for (size_t i = 0; ok && i < claims.count; i++) {
    const Claimed *claimed = &claims.of_proof[i];
    bool parsed =
        claimed->claim && formula_parse(&formulas, claimed->claim, &(Formula){0}, &(Error){0});
    assert(parsed || claimed->problem);
  }
  formulas_free(&formulas);
  claims_free(&claims);
}
