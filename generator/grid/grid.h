// The cells of a proof's grid, which follow from its columns alone.
//
// The cell of formula φ has input *slots*, numbered by *label*:
//
//   0                             R, from φ
//   1, only if φ = A ⊃ B          ⊃I, from B
//   two for each column A ⊃ φ     ⊃E major, from A ⊃ φ, then ⊃E minor, from A
//
// A slot whose source is no column keeps its label and is never filled. The other slots are the
// grid's *wires*, which are the same between any two rows.
#pragma once

#include "logic/proof.h"

typedef enum { SLOT_REPEAT, SLOT_INTRO, SLOT_MAJOR, SLOT_MINOR } SlotKind;

typedef struct {
  SlotKind kind;
  uint32_t source; // a column, or NONE
} Slot;

// One step of a token in the uniform grid: into slot `label` of column `target` - 1. With a target
// of 0 or past the last column, the token stops for good.
typedef struct {
  uint32_t target, label;
} Move;

typedef struct {
  ARRAY(Slot) slots;   // by label
  ARRAY(Move) wires;   // those that leave this column, by target and then label
  uint32_t discharges; // the column that its ⊃I gate clears, or NONE
} Column;

typedef struct {
  uint32_t width;  // N
  uint32_t height; // h; there are h + 1 rows, and row 0 is the top one
  uint32_t goal;   // the conclusion's column
  uint32_t labels; // L, the most slots of any cell
  Column *columns;
  uint32_t *first_slot; // by column, and the total last: where its slots start among a row's
} Grid;

void grid_build(Grid *grid, const Proof *proof);
void grid_free(Grid *grid);

static inline uint32_t grid_slots(const Grid *grid) {
  return grid->first_slot[grid->width];
}

// By column: the fewest wires that lead from it to the goal's column, or NONE. Since R can fill any
// further rows, a cell can affect the goal exactly when that many steps are left. The caller frees.
uint32_t *grid_distances(const Grid *grid);

const char *slot_name(SlotKind kind); // "R", "⊃I", "⊃E major", "⊃E minor"

// *Paths* are N·h moves: step s of column c's token is paths[c * h + s].
static inline size_t grid_moves(const Grid *grid) {
  return (size_t)grid->width * grid->height;
}

// In hardware a move is T bits of target and then W bits of label.
unsigned grid_target_bits(const Grid *grid);
unsigned grid_label_bits(const Grid *grid);
void paths_pack(mpz_t bits, const Grid *grid, const Move *paths);

// As users write them: 3:2,0:0; 3:1,2:1
void paths_print(Text *text, const Grid *grid, const Move *paths);
