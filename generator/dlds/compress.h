// Horizontal compression: a DLDS with one node per cell, whose reading is the derivation given.
#pragma once

#include "dlds/dlds.h"
#include "logic/proof.h"

typedef enum {
  COMPRESS_PLAIN,  // the paper's: a cell with several occurrences is collapsed
  COMPRESS_SHARED, // a cell is collapsed only if its occurrences differ in their sub-derivations
} Compression;

// Node i is the derivation's cell i, is named "n" and i, and has its level. The edges state no
// bitstrings if those would take more than MAX_BITSTRING_BYTES together.
//
// Fails with STATUS_REJECTED on a wrong inference, which merging could hide. Fails with
// STATUS_INPUT, before building any, if the ancestor edges would be past MAX_PATH_COLOURS or
// MAX_PASSAGES. Free the DLDS whatever the result.
bool dlds_compress(Dlds *dlds, Proof *proof, Compression form, Error *error);
