// The limits on input. docs/formats.md states them to users.
#pragma once

enum {
  MAX_FILE_BYTES = 256 << 20,
  MAX_FORMULA_NESTING = 10000,
  MAX_LEVELS = 250000,
  MAX_PLACEMENTS = 8000000, // distinct pairs (level, sub-derivation)
};
