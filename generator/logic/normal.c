#include "logic/normal.h"

#include <stdlib.h>

#include "base/bits.h"

bool proof_is_normal(const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  uint64_t *introduced = bits_new(derivation->steps.count);
  bool normal = true;
  for (uint32_t s = 0; normal && s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    bool above = step->premise_count && bits_test(introduced, step_premise(derivation, step, 0));
    if (step->rule == RULE_INTRO || (step->rule == RULE_REPEAT && above))
      bits_set(introduced, s);
    normal = !(step->rule == RULE_ELIM && above);
  }
  free(introduced);
  return normal;
}
