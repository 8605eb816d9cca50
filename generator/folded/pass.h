// What comes back from a pass, on a board or under Verilator, and judging it.
#pragma once

#include "folded/stream.h"
#include "link/remote.h"

enum { PASS_RESULT_BYTES = 16 };

// What the chip holds when the pass has ended, as docs/stream.md lays it out.
typedef struct {
  uint8_t results[PASS_RESULT_BYTES];
  Text table;
  uint32_t slowest_step; // in clocks, from the second step on; 0 unless pass_model_run measured it
} PassAnswer;            // starts as {0}; text_free(&table) releases it

// After a stream 1: how many formulas the chip's table has, if the pass has ended, or else 0.
size_t pass_formulas_held(const PassAnswer *answer);

typedef struct {
  bool accepted;
  uint64_t clocks;
  uint64_t *open; // a bit per column, the host's after a stream 2; the caller always frees it
} PassResult;

// Takes the chip's verdict from its answer. Fails if the chip met a fault, judged another statement
// than the proof's, or disagrees with the host in anything.
bool pass_judge(PassResult *result, const PassAnswer *answer, const Stream *stream,
                const Verdict *host, Error *error);

#define PASS_STOPPED "stopped; a pass has no result before its end"
