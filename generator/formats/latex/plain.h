// A formula or a rule's label, without its macros and without the markup that does not change it.
#pragma once

#include "formats/latex/tex.h"

typedef struct {
  Text text;  // strings, one after another
  Text fonts; // a byte for each of theirs: 0 for italic and ordinary text, else a font's number
} Plain;

enum { PLAIN_CALLIGRAPHIC = 1 };

#define LATEX_SIZES " tiny scriptsize footnotesize small normalsize large Large "

// Reads an argument, and appends it as a string. Fails at anything that is not understood, with the
// whole argument read.
bool plain_read(Plain *plain, Tex *input, Error *error);
