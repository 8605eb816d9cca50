#include "logic/derivation.h"

#include <stdlib.h>

enum { MOST_PREMISES = (1 << 29) - 1 };

// What is known of a node once the search has entered it: its Rule, and these.
enum { RULE_MASK = 7, MINOR_FIRST = 8, ENTERED = 16, LEFT = 32 };

typedef struct {
  Derivation *derivation;
  const Sketch *sketch;
  const Formulas *formulas;
  Indices stack;  // of nodes; until one is left, `step_of_node` counts its visited premises
  uint8_t *known; // by node
  // These hold one more than a step's number, or 0.
  uint32_t *first_with; // by formula: the first step that concludes it
  uint32_t *first_use;  // by step: the first other step whose newest premise it is
  Table table;          // all other steps
} Sharing;

static void enter(Sharing *sharing, uint32_t node) {
  const Sketch *sketch = sharing->sketch;
  const SketchNode *nodes = sketch->nodes.items;
  Rule rule = sketch_rule(sketch, sharing->formulas, node);
  bool minor_first =
      rule == RULE_ELIM && !rule_is_elim(sharing->formulas, nodes[node].formula,
                                         nodes[sketch_premise(sketch, node, 0)].formula,
                                         nodes[sketch_premise(sketch, node, 1)].formula);
  sharing->known[node] = (uint8_t)(ENTERED | (minor_first ? MINOR_FIRST : 0) | rule);
  sharing->derivation->step_of_node[node] = 0;
  PUSH(sharing->stack, node);
}

static uint32_t ordered_premise(const Sharing *sharing, uint32_t node, uint32_t i) {
  return sketch_premise(sharing->sketch, node, sharing->known[node] & MINOR_FIRST ? 1 - i : i);
}

static bool same_step(const Derivation *derivation, const Step *a, const Step *b) {
  if (a->formula != b->formula || a->premise_count != b->premise_count)
    return false;
  for (uint32_t i = 0; i < a->premise_count; i++)
    if (step_premise(derivation, a, i) != step_premise(derivation, b, i))
      return false;
  return true;
}

// Whether `step` is the one that is filed here, or is filed here now as `next`.
static bool is_filed(const Derivation *derivation, uint32_t *place, const Step *step,
                     uint32_t next) {
  if (*place)
    return same_step(derivation, &derivation->steps.items[*place - 1], step);
  *place = next + 1;
  return true;
}

// The step that equals `step`, or else `next`, under which it is then filed. A tree seldom reaches
// the table, whose cache misses would make it cost more than linear time.
static uint32_t find_step(Sharing *sharing, const Step *step, uint32_t next) {
  const Derivation *derivation = sharing->derivation;
  if (is_filed(derivation, &sharing->first_with[step->formula], step, next))
    return sharing->first_with[step->formula] - 1;
  uint32_t newest = 0;
  for (uint32_t i = 0; i < step->premise_count; i++)
    newest =
        step_premise(derivation, step, i) > newest ? step_premise(derivation, step, i) : newest;
  if (step->premise_count && is_filed(derivation, &sharing->first_use[newest], step, next))
    return sharing->first_use[newest] - 1;
  uint64_t hash = hash_mix(0, step->formula);
  for (uint32_t i = 0; i < step->premise_count; i++)
    hash = hash_mix(hash, step_premise(derivation, step, i));
  for (Probe p = table_probe(&sharing->table, hash); p.item != NONE;
       table_next(&sharing->table, &p))
    if (same_step(derivation, &derivation->steps.items[p.item], step))
      return p.item;
  table_insert(&sharing->table, hash, next);
  return next;
}

static uint32_t share_step(Sharing *sharing, uint32_t at) {
  Derivation *derivation = sharing->derivation;
  const SketchNode *node = &sharing->sketch->nodes.items[at];
  // There is room for a step for each node.
  Step *step = &derivation->steps.items[derivation->steps.count];
  Indices *premises = &derivation->step_premises;
  *step = (Step){node->formula, (uint32_t)premises->count, node->premise_count & MOST_PREMISES,
                 (Rule)(sharing->known[at] & RULE_MASK)};
  for (uint32_t i = 0; i < node->premise_count; i++)
    PUSH(*premises, derivation->step_of_node[ordered_premise(sharing, at, i)]);
  uint32_t found = find_step(sharing, step, (uint32_t)derivation->steps.count);
  if (found == derivation->steps.count)
    derivation->steps.count++;
  else
    premises->count = step->first_premise;
  return found;
}

__attribute__((flatten)) static bool share_steps(Sharing *sharing, Error *error) {
  const Sketch *sketch = sharing->sketch;
  uint32_t *step_of_node = sharing->derivation->step_of_node;
  enter(sharing, sketch->root);
  while (sharing->stack.count) {
    uint32_t node = sharing->stack.items[sharing->stack.count - 1];
    if (step_of_node[node] == sketch->nodes.items[node].premise_count) {
      step_of_node[node] = share_step(sharing, node);
      sharing->known[node] |= LEFT;
      sharing->stack.count--;
      continue;
    }
    uint32_t premise = ordered_premise(sharing, node, step_of_node[node]++);
    if (!sharing->known[premise])
      enter(sharing, premise);
    else if (!(sharing->known[premise] & LEFT))
      return FAIL(error, STATUS_INPUT, "node %s lies on a cycle",
                  excerpt(sketch_name(sketch, premise)).text);
  }
  return true;
}

static uint32_t find_height(const Derivation *derivation, uint32_t *heights) {
  uint32_t height = 0;
  for (size_t s = 0; s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    height = 0;
    for (uint32_t i = 0; i < step->premise_count; i++)
      if (heights[step_premise(derivation, step, i)] >= height)
        height = heights[step_premise(derivation, step, i)] + 1;
    heights[s] = height;
  }
  return height;
}

bool derivation_build(Derivation *derivation, const Sketch *sketch, const Formulas *formulas,
                      Error *error) {
  *derivation = (Derivation){.step_of_node = allocate_indices(sketch->nodes.count)};
  Sharing sharing = {derivation,
                     sketch,
                     formulas,
                     .known = allocate_used(sketch->nodes.count, 1),
                     .first_with = allocate_used(formulas->entries.count, sizeof(uint32_t)),
                     .first_use = allocate_used(sketch->nodes.count, sizeof(uint32_t))};
  RESERVE(derivation->steps, sketch->nodes.count);
  RESERVE(derivation->step_premises, sketch->premises.count);
  bool ok = share_steps(&sharing, error);
  derivation->height = find_height(derivation, sharing.first_use); // as scratch
  free(sharing.stack.items);
  free(sharing.known);
  free(sharing.first_with);
  free(sharing.first_use);
  free(sharing.table.entries);
  return ok;
}

void derivation_free(Derivation *derivation) {
  free(derivation->steps.items);
  free(derivation->step_premises.items);
  free(derivation->step_of_node);
  free(derivation->placements.items);
  free(derivation->placement_premises.items);
  free(derivation->level_start.items);
  free(derivation->cells.items);
  *derivation = (Derivation){0};
}
