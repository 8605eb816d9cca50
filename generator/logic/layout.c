// The part of derivation.h that lays steps out by level.
#include <stdlib.h>

#include "base/bounds.h"
#include "logic/derivation.h"

enum { AHEAD = 12 }; // steps of a level that are fetched before their turn

static uint32_t *indices_by_formula(const Derivation *derivation) {
  Formula last = 0;
  for (size_t s = 0; s < derivation->steps.count; s++)
    if (derivation->steps.items[s].formula > last)
      last = derivation->steps.items[s].formula;
  return allocate_indices(last + 1ul);
}

// Keeps only two levels at a time, and the latest level of each step and formula.
bool derivation_count_cells(const Derivation *derivation, size_t *cells) {
  *cells = 0;
  if (derivation->height > MAX_LEVELS || derivation->steps.count > MAX_PLACEMENTS)
    return false;
  uint32_t *step_level = allocate_indices(derivation->steps.count);
  uint32_t *formula_level = indices_by_formula(derivation);
  uint32_t *row = reallocate(NULL, derivation->steps.count, sizeof *row);
  uint32_t *above = reallocate(NULL, derivation->steps.count, sizeof *above);
  row[0] = derivation_root(derivation);
  size_t placements = 1, premises = 0;
  bool fits = true;
  for (uint32_t level = 0, width = 1; width && fits; level++) {
    uint32_t next_width = 0;
    for (uint32_t at = 0; at < width; at++) {
      const Step *step = &derivation->steps.items[row[at]];
      if (at + 2 * AHEAD < width) {
        const Step *soon = &derivation->steps.items[row[at + AHEAD]];
        __builtin_prefetch(&derivation->steps.items[row[at + 2 * AHEAD]]);
        __builtin_prefetch(&step_level[row[at + 2 * AHEAD]]);
        __builtin_prefetch(&formula_level[soon->formula]);
        __builtin_prefetch(&derivation->step_premises.items[soon->first_premise]);
      }
      *cells += formula_level[step->formula] != level;
      formula_level[step->formula] = level;
      premises += step->premise_count;
      for (uint32_t i = 0; i < step->premise_count; i++) {
        uint32_t premise = step_premise(derivation, step, i);
        if (step_level[premise] != level)
          above[next_width++] = premise;
        step_level[premise] = level;
      }
    }
    uint32_t *done = row;
    row = above;
    above = done;
    width = next_width;
    placements += width;
    fits = placements <= MAX_PLACEMENTS && premises <= 4 * (size_t)MAX_PLACEMENTS;
  }
  free(step_level);
  free(formula_level);
  free(row);
  free(above);
  return fits;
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

static void place_steps(Derivation *derivation) {
  Latest latest = {allocate_indices(derivation->steps.count), indices_by_formula(derivation)};
  PUSH(derivation->level_start, 0);
  place(derivation, latest, derivation_root(derivation), 0);
  for (uint32_t level = 0, at = 0; level <= derivation->height; level++) {
    uint32_t end = (uint32_t)derivation->placements.count;
    PUSH(derivation->level_start, end);
    for (; at < end; at++) {
      const Step *step = placement_step(derivation, at);
      derivation->placements.items[at].first_premise =
          (uint32_t)derivation->placement_premises.count;
      for (uint32_t i = 0; i < step->premise_count; i++)
        PUSH(derivation->placement_premises,
             place(derivation, latest, step_premise(derivation, step, i), level + 1));
    }
  }
  free(latest.placement);
  free(latest.cell);
}

#define NEEDS_NO_LAYOUT                                                                            \
  "\n  that limits a grid or a DLDS; dlds check and the .nd format need neither"

bool derivation_lay_out(Derivation *derivation, Error *error) {
  size_t cells;
  if (derivation->placements.count)
    return true;
  if (derivation->height > MAX_LEVELS)
    return FAIL(error, STATUS_INPUT, "the proof is past the limit of %d levels" NEEDS_NO_LAYOUT,
                MAX_LEVELS);
  if (!derivation_count_cells(derivation, &cells))
    return FAIL(error, STATUS_INPUT,
                "the proof is past the limit of %d distinct pairs of a level and a "
                "sub-derivation" NEEDS_NO_LAYOUT,
                MAX_PLACEMENTS);
  place_steps(derivation);
  return true;
}
