// A table that gives each proof its claim: CSV with the columns "file" and "claim".
//
// A row is for a proof if it spells the proof's path as it was given; or else if it names the same
// file, from the table's folder or the present one; or else if it names no file that exists, and
// ends the path of this proof alone.
#pragma once

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"

typedef struct {
  char *claim;   // a formula, unless there is a problem
  char *problem; // why the proof has no claim, or null
  size_t line;   // of the row
} Claimed;

typedef struct {
  Claimed *of_proof;
  size_t count;
  Text warnings; // whole lines
} Claims;

// Finds the claims of `count` proofs in `content`, which was read from `path`. It fails only if the
// table as a whole cannot be read. Free the claims whatever the result.
bool claims_read(Claims *claims, const char *path, const char *content, const char *const *proofs,
                 size_t count, Error *error);
void claims_free(Claims *claims);
