#include "logic/derivation.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"

typedef struct {
  uint32_t node, visited;
  Rule rule;
  bool minor_first;
} Frame;

typedef struct {
  Derivation *derivation;
  const Sketch *sketch;
  const Formulas *formulas;
  ARRAY(Frame) stack;
  bool *entered;
  Table table;
} Sharing;

static void enter(Sharing *sharing, uint32_t node) {
  const Sketch *sketch = sharing->sketch;
  const SketchNode *nodes = sketch->nodes.items;
  Frame frame = {.node = node, .rule = sketch_rule(sketch, sharing->formulas, node)};
  frame.minor_first =
      frame.rule == RULE_ELIM && !rule_is_elim(sharing->formulas, nodes[node].formula,
                                               nodes[sketch_premise(sketch, node, 0)].formula,
                                               nodes[sketch_premise(sketch, node, 1)].formula);
  sharing->entered[node] = true;
  PUSH(sharing->stack, frame);
}

static uint32_t ordered_premise(const Sketch *sketch, const Frame *frame, uint32_t i) {
  return sketch_premise(sketch, frame->node, frame->minor_first ? 1 - i : i);
}

static bool same_step(const Derivation *derivation, const Step *a, const Step *b) {
  if (a->formula != b->formula || a->premise_count != b->premise_count)
    return false;
  for (uint32_t i = 0; i < a->premise_count; i++)
    if (step_premise(derivation, a, i) != step_premise(derivation, b, i))
      return false;
  return true;
}

static uint32_t share_step(Sharing *sharing, const Frame *frame) {
  Derivation *derivation = sharing->derivation;
  const SketchNode *node = &sharing->sketch->nodes.items[frame->node];
  Step step = {node->formula, frame->rule, (uint32_t)derivation->step_premises.count,
               node->premise_count};
  uint64_t hash = hash_mix(0, step.formula);
  for (uint32_t i = 0; i < step.premise_count; i++) {
    uint32_t premise = derivation->step_of_node[ordered_premise(sharing->sketch, frame, i)];
    PUSH(derivation->step_premises, premise);
    hash = hash_mix(hash, premise);
  }
  for (Probe p = table_probe(&sharing->table, hash); p.item != NONE;
       table_next(&sharing->table, &p))
    if (same_step(derivation, &derivation->steps.items[p.item], &step)) {
      derivation->step_premises.count = step.first_premise;
      return p.item;
    }
  PUSH(derivation->steps, step);
  table_insert(&sharing->table, hash, derivation_root(derivation));
  return derivation_root(derivation);
}

static bool share_steps(Sharing *sharing, Error *error) {
  const Sketch *sketch = sharing->sketch;
  uint32_t *step_of_node = sharing->derivation->step_of_node;
  enter(sharing, sketch->root);
  while (sharing->stack.count) {
    Frame *frame = &sharing->stack.items[sharing->stack.count - 1];
    if (frame->visited == sketch->nodes.items[frame->node].premise_count) {
      step_of_node[frame->node] = share_step(sharing, frame);
      sharing->stack.count--;
      continue;
    }
    uint32_t premise = ordered_premise(sketch, frame, frame->visited++);
    if (!sharing->entered[premise])
      enter(sharing, premise);
    else if (step_of_node[premise] == NONE)
      return FAIL(error, STATUS_INPUT, "node %s lies on a cycle",
                  excerpt(sketch_name(sketch, premise)).text);
  }
  return true;
}

// The latest placement of each step and the latest cell of each formula.
typedef struct {
  uint32_t *placement, *cell;
} Latest;

static uint32_t place(Derivation *derivation, Latest latest, uint32_t step, uint32_t level) {
  uint32_t *placement = &latest.placement[step];
  if (*placement != NONE && *placement >= derivation->level_start.items[level])
    return *placement;
  Formula formula = derivation->steps.items[step].formula;
  uint32_t *cell = &latest.cell[formula];
  if (*cell == NONE || derivation->cells.items[*cell].level != level) {
    *cell = (uint32_t)derivation->cells.count;
    PUSH(derivation->cells, (Cell){level, formula});
  }
  *placement = (uint32_t)derivation->placements.count;
  PUSH(derivation->placements, (Placement){step, *cell, 0});
  return *placement;
}

static bool place_steps(Derivation *derivation, Latest latest, Error *error) {
  PUSH(derivation->level_start, 0);
  place(derivation, latest, derivation_root(derivation), 0);
  for (uint32_t level = 0, at = 0; at < derivation->placements.count; level++) {
    if (level > MAX_LEVELS)
      return FAIL(error, STATUS_INPUT, "the proof is past the limit of %d levels", MAX_LEVELS);
    derivation->height = level;
    uint32_t end = (uint32_t)derivation->placements.count;
    PUSH(derivation->level_start, end);
    for (; at < end; at++) {
      const Step *step = placement_step(derivation, at);
      derivation->placements.items[at].first_premise =
          (uint32_t)derivation->placement_premises.count;
      for (uint32_t i = 0; i < step->premise_count; i++)
        PUSH(derivation->placement_premises,
             place(derivation, latest, step_premise(derivation, step, i), level + 1));
      if (derivation->placements.count > MAX_PLACEMENTS ||
          derivation->placement_premises.count > 4 * (size_t)MAX_PLACEMENTS)
        return FAIL(
            error, STATUS_INPUT,
            "the proof is past the limit of %d distinct pairs of a level and a sub-derivation",
            MAX_PLACEMENTS);
    }
  }
  return true;
}

bool derivation_build(Derivation *derivation, const Sketch *sketch, const Formulas *formulas,
                      Error *error) {
  *derivation = (Derivation){.step_of_node = allocate_indices(sketch->nodes.count)};
  Sharing sharing = {derivation, sketch, formulas,
                     .entered = allocate(sketch->nodes.count, sizeof(bool))};
  bool ok = share_steps(&sharing, error);
  free(sharing.stack.items);
  free(sharing.entered);
  free(sharing.table.entries);
  if (!ok)
    return false;
  Latest latest = {allocate_indices(derivation->steps.count),
                   allocate_indices(formulas->entries.count)};
  ok = place_steps(derivation, latest, error);
  free(latest.placement);
  free(latest.cell);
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
