// Which assignments share a plane, and what their lanes hold.
//
// Consecutive assignments differ only in their *low* steps: those of the first `whole` tokens, and
// some of the next token's, the *split* one. In the paper space these are its first steps, and in
// the wired space its last ones. A *batch* is a run of assignments in which the low steps take
// every value once. Its lanes are a *pattern* that is made once and serves many batches.
#pragma once

#include "grid/space.h"
#include "sweep/slices/circuit.h"

typedef struct {
  const Space *space;
  SliceCircuit circuit;
  uint32_t whole;
  size_t whole_lanes;     // how many values the whole tokens have together
  size_t most_lanes;      // of any batch
  uint32_t low_steps;     // paper: how many of the split token's steps are low
  Move *next_wire;        // by slot: the wire after its own among those of its source, or a stop
  uint64_t *zeros, *ones; // planes
} SlicePlan;

// Fails for a space that cannot be sliced. Free the plan whatever the result.
bool slice_plan_build(SlicePlan *plan, const Space *space);
void slice_plan_free(SlicePlan *plan);

// The slot that a move from `column` enters, or NONE if it takes no wire. The move is no stop.
static inline uint32_t slice_slot(const SlicePlan *plan, uint32_t column, Move move) {
  const Column *target = &plan->space->grid.columns[move.target - 1];
  return move.label < target->slots.count && target->slots.items[move.label].source == column
             ? plan->circuit.grid->first_slot[move.target - 1] + move.label
             : NONE;
}

// A part of a token's path: `steps` steps from step `first` on, which start in `column`.
typedef struct {
  uint32_t column, first, steps;
} Stretch;

size_t stretch_values(const SlicePlan *plan, Stretch stretch); // of one that fits a batch

// Gives the stretch of the path its next value. After the last comes the first, and false.
bool stretch_advance(const SlicePlan *plan, Move *path, Stretch stretch);

// The wired space: moves past all paths that begin with the first `steps` steps, as above.
bool stretch_skip(const SlicePlan *plan, Move *path, uint32_t steps);

typedef struct {
  size_t lanes, bytes;
  Plane *slots; // by step and slot: a low step enters it
  Plane fault;  // a low step takes no wire, or two take the same one

  // The paper space: after its low steps the split token is still moving; by column, it is moving
  // and is somewhere else.
  Plane moving, *elsewhere;

  ARRAY(uint64_t *) planes;
} Pattern;

// `low` is the low stretch of the split token.
Pattern *pattern_new(const SlicePlan *plan, Stretch low);
void pattern_free(Pattern *pattern);
