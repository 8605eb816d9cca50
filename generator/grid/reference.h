// The reference evaluator: what the grid does with one assignment, written to be read beside the
// paper. The Verilog and the fast sweeps are tested against it, and share no logic with it.
#pragma once

#include "grid/space.h"

// What arrives in a slot.
typedef struct {
  uint32_t label;
  uint32_t source;        // the column that it comes from
  const uint64_t *vector; // null for zeros
} Arrival;

// Told of every cell of the uniform grid that receives a token, row by row from row 1.
typedef struct {
  void (*cell)(void *context, uint32_t row, uint32_t column, const Arrival *arrivals, size_t count,
               bool invalid, const uint64_t *vector);
  void *context;
} Observer;

typedef struct {
  // The outcome of the last evaluation. `reached` and `deps` mean nothing when `invalid` is set.
  bool acc, invalid, reached;
  uint64_t *deps;

  Observer observer; // optional

  const Space *space;
  uint64_t *above, *row; // the output vectors of two rows
  uint32_t *position;    // each token's column, or NONE
  ARRAY(Arrival) arrivals;
} Reference;

void reference_init(Reference *reference, const Space *space);
void reference_evaluate(Reference *reference, const Assignment *assignment);
void reference_free(Reference *reference);
