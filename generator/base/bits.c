#include "base/bits.h"

#include <string.h>

void bits_clear(uint64_t *bits, size_t size) {
  memset(bits, 0, bits_words(size) * sizeof *bits);
}

void bits_or(uint64_t *into, const uint64_t *from, size_t size) {
  for (size_t i = 0; i < bits_words(size); i++)
    into[i] |= from[i];
}

bool bits_any(const uint64_t *bits, size_t size) {
  return bits_next(bits, size, 0) != NONE;
}

bool bits_within(const uint64_t *part, const uint64_t *whole, size_t size) {
  for (size_t i = 0; i < bits_words(size); i++)
    if (part[i] & ~whole[i])
      return false;
  return true;
}

uint32_t bits_next(const uint64_t *bits, size_t size, size_t from) {
  for (; from < size; from = (from / 64 + 1) * 64) {
    uint64_t word = bits[from / 64] >> (from % 64);
    if (word)
      return (uint32_t)from + (uint32_t)__builtin_ctzll(word);
  }
  return NONE;
}

void bits_print(Text *text, const uint64_t *bits, size_t size) {
  for (size_t i = 0; i < size; i++)
    text_append(text, bits_test(bits, i) ? "1" : "0", 1);
}

unsigned bits_needed(uint64_t value) {
  return 64 - (unsigned)__builtin_clzll(value | 1);
}

unsigned bits_needed_below(const mpz_t count) {
  unsigned width = (unsigned)mpz_sizeinbase(count, 2);
  return width > 1 && mpz_popcount(count) == 1 ? width - 1 : width;
}
