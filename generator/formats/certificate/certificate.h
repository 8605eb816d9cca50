// A proof as an explicit term, for a kernel that shares nothing with dlds.
//
// A hypothesis is a variable that is named after its formula, ⊃I is a `fun` and ⊃E an application.
// A shared step becomes a lemma over its atoms and open hypotheses, and a long formula a definition
// over its atoms. The two languages differ only in the words around the terms.
#pragma once

#include "logic/proof.h"

typedef enum { CERTIFICATE_COQ, CERTIFICATE_LEAN } CertificateLanguage;

enum { MAX_CERTIFICATE_BYTES = 256 << 20 };

// The theorem's hypotheses are the assumptions that the proof uses. It must be accepted.
bool certificate_write(Text *text, const Proof *proof, CertificateLanguage language, Error *error);
