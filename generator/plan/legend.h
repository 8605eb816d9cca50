// How a circuit of any format names and explains itself.
#pragma once

#include "grid/space.h"

const char *grid_module(const Space *space); // "dlds_routes" or "dlds_grid"

// The legend of columns and labels, with `comment` ("//", "#", "c") before each line.
void legend_print(Text *text, const char *comment, const Space *space);

// Adds users' text in ASCII and in quotes, so that no tool takes it for a directive.
void add_quoted_ascii(Text *text, const char *string);
