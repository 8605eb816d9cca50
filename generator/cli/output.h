// What -o names: its format, writing it, and writing a proof that dlds made.
#pragma once

#include "cli/command.h"
#include "logic/proof.h"

// option_choice for --format, which -o's extension stands in for.
bool output_format(const Arguments *arguments, unsigned *format, Error *error);

// Whether -o names a file, which leaves standard output free for a summary.
bool output_is_file(const Arguments *arguments);

// Fails early, before any work, if the file that -o names is in the way.
bool output_check(const Arguments *arguments, Error *error);

// Writes to the file that -o names, unless dlds did not generate it; without -o, or with "-o -",
// to standard output. The content carries GENERATED_MARK.
bool output_write(const Arguments *arguments, const Text *content, Error *error);

typedef enum { PROOF_DOT, PROOF_XML, PROOF_ASSUME, PROOF_ANY } ProofFormat;

#define OPTIONS_PROOF_OUTPUT                                                                       \
  {"-o", "FILE", "write here, as .dot, .xml or .assume (default: standard output)"}, {             \
    "--format", "dot|xml|assume", "a DOT proof, a shared DLDS, or the assumptions alone"           \
  }

// PROOF_ANY is DOT, or XML for a proof with assumptions, which DOT cannot hold.
bool output_proof(const Arguments *arguments, const Proof *proof, ProofFormat format, Error *error);

// Says what was written, as output_proof does, if standard output is free for that.
void output_summarise(const Arguments *arguments, const Proof *proof, ProofFormat format);
