// Normal derivations: no major premise is the conclusion of a ⊃I, with or without R between.
#pragma once

#include "logic/proof.h"

// An ill-formed step is neither a ⊃I nor a ⊃E, so a wrong proof may be normal.
bool proof_is_normal(const Proof *proof);
