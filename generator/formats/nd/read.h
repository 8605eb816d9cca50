// Reads the numbered format, version 1. docs/numbered.md describes it.
#pragma once

#include "logic/proof.h"

// Whether the first line that is neither blank nor a comment belongs to this format.
bool nd_detect(const char *content);

// Fills and finishes the proof, whose nodes are named by their step numbers. `content` is UTF-8
// with \n line ends. Appends whole lines to `warnings`.
bool nd_read(Proof *proof, const char *path, const char *content, Text *warnings, Error *error);

// The same, and frees `content` as it goes.
bool nd_read_text(Proof *proof, const char *path, Text *content, Text *warnings, Error *error);
