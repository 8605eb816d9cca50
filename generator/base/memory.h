// Allocation that never returns null, and arrays that grow.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The absent value of every 32-bit index.
#define NONE UINT32_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// `handler` is called when memory runs out, and must not return. The default aborts.
void memory_on_exhaustion(void (*handler)(void));

__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size); // zeroed
__attribute__((returns_nonnull)) void *reallocate(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) void *allocate_aligned(size_t alignment, size_t size);
__attribute__((returns_nonnull)) uint32_t *allocate_indices(size_t count); // all NONE
__attribute__((returns_nonnull)) char *copy_string(const char *string);

// Returns `items`, moved if need be, with room for `needed` items.
__attribute__((returns_nonnull)) void *reserve(void *items, size_t *capacity, size_t needed,
                                               size_t size);

// A growing array. It starts as {0}; free(array.items) releases it.
#define ARRAY(type)                                                                                \
  struct {                                                                                         \
    type *items; /* NOLINT(bugprone-macro-parentheses) */                                          \
    size_t count, capacity;                                                                        \
  }

#define PUSH(array, ...)                                                                           \
  ((array).items =                                                                                 \
       reserve((array).items, &(array).capacity, (array).count + 1, sizeof *(array).items),        \
   (array).items[(array).count] = (__VA_ARGS__), (void)(array).count++)

typedef ARRAY(uint32_t) Indices;

// Sorts the indices and drops repeats.
void indices_sort_unique(Indices *indices);

// Where `value` stands in sorted indices, or NONE.
uint32_t indices_find(const Indices *sorted, uint32_t value);
