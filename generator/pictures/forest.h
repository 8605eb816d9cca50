// What is shown of a proof, cut into trees for a medium that cannot share a node: the conclusion's
// tree, and one for each lemma. A writer walks each tree with a stack of frames.
#pragma once

#include "pictures/crop.h"
#include "pictures/picture.h"

enum { FOREST_TALLEST = 24 };

typedef struct {
  uint32_t node;    // NONE for premises that are left out
  uint32_t visited; // how many of its premises forest_next has given
  uint32_t mark;    // as in picture_marks
  uint32_t hidden;  // levels left out between it and the frame below
  bool lit;
  bool trunk; // nothing stands beside it, nor beside any frame below
  bool apart; // it needs a tree of its own
} Frame;

typedef struct {
  const Proof *proof;
  Crop crop;
  uint32_t *marks, *positions;
  uint32_t *uses;     // by node
  uint32_t *lemma_of; // by node: its place in `lemmas`, or NONE
  Indices lemmas;     // the root first; forest_lemma adds to them
} Forest;

// With `unfold`, being shared does not make a node a lemma.
void forest_init(Forest *forest, Picture *picture, bool unfold);
void forest_free(Forest *forest);

Frame forest_root(const Forest *forest, size_t lemma);

// How many premises of the node are drawn.
uint32_t forest_premises(const Forest *forest, uint32_t node);

// The next premise of the last of `depth` frames.
Frame forest_next(const Forest *forest, Frame *stack, size_t depth);

// The number of the node's own tree.
uint32_t forest_lemma(Forest *forest, uint32_t node);
