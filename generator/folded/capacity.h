// How large a proof a folded grid holds, which follows from the memory of its board.
#pragma once

#include <jansson.h>

#include "fpga/board.h"
#include "grid/space.h"

enum { FOLDED_COUNT_BITS = 40 };

typedef struct {
  unsigned index_bits, depth_bits; // of a record's address, and of the stack's
  bool spram;
} Capacity;

// The most records that the board has room for, and then the most levels.
bool capacity_of_board(Capacity *capacity, const Board *board, Error *error);

// Fails, naming the built-in boards that would do, unless the proof fits. The space is `routes`.
bool capacity_check(const Capacity *capacity, const Space *space, Error *error);

// As board.json has it, with "kind": "folded".
json_t *capacity_to_json(const Capacity *capacity);
bool capacity_from_json(Capacity *capacity, json_t *json, Error *error);

static inline uint32_t capacity_records(const Capacity *capacity) {
  return (UINT32_C(1) << capacity->index_bits) - 1;
}

static inline uint32_t capacity_height(const Capacity *capacity) {
  return (UINT32_C(1) << capacity->depth_bits) - 1;
}
