// The four conditions of validity that need no routes or paths, and the index of edges that they
// use.
#pragma once

#include "dlds/violation.h"

// The deduction edges in order of start, colour and end.
typedef struct {
  const Dlds *dlds;
  uint32_t *edges;
  uint32_t *first; // node n has edges[first[n]] to edges[first[n + 1] - 1]
} Exits;

// The places in `edges` from `begin` up to, but without, `end`.
typedef struct {
  uint32_t begin, end;
} ExitRange;

Exits exits_build(const Dlds *dlds);
ExitRange exits_of_colour(const Exits *exits, uint32_t node, uint32_t colour);
void exits_free(Exits *exits);

// color-acyclicity, leveled-colored and ancestor-edges.
bool shape_check_levels(const Exits *exits, Violation *violation);

bool shape_check_simplicity(const Exits *exits, Violation *violation);
