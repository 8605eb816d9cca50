// Follows the paths of ancestor edges. Where a node has several edges of a path's colour, the path
// takes the one from which the rest of it arrives at its lower end.
#pragma once

#include "dlds/shape.h"

// The condition ancestor-backway-information, for a DLDS that has its levels right. If it holds,
// `edges` gets the deduction edge for each entry of the DLDS's `colours`. Only a limit makes it
// fail.
bool ancestor_paths_follow(const Exits *exits, uint32_t *edges, Violation *violation, Error *error);
