// The derivation that a typed term stands for.
#pragma once

#include "formats/term/infer.h"
#include "logic/proof.h"

// Fills and finishes the proof, whose formulas are the source's. It uses up the typing.
bool term_derive(Proof *proof, const Source *source, Typing *typing, Error *error);
