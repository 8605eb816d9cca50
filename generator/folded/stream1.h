// Version 1 of the stream, in which every formula keeps its place and its bit to the end.
#pragma once

#include "folded/stream.h"

// Gives a stream that has its proof, claim and schedule the rest of its plan, whatever its size.
void stream1_plan(Stream *stream);

// It has to fit some memory.
void stream1_encode(Stream *stream);

// Compares the table with as many bytes that were read back after the pass, and returns the first
// formula's number that differs, or NONE. Sets the bits of the columns that the chip flags as open.
uint32_t stream1_compare(const Stream *stream, const uint8_t *held, uint64_t *open);
