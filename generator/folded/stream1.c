#include "folded/stream1.h"

#include <stdlib.h>

#include "base/bits.h"
#include "folded/encoder.h"
#include "folded/table.h"

enum { DEFINE_ASSUMED = 1, DEFINE_WITH_BIT = 2 };
enum { WORD_IMPLICATION = 0x8000, WORD_WITH_BIT = 0x8000, WORD_ASSUMED = 0x4000 };
enum { DEFINE_CLOCKS = 6, STEP_CLOCKS = 14, CLOCKS_PER_WORD = 3, CLOCKS_PER_SCANNED_FORMULA = 8 };

void stream1_plan(Stream *stream) {
  const Formulas *formulas = &stream->proof->formulas;
  const Derivation *derivation = &stream->proof->derivation;
  size_t count = formulas->entries.count;
  uint64_t *needed = bits_new(count), *hypotheses = bits_new(count);
  stream->with_bit = bits_new(count);
  bits_set(needed, stream->claim);
  for (size_t at = 0; at < stream->schedule.order.count; at++) {
    uint32_t s = stream->schedule.order.items[at];
    const Step *step = &derivation->steps.items[s];
    bits_set(needed, step->formula);
    if (step->rule == RULE_INTRO)
      bits_set(stream->with_bit, step_discharges(formulas, step));
    for (uint32_t i = 0; i < schedule_premises(step); i++) {
      bits_set(needed, schedule_premise(derivation, step, i));
      if (schedule_is_hypothesis(derivation, s, i))
        bits_set(hypotheses, schedule_premise(derivation, step, i));
    }
  }
  stream->formulas = table_list(formulas, needed);
  stream->needs = (PassNeeds){1, (uint32_t)stream->formulas.count, stream->schedule.slots, 0};
  for (size_t i = 0; i < bits_words(count); i++) {
    stream->with_bit[i] &= hypotheses[i];
    stream->needs.bits += (uint32_t)__builtin_popcountll(stream->with_bit[i]);
  }
  free(hypotheses);
  free(needed);
}

void stream1_encode(Stream *stream) {
  const Formulas *formulas = &stream->proof->formulas;
  uint32_t *place = allocate_indices(formulas->entries.count);
  for (uint32_t n = 0; n < stream->formulas.count; n++) {
    Formula formula = stream->formulas.items[n];
    place[formula] = n;
    encoder_add_parts(stream, formulas, place, formula);
    encoder_add(stream, DEFINE,
                (table_is_assumed(stream->proof, formula) ? DEFINE_ASSUMED : 0) |
                    (bits_test(stream->with_bit, formula) ? DEFINE_WITH_BIT : 0),
                DEFINE_CLOCKS);
  }
  Encoder encoder = encoder_start(
      stream, place, STEP_CLOCKS + CLOCKS_PER_WORD * capacity_vector_words(&stream->needs));
  for (size_t at = 0; at < stream->schedule.order.count; at++)
    encoder_add_step(&encoder, at);
  encoder_end(&encoder, STEP_CLOCKS + CLOCKS_PER_SCANNED_FORMULA * stream->needs.places);
  free(place);
}

uint32_t stream1_compare(const Stream *stream, const uint8_t *held, uint64_t *open) {
  const Formulas *formulas = &stream->proof->formulas;
  const Indices *table = &stream->formulas;
  uint32_t next_bit = WORD_BITS;
  for (uint32_t n = 0; n < table->count; n++, held += FORMULA_BYTES) {
    Formula formula = table->items[n];
    uint32_t column = proof_column(stream->proof, formula), words[FORMULA_BYTES / 2] = {0};
    if (!formula_is_atom(formulas, formula)) {
      words[0] = WORD_IMPLICATION | indices_find(table, formula_antecedent(formulas, formula));
      words[1] = WORD_IMPLICATION | indices_find(table, formula_consequent(formulas, formula));
    }
    words[2] = (bits_test(stream->with_bit, formula) ? WORD_WITH_BIT | next_bit++ : 0) |
               (table_is_assumed(stream->proof, formula) ? WORD_ASSUMED : 0);
    words[3] = column != NONE && held[FORMULA_BYTES - 2] == 1;
    if (words[3])
      bits_set(open, column);
    for (size_t i = 0; i < COUNT_OF(words); i++)
      if ((held[2 * i] | (uint32_t)held[2 * i + 1] << 8) != words[i])
        return n;
  }
  return NONE;
}
