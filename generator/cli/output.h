// Choosing an output's format, and writing a proof that dlds made.
#pragma once

#include "cli/command.h"
#include "logic/proof.h"

// The index, among the choices "a|b|c" of the command's option, of the value given. `*choice` stays
// as it is when the option is absent.
bool option_choice(const Arguments *arguments, const char *name, unsigned *choice, Error *error);

// The same for --format, which -o's extension stands in for.
bool output_format(const Arguments *arguments, unsigned *format, Error *error);

// Whether -o names a file, which leaves standard output free for a summary.
bool output_is_file(const Arguments *arguments);

// Fails early, before any work, if the file that -o names is in the way.
bool output_check(const Arguments *arguments, Error *error);

typedef enum { PROOF_DOT, PROOF_XML, PROOF_ASSUME, PROOF_ANY } ProofFormat;

#define OPTIONS_PROOF_OUTPUT                                                                       \
  {"-o", "FILE", "write here, as .dot, .xml or .assume (default: standard output)"}, {             \
    "--format", "dot|xml|assume", "a DOT proof, a shared DLDS, or the assumptions alone"           \
  }

// PROOF_ANY is DOT, or XML for a proof with assumptions, which DOT cannot hold.
bool output_proof(const Arguments *arguments, const Proof *proof, ProofFormat format, Error *error);

// Says what was written, as output_proof does, if standard output is free for that.
void output_summarise(const Arguments *arguments, const Proof *proof, ProofFormat format);
