// Writing a proof that dlds made, in the format that -o or --format names.
#pragma once

#include "cli/output.h"
#include "formats/write.h"

#define OPTIONS_PROOF_OUTPUT                                                                       \
  {"-o", "FILE", "write here, as .dot, .xml, .nd, .assume or .lam (default: standard output)"},    \
      {"--format", PROOF_FORMATS,                                                                  \
       "DOT, a shared DLDS, numbered, the assumptions alone, or a term"},                          \
      OPTION_FORCE

// proof_write, to where -o says. It prints the warnings and a summary.
bool output_proof(const Arguments *arguments, Proof *proof, ProofFormat format, Error *error);
bool output_proof_noted(const Arguments *arguments, Proof *proof, ProofFormat format,
                        const char *notes, Error *error);

// Says what was written, as output_proof does, if standard output is free for that.
void output_summarise(const Arguments *arguments, const Proof *proof, ProofFormat format);
