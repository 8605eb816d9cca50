#include "dlds/flow.h"

#include <stdlib.h>

// Puts the pair first among the node's.
static void add_pair(Flow *flow, const Proof *proof, uint32_t node, uint32_t occurrence,
                     FlowPair pair) {
  pair.set = flow->sets.of_step[proof->derivation.step_of_node[occurrence]];
  pair.next = flow->first[node];
  flow->first[node] = (uint32_t)flow->pairs.count;
  PUSH(flow->pairs, pair);
}

// A node's guided passages all differ in their residuals. Its other passages are one pair.
bool flow_of_dlds(Flow *flow, const Dlds *dlds, const Reading *reading, const Proof *proof,
                  Error *error) {
  *flow = (Flow){.first = allocate_indices(dlds->nodes.count)};
  if (!dependencies_build(&flow->sets, proof, error))
    return false;
  const Passage *passages = reading->passages.items;
  uint32_t *lengths = allocate(reading->passages.count, sizeof *lengths);
  for (size_t p = 0; p < reading->passages.count; p++)
    lengths[p] = passages[p].below == NONE ? passages[p].guided : lengths[passages[p].below] + 1;
  bool *plain = allocate(dlds->nodes.count, sizeof *plain);
  for (uint32_t p = (uint32_t)reading->passages.count; p--;) {
    uint32_t node = dlds->edges.items[passages[p].edge].from;
    if (passages[p].guided || !plain[node])
      add_pair(flow, proof, node, passages[p].occurrence,
               (FlowPair){.passage = passages[p].guided ? p : NONE, .length = lengths[p]});
    plain[node] |= !passages[p].guided;
  }
  add_pair(flow, proof, dlds->root, proof->sketch.root, (FlowPair){.passage = NONE});
  free(plain);
  free(lengths);
  return true;
}

bool flow_of_sketch(Flow *flow, const Proof *proof, Error *error) {
  *flow = (Flow){.first = allocate_indices(proof->sketch.nodes.count)};
  if (!dependencies_build(&flow->sets, proof, error))
    return false;
  for (uint32_t node = 0; node < proof->sketch.nodes.count; node++)
    if (proof->derivation.step_of_node[node] != NONE)
      add_pair(flow, proof, node, node, (FlowPair){.passage = NONE});
  return true;
}

void flow_free(Flow *flow) {
  dependencies_free(&flow->sets);
  free(flow->pairs.items);
  free(flow->first);
}
