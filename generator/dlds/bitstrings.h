// The last part of the flow condition: the bitstrings that edges state are true.
#pragma once

#include "dlds/reading.h"

// A false one becomes the reading's violation. Only a limit makes this fail.
bool bitstrings_check(Reading *reading, const Dlds *dlds, const Proof *proof, Error *error);
