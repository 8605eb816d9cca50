// Looks for a Hamiltonian path or cycle in a graph that has too many simple paths to try them all.
#pragma once

#include "search/graph.h"

typedef enum { TOUR_FOUND, TOUR_NONE, TOUR_UNKNOWN } TourEnd;

// `path` has room for all vertices, and gets those of the tour. Up to 20 vertices the search always
// decides; past that it takes a bounded amount of work, and never says TOUR_NONE.
TourEnd tour_find(const Moves *moves, uint32_t *path);
