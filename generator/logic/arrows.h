// A *chain* is what stands in one pair of brackets, or outside all. Many authors let a double arrow
// bind more loosely than a single one, and others do not, so no chain may have both.
#pragma once

#include "logic/token.h"

// A set of these says which arrows a chain has.
enum {
  ARROW_SINGLE = 1, // ⊃ and imp too
  ARROW_DOUBLE = 2,
  ARROW_SINGLE_IFF = 4,
  ARROW_DOUBLE_IFF = 8, // the loosest on every reading
};

// One of the above, or 0 for a token that is no arrow.
unsigned arrow_of(Token token);

static inline bool arrows_are_mixed(unsigned arrows) {
  return (arrows & ARROW_DOUBLE) && (arrows & (ARROW_SINGLE | ARROW_SINGLE_IFF));
}

// Fails with both readings of the chain that has the arrow at `at`. The formula starts at `start`.
bool arrows_fail_mixed(const char *start, const char *at, Error *error);

// Whether that is why a formula was refused.
bool arrows_caused(const Error *error);
