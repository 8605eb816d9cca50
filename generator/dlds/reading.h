// The derivation that a DLDS stands for, found in time about linear in the DLDS.
//
// Wherever its residual is empty, a route goes on in every way that the node allows, whatever its
// past. So all such occurrences of a node have one sub-derivation, and are one node of the sketch.
// Between two such places a route takes a *leg*: an edge of colour 0, or an ancestor edge's path.
// The legs that end at a node, merged from that node upward, form a tree of *passages*. Its inner
// passages are the occurrences inside ancestor paths, and each is a node of the sketch too.
#pragma once

#include "dlds/violation.h"
#include "logic/proof.h"

// An occurrence leaving its node by an edge. With its dependency set, it is a pair of Flow.
typedef struct {
  uint32_t edge;
  uint32_t below;      // the next passage of the leg, or NONE at its end
  uint32_t occurrence; // in the sketch
  bool guided;         // its residual is the colours from here to the leg's end; otherwise empty
} Passage;

typedef struct {
  ARRAY(Passage) passages; // each after the one below it
  Indices node_of;         // for each node of the sketch, the node of the DLDS
  Violation violation;
} Reading;

// Checks the seven conditions of validity. If they hold, it fills the proof's sketch, whose nodes
// bear the names of the DLDS's, and finishes the proof. An invalid DLDS is read with success; only
// a limit makes this fail. Free the reading whatever the result.
bool reading_build(Reading *reading, const Dlds *dlds, Proof *proof, Error *error);
void reading_free(Reading *reading);
