// A fuzz target is a function of text, linked with the driver in fuzz.c. Beyond not crashing, it
// asserts what has to hold for every input.
#pragma once

#undef NDEBUG
#include <assert.h>

#include "formats/document.h"

// `text` has been through encoding_normalise, as every file is, and may be changed.
void fuzz(Text *text);

// The paper's first example, for the readers that need a proof.
Proof *fuzz_proof(void);

// A path that reads as `text`, for the readers that take a file.
const char *fuzz_file(const Text *text);
