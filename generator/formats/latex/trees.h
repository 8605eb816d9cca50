// The bussproofs trees of a LaTeX file, with their formulas still as text.
#pragma once

#include "formats/latex/plain.h"

enum { MAX_LATEX_ITEMS = 2000000, MOST_LATEX_PREMISES = 5 };

// An \AxiomC or an inference.
typedef struct {
  uint32_t formula, labels[2]; // offsets in the plain text; a label may be NONE
  uint32_t premises[MOST_LATEX_PREMISES], premise_count;
  uint32_t line;
} Item;

typedef struct {
  uint32_t first, end; // its items; the last is the conclusion
  uint32_t line;
  uint32_t name;   // n, if "\mathcal{D}_{n} =" stands before it; else NONE
  char *complaint; // why it is unusable, or null
  size_t complaint_line;
} Tree;

typedef struct {
  ARRAY(Tree) trees;
  ARRAY(Item) items;
  Plain plain;
  size_t include_line; // of the first \input or \include, or 0
} Trees;

// Whether a tree starts anywhere in the text.
bool latex_detect(const char *text);

// Fails only past a limit. Free the trees whatever the result.
bool trees_scan(Trees *trees, const char *path, const char *text, Error *error);
void trees_free(Trees *trees);

// n, if the string at that offset is \mathcal{D}_{n}; otherwise NONE.
uint32_t trees_name_at(const Trees *trees, uint32_t offset);
