#include "folded/encoder.h"

#include <assert.h>
#include <stdlib.h>

enum { MORE = 0x80, ONE_BYTE = 1 << 4, TWO_BYTES = 1 << 11, THREE_BYTES = 1 << 19 };

void encoder_add(Stream *stream, Operation operation, uint32_t operand, uint32_t clocks) {
  assert(operand < THREE_BYTES);
  bool second = operand >= ONE_BYTE, third = operand >= TWO_BYTES;
  const uint8_t bytes[] = {(uint8_t)((second ? MORE : 0) | operation << 4 | (operand & 0xf)),
                           (uint8_t)((third ? MORE : 0) | (operand >> 4 & 0x7f)),
                           (uint8_t)(operand >> 11)};
  size_t length = 1u + second + third;
  text_append(&stream->bytes, (const char *)bytes, length);
  if (stream->marks.count * WORK_BYTES < stream->bytes.length)
    PUSH(stream->marks, stream->work);
  stream->work.steps += operation == STEP;
  stream->work.clocks += length + clocks;
}

void encoder_add_parts(Stream *stream, const Formulas *formulas, const uint32_t *place,
                       Formula formula) {
  if (!formula_is_atom(formulas, formula)) {
    encoder_add(stream, FORMULA, place[formula_antecedent(formulas, formula)], 0);
    encoder_add(stream, FORMULA, place[formula_consequent(formulas, formula)], 0);
  }
}

Encoder encoder_start(Stream *stream, const uint32_t *place, uint32_t step_clocks) {
  const Derivation *derivation = &stream->proof->derivation;
  for (uint32_t slot = 0; slot < stream->schedule.slots; slot++)
    encoder_add(stream, RESERVE, 0, 0);
  return (Encoder){stream, place, schedule_slots(&stream->schedule, derivation, ONE_BYTE),
                   allocate_indices(derivation->steps.count), .step_clocks = step_clocks};
}

void encoder_add_step(Encoder *encoder, size_t at) {
  Stream *stream = encoder->stream;
  const Derivation *derivation = &stream->proof->derivation;
  uint32_t s = stream->schedule.order.items[at];
  const Step *step = &derivation->steps.items[s];
  size_t start = stream->bytes.length;
  for (uint32_t i = 0; i < schedule_premises(step); i++) {
    uint32_t input = schedule_input(derivation, s, i);
    if (input == NONE)
      encoder_add(stream, FORMULA, encoder->place[schedule_premise(derivation, step, i)], 0);
    else
      encoder_add(stream, SLOT, encoder->slot_of[input], 0);
  }
  encoder->slot_of[s] = encoder->slot_at[at];
  if (encoder->slot_of[s] != encoder->target)
    encoder_add(stream, TARGET, encoder->target = encoder->slot_of[s], 0);
  encoder_add(stream, STEP, encoder->place[step->formula], encoder->step_clocks);
  stream->step_bytes += stream->bytes.length - start;
}

void encoder_end(Encoder *encoder, uint32_t claim_clocks) {
  Stream *stream = encoder->stream;
  size_t start = stream->bytes.length;
  encoder_add(stream, SLOT, encoder->target, 0);
  encoder_add(stream, CLAIM, encoder->place[stream->claim], claim_clocks);
  stream->step_bytes += stream->bytes.length - start;
  free(encoder->slot_at);
  free(encoder->slot_of);
}
