// What a caller knows that may settle how an ambiguous file is read.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  // The formula that the proof is said to prove, or null. It tells which end of a DOT chain is the
  // conclusion, and which instance a term proves. Whether the proof has that conclusion is for the
  // caller to see.
  const char *conclusion;
  // Which of a LaTeX file's trees to read, from 1. With 0 the file must hold exactly one proof.
  size_t tree;
  // For the source of a project that the first release built. What is ambiguous is read as that
  // release read it, with a warning, since the circuit was built from that reading.
  bool as_first_release;
  // For the source that a project keeps: mixed arrows make one chain, as they did for its circuit.
  bool kept;
} ReadHints;
