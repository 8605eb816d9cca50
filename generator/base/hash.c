#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define GOLDEN UINT64_C(0x9e3779b97f4a7c15)

// The constants are those of the SplitMix64 finaliser.
static uint64_t scramble(uint64_t x) {
  x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
  return x ^ x >> 31;
}

uint64_t hash_mix(uint64_t hash, uint64_t value) {
  return scramble(hash * GOLDEN + value + GOLDEN);
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length) {
  const unsigned char *at = bytes;
  uint64_t word = 0;
  for (size_t i = 0; i < length; i++) {
    word = word << 8 | at[i];
    if (i % 8 == 7)
      hash = hash_mix(hash, word);
  }
  return hash_mix(hash_mix(hash, word), length);
}

uint64_t random_next(uint64_t *state) {
  return scramble(*state += GOLDEN);
}

void table_next(const Table *table, Probe *probe) {
  TableEntry entry;
  do
    entry = table->entries[probe->position++ & (table->capacity - 1)];
  while (entry.item != NONE && entry.hash != probe->hash);
  probe->item = entry.item;
}

Probe table_probe(const Table *table, uint64_t hash) {
  Probe probe = {.item = NONE, .hash = (uint32_t)hash, .position = (uint32_t)hash};
  if (table->capacity)
    table_next(table, &probe);
  return probe;
}

static void place(Table *table, TableEntry entry) {
  size_t position = entry.hash & (table->capacity - 1);
  while (table->entries[position].item != NONE)
    position = (position + 1) & (table->capacity - 1);
  table->entries[position] = entry;
}

void table_insert(Table *table, uint64_t hash, uint32_t item) {
  if (2 * (table->count + 1) > table->capacity) {
    Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 8;
    table->entries = reallocate(NULL, table->capacity, sizeof *table->entries);
    memset(table->entries, 0xff, table->capacity * sizeof *table->entries);
    for (size_t i = 0; i < old.capacity; i++)
      if (old.entries[i].item != NONE)
        place(table, old.entries[i]);
    free(old.entries);
  }
  place(table, (TableEntry){(uint32_t)hash, item});
  table->count++;
}
