// The limits on input. docs/formats.md states them to users.
#pragma once

enum {
  MAX_FILE_BYTES = 256 << 20,
  MAX_WRITTEN_BYTES = MAX_FILE_BYTES - 64, // leaves room for a checksum
  MAX_FORMULA_NESTING = 10000,
  MAX_LEVELS = 250000,
  MAX_PLACEMENTS = 8000000, // distinct pairs (level, sub-derivation)

  MAX_PRINTED_BYTES = 100000, // a longer formula is abbreviated,
  MAX_LIST_BYTES = 4 << 20,   // and so are shorter ones in a list that would be past this,
  LEAST_LISTED_BYTES = 100,   // down to this length

  MAX_DOT_TOKEN_BYTES = 2 << 20, // a name, a label or a comment
  DOT_BASE_BYTES = 64 << 20,     // cgraph's graph may take this much,
  MAX_DOT_GROWTH = 100,          // and this many times the size of the file

  MAX_PATH_COLOURS = 16000000, // in all the ancestor paths of a DLDS
  MAX_PATH_SEARCH = 64000000,  // edges that are tried where those paths fork
  MAX_PASSAGES = 4000000,      // occurrences along those paths
  MAX_DEPENDENCY_PARTS = 8000000,
  MAX_BITSTRING_BYTES = 64 << 20, // compression leaves out bitstrings that would take more
  MAX_XML_ATTRIBUTES = 100,       // of one element
};
