// Hashing, a table that finds items kept elsewhere, and a seeded generator.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Folds a value, or bytes, into a running hash that starts as 0. The same on every machine.
uint64_t hash_mix(uint64_t hash, uint64_t value);
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

// The next number of the sequence that `state` was seeded for.
uint64_t random_next(uint64_t *state);

// Maps hashes to the indices of items. It starts as {0}; free(table.entries) releases it.
//
//   for (Probe p = table_probe(&table, hash); p.item != NONE; table_next(&table, &p))
//     if (equal(items[p.item], wanted))
//       return p.item;
//   table_insert(&table, hash, new_item);
typedef struct {
  uint32_t hash, item;
} TableEntry;

typedef struct {
  TableEntry *entries;
  size_t count, capacity;
} Table;

typedef struct {
  uint32_t item, hash;
  size_t position;
} Probe;

Probe table_probe(const Table *table, uint64_t hash);
void table_next(const Table *table, Probe *probe);
void table_insert(Table *table, uint64_t hash, uint32_t item);

// For a probe that is soon to come.
static inline void table_prefetch(const Table *table, uint64_t hash) {
  if (table->capacity)
    __builtin_prefetch(&table->entries[(uint32_t)hash & (table->capacity - 1)]);
}
