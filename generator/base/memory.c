#include "base/memory.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static void (*on_exhaustion)(void) = abort;
static _Thread_local jmp_buf *attempt;

void memory_on_exhaustion(void (*handler)(void)) {
  on_exhaustion = handler;
}

bool memory_attempt(void (*work)(void *), void *context) {
  jmp_buf here, *outer = attempt;
  if (setjmp(here)) {
    attempt = outer;
    return false;
  }
  attempt = &here;
  work(context);
  attempt = outer;
  return true;
}

static void *checked(void *block) {
  if (!block && attempt)
    longjmp(*attempt, 1);
  if (!block) {
    on_exhaustion();
    abort();
  }
  return block;
}

void *allocate(size_t count, size_t size) {
  return checked(calloc(count ? count : 1, size));
}

void *reallocate(void *block, size_t count, size_t size) {
  size_t bytes;
  return checked(__builtin_mul_overflow(count ? count : 1, size, &bytes) ? NULL
                                                                         : realloc(block, bytes));
}

void *allocate_aligned(size_t alignment, size_t size) {
  return checked(aligned_alloc(alignment, size));
}

uint32_t *allocate_indices(size_t count) {
  uint32_t *indices = reallocate(NULL, count, sizeof *indices);
  memset(indices, 0xff, count * sizeof *indices);
  return indices;
}

char *copy_string(const char *string) {
  return checked(strdup(string));
}

void *reserve_more(void *items, size_t *capacity, size_t needed, size_t size) {
  size_t grown = *capacity + *capacity / 2 + 4;
  *capacity = grown > needed ? grown : needed;
  return reallocate(items, *capacity, size);
}

static int compare_indices(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

void indices_sort_unique(Indices *indices) {
  if (indices->count < 2)
    return;
  qsort(indices->items, indices->count, sizeof *indices->items, compare_indices);
  size_t kept = 1;
  for (size_t i = 1; i < indices->count; i++)
    if (indices->items[i] != indices->items[kept - 1])
      indices->items[kept++] = indices->items[i];
  indices->count = kept;
}

uint32_t indices_find(const Indices *sorted, uint32_t value) {
  if (!sorted->count)
    return NONE;
  const uint32_t *found =
      bsearch(&value, sorted->items, sorted->count, sizeof value, compare_indices);
  return found ? (uint32_t)(found - sorted->items) : NONE;
}
