// The size of the uniform grid as a circuit, and where its tokens can be.
#pragma once

#include "grid/grid.h"

// The selectors decide N·h times whether a token takes a slot: that many *crossings*.
enum { MAX_UNIFORM_COLUMNS = 250, MAX_UNIFORM_HEIGHT = 250, MAX_UNIFORM_CROSSINGS = 1000000 };

// Fails, with the grid's size, if it is too large to emit or has no steps.
bool uniform_check_size(const Grid *grid, Error *error);

size_t uniform_move_bits(const Grid *grid);
size_t uniform_path_bits(const Grid *grid); // of one token

// Replaces a set of columns by those that a token in one of them can be in a row later. Unless
// `bit` is NONE, it leaves out the wires into a ⊃I gate that clears that bit.
void uniform_spread(const Grid *grid, uint64_t *columns, uint32_t bit);
