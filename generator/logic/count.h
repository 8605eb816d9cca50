// A natural number of any size that takes one word, and no allocation, while it is small.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h> // before gmp.h

#include <gmp.h>

typedef union {
  uintptr_t twice; // if even
  char *tagged;    // otherwise: one byte into an mpz_t
} Count;           // starts as {0}

#define COUNT_ONE ((Count){.twice = 2})

void count_add_large(Count *sum, Count more);
void count_free_large(Count count);
void count_get(mpz_t number, Count count);

static inline bool count_is_zero(Count count) {
  return !count.twice;
}

static inline void count_add(Count *sum, Count more) {
  uintptr_t twice;
  if ((sum->twice | more.twice) & 1 || __builtin_add_overflow(sum->twice, more.twice, &twice))
    count_add_large(sum, more);
  else
    sum->twice = twice;
}

// Makes it zero.
static inline void count_free(Count *count) {
  if (count->twice & 1)
    count_free_large(*count);
  count->twice = 0;
}
