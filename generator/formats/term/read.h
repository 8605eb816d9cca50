// Simply typed λ-terms, with lemmas, combinators and condensed detachment. docs/terms.md has the
// syntax. The reader only produces a derivation, which is checked like any other.
#pragma once

#include "formats/term/clash.h"
#include "logic/proof.h"

// Whether the text starts as a term or a declaration does.
bool term_detect(const char *text);

// `claim` is a formula's text, or null; a theorem that states no formula has to prove it. An
// untypable file is read with success: the clash then has a line, and the proof only formulas.
bool term_read(Proof *proof, const char *path, const char *text, const char *claim, Clash *clash,
               Error *error);
