// What most commands start with: a proof with its assumptions, and a space.
#pragma once

#include "cli/command.h"
#include "formats/document.h"
#include "grid/space.h"

typedef struct {
  Document document;
  Space space;
  size_t tree;   // that of --tree, or 0
  Formula claim; // that of --conclusion, or NONE
} Input;

// Reads the file, applies --conclusion, --assume and --allow-open, and prints warnings. It prints
// what went wrong and returns the exit status: STATUS_REJECTED for an invalid DLDS, which has no
// derivation, and for a derivation of something else than the claim. Free the input whatever the
// result.
Status input_read(Input *input, const Arguments *arguments, const char *path);

// The same, and builds the space that --space names.
Status input_read_space(Input *input, const Arguments *arguments, const char *path);

// The same again, and appends the file's bytes to `source`.
Status input_read_source(Input *input, const Arguments *arguments, const char *path, Text *source);

// As input_read, for a caller that judges the claim itself. `source` may be null.
Status input_read_any_conclusion(Input *input, const Arguments *arguments, const char *path,
                                 Text *source);

// The same, but it prints warnings only, and an invalid DLDS is read with success.
bool input_load(Input *input, const Arguments *arguments, const char *path, Text *source,
                Error *error);

// For commands that give no verdict, to which an invalid DLDS or an unmet claim is unusable input.
static inline Status input_needs_derivation(Status status) {
  return status == STATUS_REJECTED ? STATUS_INPUT : status;
}

// --from and --count, checked against the space. A count that runs past the end is cut short.
bool input_range(const Arguments *arguments, const Space *space, mpz_t first, mpz_t count,
                 Error *error);

void input_free(Input *input);
