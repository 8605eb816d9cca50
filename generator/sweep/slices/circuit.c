#include "sweep/slices/circuit.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS = 1 << 22, MOST_SLOTS = 1 << 20, ALIGNMENT = 64 };

uint64_t *planes_new(size_t count, size_t lanes) {
  size_t size = count * plane_words(lanes) * sizeof(uint64_t);
  uint64_t *planes = allocate_aligned(ALIGNMENT, size);
  memset(planes, 0, size);
  return planes;
}

uint64_t *slice_scratch_new(const SliceCircuit *circuit) {
  return planes_new(slice_slots(circuit) + 2 * (size_t)circuit->most_bits, TILE_LANES);
}

// The vector bits of one row.
typedef struct {
  uint32_t *first; // by column, and the total last
  Indices names;   // the hypothesis column of each bit; all that nothing discharges share NONE
} Row;

typedef struct {
  uint32_t name;
  Term term;
} NamedTerm;

typedef ARRAY(NamedTerm) NamedTerms;

static int compare_terms(const void *first, const void *second) {
  const NamedTerm *a = first, *b = second;
  if (a->name != b->name)
    return a->name < b->name ? -1 : 1;
  return a->term.slot < b->term.slot ? -1 : a->term.slot > b->term.slot;
}

static void name_top_row(const Grid *grid, Row *row) {
  for (uint32_t c = 0; c < grid->width; c++) {
    PUSH(row->names, NONE);
    row->first[c + 1] = c + 1;
  }
  for (uint32_t c = 0; c < grid->width; c++)
    if (grid->columns[c].discharges != NONE)
      row->names.items[grid->columns[c].discharges] = grid->columns[c].discharges;
}

static void add_cell(SliceCircuit *circuit, uint32_t step, uint32_t c, const Row *above, Row *row,
                     NamedTerms *terms) {
  const Column *column = &circuit->grid->columns[c];
  bool last = step + 1 == circuit->grid->height;
  terms->count = 0;
  for (uint32_t label = 0; label < column->slots.count; label++) {
    Slot slot = column->slots.items[label];
    if (slot.source == NONE)
      continue;
    for (uint32_t bit = above->first[slot.source]; bit < above->first[slot.source + 1]; bit++) {
      uint32_t name = above->names.items[bit];
      if (slot.kind != SLOT_INTRO || name == NONE || name != column->discharges)
        PUSH(*terms,
             (NamedTerm){last ? 0 : name, {circuit->grid->first_slot[c] + label, step ? bit : 0}});
    }
  }
  if (terms->count)
    qsort(terms->items, terms->count, sizeof *terms->items, compare_terms);
  for (size_t i = 0; i < terms->count; i++) {
    PUSH(circuit->terms, terms->items[i].term);
    if (i + 1 < terms->count && terms->items[i + 1].name == terms->items[i].name)
      continue;
    PUSH(circuit->bit_ends, (uint32_t)circuit->terms.count);
    PUSH(row->names, terms->items[i].name);
  }
}

static bool add_vectors(SliceCircuit *circuit) {
  const Grid *grid = circuit->grid;
  uint32_t *distance = grid_distances(grid);
  Row rows[2] = {{.first = allocate(grid->width + 1, sizeof(uint32_t))},
                 {.first = allocate(grid->width + 1, sizeof(uint32_t))}};
  NamedTerms terms = {0};
  name_top_row(grid, &rows[0]);
  for (uint32_t step = 0; step < grid->height; step++) {
    Row *above = &rows[step % 2], *row = &rows[1 - step % 2];
    row->names.count = 0;
    for (uint32_t c = 0; c < grid->width; c++) {
      if (distance[c] < grid->height - step && circuit->terms.count <= MOST_TERMS)
        add_cell(circuit, step, c, above, row, &terms);
      row->first[c + 1] = (uint32_t)row->names.count;
    }
    PUSH(circuit->row_bits, (uint32_t)row->names.count);
    if (row->names.count > circuit->most_bits)
      circuit->most_bits = (uint32_t)row->names.count;
  }
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    free(rows[i].first);
    free(rows[i].names.items);
  }
  free(terms.items);
  free(distance);
  return circuit->terms.count <= MOST_TERMS;
}

bool slice_circuit_build(SliceCircuit *circuit, const Grid *grid) {
  *circuit = (SliceCircuit){.grid = grid};
  return grid->height && (size_t)slice_slots(circuit) * grid->height <= MOST_SLOTS &&
         add_vectors(circuit);
}

void slice_circuit_free(SliceCircuit *circuit) {
  free(circuit->terms.items);
  free(circuit->bit_ends.items);
  free(circuit->row_bits.items);
}
