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
  uint32_t *low; // one more than the value, so that pages of unused numbers are never touched
  size_t low_count;
  ARRAY(HighNumber) high;
  Table table;
} Numbers;

Numbers numbers_new(size_t low_count);
void numbers_free(Numbers *numbers);

uint32_t numbers_find_high(const Numbers *numbers, uint64_t number);
void numbers_define_high(Numbers *numbers, uint64_t number, uint32_t value);

// NONE for a number that is not defined.
static inline uint32_t numbers_find(const Numbers *numbers, uint64_t number) {
  return number < numbers->low_count ? numbers->low[number] - 1
                                     : numbers_find_high(numbers, number);
}

// The number must be new.
static inline void numbers_define(Numbers *numbers, uint64_t number, uint32_t value) {
  if (number < numbers->low_count)
    numbers->low[number] = value + 1;
  else
    numbers_define_high(numbers, number, value);
}
