// The rows of the uniform grid in Verilog, which the combinational grid and the engine share.
#pragma once

#include "grid/space.h"
#include "plan/uniform.h"
#include "rtl/template.h"
#include "rtl/uniform/signals.h"

// {label, target}
void uniform_print_move(Text *text, const Grid *grid, Move move);

// A set of columns or slots, as a binary constant.
void uniform_print_set(Text *text, size_t size, const uint64_t *set);

// A cell's `premises`, from the names of the vectors of the row above, by column.
void uniform_print_premises(Text *text, const Column *column, const Name *above);

// The legend, N, T, W and the tops of `paths` and of a `deps` with so many bits.
void uniform_fill_sizes(Blanks *blanks, const Space *space, size_t deps);

void uniform_add_row_templates(Project *project);

// Prints into a module that has `paths`, N, T and W. Row 2 calls its signals r2_moves and so on.
typedef struct {
  Text *text;
  const Space *space;
  const Grid *grid;
  uint64_t **reach; // by token: the columns that it can be in, in the row above
  uint32_t row;
} Rows;

// Prints the table of slots and row 0, whose vectors are r0_c0, r0_c1 and so on.
void rows_begin(Rows *rows, Text *text, const Space *space);
bool rows_next(Rows *rows); // begins the next row, if there is one
void rows_free(Rows *rows);

// Drives the token's part of the row's `moves`, `leaves` and `takes`. With `wired` it takes the
// path to be in the wired space.
void rows_print_selector(const Rows *rows, uint32_t token, bool wired);

// The same, but the caller connects `leaves` and `takes`. `mode` has further parameters.
void rows_begin_selector(const Rows *rows, uint32_t token, const char *mode);

// Drives the row's `filled` and `stray`. If staged, they come two and three clocks after the paths.
void rows_print_slots(const Rows *rows, bool staged);

typedef struct {
  const char *instance, *filled, *invalid;
  const char *deps;  // is declared with the cell
  const Name *above; // by column; null for a cell whose vector nothing reads
} CellWires;

void rows_print_cell(const Rows *rows, uint32_t column, const CellWires *wires);
