// Version 2 of the stream, in which places and bits are used again, and the statement is sealed.
#pragma once

#include "folded/places.h"
#include "folded/stream.h"

// Starts a stream, of which nothing else need be set, with a statement. The claim is among the
// `stated` formulas, which have their parts before them.
void stream2_state(Stream *stream, const Formulas *formulas, const Indices *stated,
                   const uint64_t *assumed, Formula claim);

// Encodes the stream's schedule, after the subject's statement or, if it has none, with the seal at
// the end. The places have to fit some memory.
void stream2_encode(Stream *stream, const Subject *subject, const Places *places);
