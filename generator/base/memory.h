// Allocation that never returns null, and arrays that grow.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The absent value of every 32-bit index.
#define NONE UINT32_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// `handler` is called when memory runs out, and must not return. The default aborts.
void memory_on_exhaustion(void (*handler)(void));

// Runs `work`, and returns false if this thread runs out of memory in it. What `work` was changing
// is then in no known state, and cannot even be freed.
bool memory_attempt(void (*work)(void *), void *context);

__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size); // zeroed
// The same, and faster for a large block of which all will be written.
__attribute__((returns_nonnull)) void *allocate_used(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) void *allocate_aligned(size_t alignment, size_t size);
__attribute__((returns_nonnull)) uint32_t *allocate_indices(size_t count); // all NONE
__attribute__((returns_nonnull)) char *copy_string(const char *string);

__attribute__((returns_nonnull)) void *reserve_more(void *items, size_t *capacity, size_t needed,
                                                    size_t size);

// Gives freed memory back to the system.
void memory_trim(void);

// Returns `items`, moved if need be, with room for `needed` items.
__attribute__((returns_nonnull)) static inline void *reserve(void *items, size_t *capacity,
                                                             size_t needed, size_t size) {
  return items && needed <= *capacity ? items : reserve_more(items, capacity, needed, size);
}

// A growing array. It starts as {0}; free(array.items) releases it.
#define ARRAY(type)                                                                                \
  struct {                                                                                         \
    type *items; /* NOLINT(bugprone-macro-parentheses) */                                          \
    size_t count, capacity;                                                                        \
  }

#define RESERVE(array, needed)                                                                     \
  ((array).items = reserve((array).items, &(array).capacity, (needed), sizeof *(array).items))

#define PUSH(array, ...)                                                                           \
  (RESERVE(array, (array).count + 1), (array).items[(array).count] = (__VA_ARGS__),                \
   (void)(array).count++)

typedef ARRAY(uint32_t) Indices;

// Sorts the indices and drops repeats.
void indices_sort_unique(Indices *indices);

// Where `value` stands in sorted indices, or NONE.
uint32_t indices_find(const Indices *sorted, uint32_t value);
