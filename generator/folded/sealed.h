// Streams that start with a sealed statement, for a checker that does not trust the rest.
#pragma once

#include "folded/stream.h"

// Appends the bytes that define the claim and the assumptions, and seal them. They do not depend on
// the formulas' numbers, nor on the assumptions' order or repeats. Fails if they do not fit.
bool sealed_statement(Text *bytes, const Formulas *formulas, Formula claim,
                      const Indices *assumptions, uint32_t words, Error *error);

// That statement, of the claim and `proof->assumptions`, and then the proof, be it right or wrong.
// `proof->allow_open` counts for nothing. Free the stream whatever the result.
bool sealed_stream(Stream *stream, const Proof *proof, Formula claim, uint32_t words, Error *error);
