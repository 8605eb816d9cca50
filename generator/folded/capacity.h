// How large a proof a folded grid takes, which follows from the memory of its board.
#pragma once

#include <jansson.h>

#include "fpga/board.h"

enum { FOLDED_COUNT_BITS = 40 };
enum { WORD_BITS = 16, PASS_LEAST_WORDS = 512, PASS_MOST_WORDS = 262144 };

typedef struct {
  uint32_t words; // of 16 bits; 0 in a grid that has no pass
  uint32_t queue_bytes;
  bool stream_2; // besides stream 1
} PassCapacity;

typedef struct {
  unsigned index_bits, depth_bits; // of a record's address and the stack's; 0 if there is no walk
  bool spram;
  PassCapacity pass;
} Capacity;

// The most records that the board has room for, then the most levels, then the longest queue. A
// part that is too small for both engines gets the pass alone.
bool capacity_of_board(Capacity *capacity, const Board *board, Error *error);

// With no walk, and all of the memory for the pass.
bool capacity_of_pass_alone(Capacity *capacity, const Board *board, Error *error);

// What a proof takes to walk.
typedef struct {
  size_t records;
  uint32_t height;
  bool countable; // its routes fit the counters
} WalkSize;

// Fails, naming the built-in boards that would do, unless the grid can take the proof.
bool capacity_check_walk(const Capacity *capacity, const WalkSize *size, Error *error);

// What a stream keeps at once.
typedef struct {
  unsigned version;
  uint32_t places, slots, bits;
} PassNeeds;

uint64_t capacity_words(const PassNeeds *needs);

// A memory numbers only a quarter as many slots as it has words, so it may have to be larger.
uint64_t capacity_least_words(const PassNeeds *needs);

bool capacity_holds(const PassCapacity *pass, const PassNeeds *needs);

// The most slots that there is room for, beside those places and bits.
uint32_t capacity_slots(const PassCapacity *pass, const PassNeeds *needs);

// Adds a line to the message, on the built-in boards that hold either of a proof's streams.
void capacity_suggest_boards(const PassNeeds *one, const PassNeeds *other, Error *error);

// As board.json has it, with "kind": "folded".
json_t *capacity_to_json(const Capacity *capacity);
bool capacity_from_json(Capacity *capacity, json_t *json, Error *error);

// The bits of a formula's or a slot's number.
unsigned capacity_pass_bits(const PassCapacity *pass);

static inline uint32_t capacity_vector_words(const PassNeeds *needs) {
  return (needs->bits + WORD_BITS - 1) / WORD_BITS;
}

static inline uint32_t capacity_records(const Capacity *capacity) {
  return (UINT32_C(1) << capacity->index_bits) - 1;
}

static inline uint32_t capacity_height(const Capacity *capacity) {
  return (UINT32_C(1) << capacity->depth_bits) - 1;
}
