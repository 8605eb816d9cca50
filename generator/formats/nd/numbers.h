// What the numbers of a file stand for. They may have any gaps, but most files count from 1, so the
// low ones are kept in an array and only the others are hashed.
#pragma once

#include "base/hash.h"
#include "base/memory.h"

typedef struct {
  uint64_t number;
  uint32_t value;
} HighNumber;

typedef struct {
  Indices low;      // NONE in the gaps
  size_t low_limit; // of its length
  ARRAY(HighNumber) high;
  Table table;
} Numbers; // starts with `low_limit`

void numbers_free(Numbers *numbers);

uint32_t numbers_find_high(const Numbers *numbers, uint64_t number);
void numbers_define_high(Numbers *numbers, uint64_t number, uint32_t value);

// NONE for a number that is not defined.
static inline uint32_t numbers_find(const Numbers *numbers, uint64_t number) {
  return number < numbers->low.count   ? numbers->low.items[number]
         : number < numbers->low_limit ? NONE
                                       : numbers_find_high(numbers, number);
}

// The number must be new.
static inline void numbers_define(Numbers *numbers, uint64_t number, uint32_t value) {
  if (number >= numbers->low_limit) {
    numbers_define_high(numbers, number, value);
    return;
  }
  while (numbers->low.count <= number)
    PUSH(numbers->low, NONE);
  numbers->low.items[number] = value;
}
