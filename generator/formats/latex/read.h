// Proof trees in LaTeX, as the package bussproofs sets them.
#pragma once

#include "formats/latex/trees.h"
#include "logic/proof.h"

enum { MAX_LATEX_TREES = 1000 };

typedef struct {
  size_t wanted;      // from 1; with 0 the file must hold one tree
  size_t count, line; // are set unless the whole file is unusable
} TreeChoice;

// A tree that is named \mathcal{D}_{n}, and that stands under that name at the top of another, is a
// part of that one, and is not counted.
bool latex_read(Proof *proof, const char *path, const char *text, TreeChoice *choice,
                Text *warnings, Error *error);
