// Flow, the paper's Definition 3: at each node, the pairs (dependency set, residual with which the
// route leaves) of the occurrences there.
#pragma once

#include "dlds/dependencies.h"
#include "dlds/reading.h"

typedef struct {
  uint32_t set;     // in `sets`; NONE at or below a wrong inference
  uint32_t passage; // whose leg is the residual; NONE if that is empty
  uint32_t length;  // of the residual
  uint32_t next;    // the node's next pair, or NONE
} FlowPair;

typedef struct {
  Dependencies sets;
  ARRAY(FlowPair) pairs;
  uint32_t *first; // by node: its first pair
} Flow;

// Of a valid DLDS. Free the flow whatever the result.
bool flow_of_dlds(Flow *flow, const Dlds *dlds, const Reading *reading, const Proof *proof,
                  Error *error);

// Of the nodes of a sketch, which has no ancestor edges: each has one pair, with an empty residual.
bool flow_of_sketch(Flow *flow, const Proof *proof, Error *error);

void flow_free(Flow *flow);
