// Reads the numbered format, version 1. docs/numbered.md describes it.
#pragma once

#include "logic/proof.h"

// Whether the first line that is neither blank nor a comment belongs to this format.
bool nd_detect(const char *content);

// Fills and finishes the proof, whose nodes are named by their step numbers. `content` is UTF-8
// with \n line ends. Appends whole lines to `warnings`.
bool nd_read(Proof *proof, const char *path, const char *content, Text *warnings, Error *error);

// Reads a large file in pieces, which takes a third less time and memory. It returns false, with
// the proof as it was, for all but a usable numbered proof in plain ASCII; nd_read then says why.
bool nd_read_large(Proof *proof, const char *path, Text *warnings);
