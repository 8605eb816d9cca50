// Small proofs whose verdicts are known, to try a folded grid with.
#pragma once

#include "folded/pass.h"

typedef struct {
  const char *name; // "a sound proof"
  bool walked, sound;
  Proof proof;
  Verdict host;
  Stream stream; // unless it is walked
} Specimen;

typedef struct {
  Specimen items[8];
  size_t count;
  PassCapacity pass;
} Specimens; // must not move

// Sound and wrong proofs for each engine that the grid has. Free them whatever the result.
bool specimens_make(Specimens *specimens, const Capacity *capacity, Error *error);
void specimens_free(Specimens *specimens);

// Fails unless the board gives the known verdict, and agrees with the host in all else.
bool specimen_try(Specimens *specimens, size_t index, Link *link, const Watcher *watcher,
                  Error *error);
