// The uniform grid, bit-sliced: every signal is a *plane* with one bit for each of many
// assignments, its *lanes*, so that one machine instruction is one gate in up to 512 grids.
#pragma once

#include "grid/grid.h"

enum { TILE_LANES = 1024 }; // a plane is a whole number of tiles, and aligned as planes_new does

typedef const uint64_t *Plane;

uint64_t *planes_new(size_t count, size_t lanes); // zeroed, one after another

static inline size_t plane_words(size_t lanes) {
  return (lanes + TILE_LANES - 1) / TILE_LANES * (TILE_LANES / 64);
}

// The lanes of a plane's word that lie before `lane`.
static inline uint64_t lanes_before(size_t word, size_t lane) {
  if (lane <= word * 64)
    return 0;
  return lane >= word * 64 + 64 ? UINT64_MAX : (UINT64_C(1) << lane % 64) - 1;
}

static inline uint64_t lanes_within(size_t word, size_t from, size_t to) {
  return lanes_before(word, to) & ~lanes_before(word, from);
}

// A bit of a cell's vector is the OR of terms: this slot is filled, and that bit of the row above
// is set.
typedef struct {
  uint32_t slot, above;
} Term;

// Slots are numbered across a row. The vector bits of a row are numbered too, and are only those
// that can be 1 and can reach the goal. The top row has one, which is set; so has the last row,
// where it says that the goal's vector is not zero.
typedef struct {
  const Grid *grid;
  ARRAY(Term) terms;
  Indices bit_ends; // by vector bit, row after row: where its terms end
  Indices row_bits; // by step: how many vector bits the row that it leads to has
  uint32_t most_bits;
} SliceCircuit;

// Fails for a grid without steps, or too large to slice. Free the circuit whatever the result.
bool slice_circuit_build(SliceCircuit *circuit, const Grid *grid);
void slice_circuit_free(SliceCircuit *circuit);

static inline uint32_t slice_slots(const SliceCircuit *circuit) {
  return grid_slots(circuit->grid);
}

// Where the tokens are. Two groups of tokens each have a plane for every step and slot.
typedef struct {
  const Plane *low, *high;
  Plane faults[3]; // lanes where a token takes no wire, or meets another of its group on one
} SliceInput;

typedef struct {
  uint64_t well_formed, undischarged, genuine;
  size_t first_undischarged; // a lane, if there is any such
} SliceTally;

// Evaluates lanes `from` to `to` - 1. `scratch` comes from slice_scratch_new.
typedef SliceTally SliceKernel(const SliceCircuit *circuit, const SliceInput *input, size_t from,
                               size_t to, uint64_t *scratch);

uint64_t *slice_scratch_new(const SliceCircuit *circuit);

// These are null where the processor lacks the instructions.
SliceKernel *slice_kernel_avx512(void);
SliceKernel *slice_kernel_avx2(void);
SliceKernel *slice_kernel_portable(void);
