#include "base/memory.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE)
#include <malloc.h>
#define USABLE_SIZE malloc_usable_size
#define PREPARE(start, size) madvise(start, size, MADV_POPULATE_WRITE)
#define TRIM() malloc_trim(0)
#else
#define TRIM()
#define USABLE_SIZE(block) 0
#define PREPARE(start, size) ((void)(start))
#endif

enum { LARGE_BYTES = 256 << 10, PAGE_BYTES = 4096 };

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

// Gets the pages of bytes that are about to be written in one call. One fault for each would take
// a third of the time of a large proof.
static void *prepare(char *bytes, size_t size) {
  size_t lead = (uintptr_t)bytes % PAGE_BYTES;
  if (size >= LARGE_BYTES / 2)
    PREPARE(bytes - lead, lead + size);
  return bytes;
}

void *allocate_used(size_t count, size_t size) {
  return prepare(allocate(count, size), count * size);
}

void memory_trim(void) {
  TRIM();
}

void *allocate_aligned(size_t alignment, size_t size) {
  return checked(aligned_alloc(alignment, size));
}

uint32_t *allocate_indices(size_t count) {
  uint32_t *indices = reallocate(NULL, count, sizeof *indices);
  memset(prepare((char *)indices, count * sizeof *indices), 0xff, count * sizeof *indices);
  return indices;
}

char *copy_string(const char *string) {
  return checked(strdup(string));
}

// Where a block tells its size, `capacity` counts only the part of a large one that is prepared.
void *reserve_more(void *items, size_t *capacity, size_t needed, size_t size) {
  size_t old = items ? *capacity : 0, room = items ? USABLE_SIZE(items) / size : 0;
  if (!items || needed > room) {
    room = old + old / 2 + 4 > needed ? old + old / 2 + 4 : needed;
    items = reallocate(items, room, size);
  }
  size_t prepared = needed + LARGE_BYTES / size;
  *capacity = room < prepared || !USABLE_SIZE(items) ? room : prepared;
  if (*capacity > old)
    prepare((char *)items + old * size, (*capacity - old) * size);
  return items;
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
