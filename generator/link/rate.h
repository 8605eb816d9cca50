// Agreeing with a board on a rate above the one that it starts at.
#pragma once

#include "link/flight.h"

// The highest rate up to `most` that the bridge and the clock both make and that the board can be
// called back from, or 0 if there is none.
unsigned rate_at_most(const Bridge *bridge, uint32_t clock_hz, unsigned starting, unsigned most);

// Moves both ends to such a rate, and tries it. If it does not work they are at the starting rate.
bool rate_try(Flight *flight, uint32_t clock_hz, unsigned baud, bool *works, Error *error);

// Moves both ends back to the starting rate.
bool rate_leave(Flight *flight, Error *error);
