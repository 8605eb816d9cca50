// A proof as a λ-term, with `assume` for its open hypotheses and `let` for what is shared.
#pragma once

#include "logic/proof.h"

// The proof must be accepted: a term has no words for a wrong step, or for an open hypothesis that
// is not assumed.
bool term_write(Text *text, const Proof *proof, Error *error);
