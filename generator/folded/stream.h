// A proof as the pass takes it: a stream of instructions. docs/stream.md has the format.
//
// A stream says what each step concludes and from which premises, and nothing on whether it may.
#pragma once

#include "folded/capacity.h"
#include "folded/schedule.h"
#include "logic/verdict.h"

enum { FORMULA_BYTES = 8, WORK_BYTES = 64 };

typedef struct {
  uint64_t steps, clocks; // the clocks are an upper bound
} Work;

typedef struct {
  const Proof *proof;
  Formula claim;
  PassNeeds needs;
  Schedule schedule;
  Indices formulas;       // what each DEFINE stands for; NONE if it only adds a place
  uint64_t *with_bit;     // in version 1, by formula
  Text bytes;             // these and the rest are there once it is encoded
  size_t step_bytes;      // those that neither define a formula nor lay out the memory
  size_t statement_bytes; // of a stream that starts with a sealed statement
  Work work;              // of all the bytes
  ARRAY(Work) marks;      // of those before each multiple of WORK_BYTES
} Stream;

// Plans and encodes the stream for a memory. `host` is the proof's verdict. If the proof does not
// fit, the message has the words that it needs and the boards that have them. Free the stream
// whatever the result.
bool stream_make(Stream *stream, const Proof *proof, Formula claim, const Verdict *host,
                 const PassCapacity *pass, Error *error);
void stream_free(Stream *stream);

// What the instructions that end within the first `length` bytes ask of the chip. The length is a
// multiple of WORK_BYTES, or it is rounded down to one, or it is the whole stream's.
static inline Work stream_work(const Stream *stream, size_t length) {
  return length < stream->bytes.length ? stream->marks.items[length / WORK_BYTES] : stream->work;
}

// How much of the chip's table has to be read back. Version 2 has a digest instead.
static inline size_t stream_table_bytes(const Stream *stream) {
  return stream->needs.version == 1 ? stream->formulas.count * FORMULA_BYTES : 0;
}
