// Writing a proof in any format, into memory.
#pragma once

#include "logic/proof.h"

typedef enum {
  PROOF_DOT,
  PROOF_XML,
  PROOF_ND,
  PROOF_ASSUME, // the assumptions alone
  PROOF_LAM,
  PROOF_COQ,
  PROOF_LEAN,
  // DOT, or XML for a proof with assumptions, which DOT cannot hold, or the numbered format for a
  // proof that is too large for that. It has no name.
  PROOF_ANY
} ProofFormat;

// The names, in that order.
#define PROOF_FORMATS "dot|xml|nd|assume|lam"
#define CERTIFICATE_FORMATS "coq|lean"

// Looks up one of those names, in either case.
bool proof_format_named(const char *name, ProofFormat *format, Error *error);

// Fills an empty text, and appends whole lines to `warnings`. `notes` are whole lines, or "", that
// become comments near the top; they never hold "--", and a certificate takes none. A certificate
// or a term, for a proof that is not accepted, fails with STATUS_REJECTED.
bool proof_write(Text *text, Proof *proof, ProofFormat format, const char *notes, Text *warnings,
                 Error *error);

// No format has a word for "all", so this turns `allow_open` into a list of assumptions.
void proof_assume_open(Proof *proof);
