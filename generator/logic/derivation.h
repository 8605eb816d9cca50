// A derivation: the tree of occurrences that a sketch unfolds to, without the unfolding.
//
// A *step* is a distinct sub-derivation. Premises come before the steps that use them, the root is
// last, and a ⊃E has its major premise first. The order does not depend on how the file was laid
// out, but for the premises of ill-formed steps.
//
// A *placement* is a step at one of the levels where it occurs. Placements are in order of level,
// the root first. A *cell* is a pair (level, formula) that holds at least one placement.
// There can be quadratically many of both, so they exist only after derivation_lay_out.
#pragma once

#include "logic/sketch.h"

typedef struct {
  Formula formula;
  uint32_t first_premise;      // in `step_premises`
  unsigned premise_count : 29; // a file has fewer bytes than that
  Rule rule : 3;
} Step;

typedef struct {
  uint32_t step, cell;
  uint32_t first_premise; // in `placement_premises`; as many as the step has, in its order
} Placement;

typedef struct {
  uint32_t level;
  Formula formula;
} Cell;

typedef struct {
  ARRAY(Step) steps;
  Indices step_premises;
  uint32_t *step_of_node; // for each node of the sketch; NONE where it does not reach the root
  uint32_t height;

  ARRAY(Placement) placements;
  Indices placement_premises;
  Indices level_start; // level l has placements level_start[l] to level_start[l + 1] - 1
  ARRAY(Cell) cells;   // in order of level
} Derivation;

// Makes the steps and finds the height. Fails on a cycle.
bool derivation_build(Derivation *derivation, const Sketch *sketch, const Formulas *formulas,
                      Error *error);
void derivation_free(Derivation *derivation);

// Makes the placements and cells, unless that is done. space_build, routes_build and dlds_compress
// do. Fails past MAX_LEVELS or MAX_PLACEMENTS.
bool derivation_lay_out(Derivation *derivation, Error *error);

// How many cells that would make, in memory linear in the steps. False past the same limits.
bool derivation_count_cells(const Derivation *derivation, size_t *cells);

static inline uint32_t derivation_root(const Derivation *derivation) {
  return (uint32_t)derivation->steps.count - 1;
}

static inline uint32_t step_premise(const Derivation *derivation, const Step *step, uint32_t i) {
  return derivation->step_premises.items[step->first_premise + i];
}

static inline const Step *placement_step(const Derivation *derivation, uint32_t placement) {
  return &derivation->steps.items[derivation->placements.items[placement].step];
}

static inline uint32_t placement_level(const Derivation *derivation, uint32_t placement) {
  return derivation->cells.items[derivation->placements.items[placement].cell].level;
}

static inline uint32_t placement_premise(const Derivation *derivation, uint32_t placement,
                                         uint32_t i) {
  return derivation->placement_premises
      .items[derivation->placements.items[placement].first_premise + i];
}

// The formula that the step discharges, or NONE.
static inline Formula step_discharges(const Formulas *formulas, const Step *step) {
  return step->rule == RULE_INTRO ? formula_antecedent(formulas, step->formula) : NONE;
}
