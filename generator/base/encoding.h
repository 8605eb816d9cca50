// The one place where text, as people save it, becomes UTF-8 with \n line ends.
#pragma once

#include "base/error.h"
#include "base/text.h"

// Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark. Bytes that are none of these
// are read as an XML declaration says, or as Windows-1252 (so Latin-1). No-break spaces become
// spaces, and zero-width ones go. Refuses binary data. `name` is for messages.
bool encoding_normalise(Text *content, const char *name, Error *error);

// file_read, then encoding_normalise.
bool file_read_text(const char *path, Text *content, Error *error);

// The line, from 1, that holds the byte at `offset`.
size_t line_at(const char *content, size_t offset);
