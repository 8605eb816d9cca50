// Writing instructions, as both versions of the stream have them.
#pragma once

#include "folded/stream.h"

typedef enum { BIND, FORMULA, SLOT, DEFINE, RESERVE, TARGET, STEP, CLAIM, SEAL = CLAIM } Operation;

typedef struct {
  Stream *stream;
  const uint32_t *place; // by formula
  uint32_t *slot_at;     // by position in the order
  uint32_t *slot_of;     // by step: where its latest result is
  uint32_t target;
  uint32_t step_clocks; // the most, after its last byte
} Encoder;

// `clocks` is the most that the instruction takes after its last byte.
void encoder_add(Stream *stream, Operation operation, uint32_t operand, uint32_t clocks);

// The list of a DEFINE.
void encoder_add_parts(Stream *stream, const Formulas *formulas, const uint32_t *place,
                       Formula formula);

// Reserves the slots. Then come the steps, each by its position, and the claim, which frees it.
Encoder encoder_start(Stream *stream, const uint32_t *place, uint32_t step_clocks);
void encoder_add_step(Encoder *encoder, size_t at);
void encoder_end(Encoder *encoder, uint32_t claim_clocks);
