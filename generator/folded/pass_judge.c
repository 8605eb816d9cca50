#include <string.h>

#include "base/bits.h"
#include "folded/pass.h"
#include "folded/replay.h"
#include "folded/stream1.h"
#include "folded/upload.h"

enum { FINISHED = 0x10, ILL_FORMED = 0x20, UNDISCHARGED = 0x40, UNCLAIMED = 0x80 };

// Each field of the results ends where the next one starts. After a stream 2, the claim and the
// formulas together are the digest.
typedef enum { STATUS, FAULTS, CLAIM, FORMULAS, STEPS, CLOCKS } Field;
static const unsigned starts[] = {0, 1, 2, 4, 6, 8, PASS_RESULT_BYTES};

static uint64_t field_of(const PassAnswer *answer, Field field) {
  uint64_t value = 0;
  for (unsigned at = starts[field + 1]; at-- > starts[field];)
    value = value << 8 | answer->results[at];
  return value;
}

size_t pass_formulas_held(const PassAnswer *answer) {
  bool ended = field_of(answer, STATUS) & FINISHED || field_of(answer, FAULTS);
  return ended ? field_of(answer, FORMULAS) : 0;
}

static bool check_end(const PassAnswer *answer, Error *error) {
  static const char *const faults[] = {
      "an instruction out of place", "a formula or a slot that does not exist",
      "a slot that holds no result", "the end of its memory", "a change to the sealed statement"};
  for (size_t i = 0; i < COUNT_OF(faults); i++)
    if (field_of(answer, FAULTS) >> i & 1)
      return FAIL(error, STATUS_TOOL, "the chip refused the stream: it met %s" NO_VERDICT,
                  faults[i]);
  return field_of(answer, STATUS) & FINISHED ||
         FAIL(error, STATUS_TOOL,
              "the chip did not get the whole stream, or was restarted" NO_VERDICT);
}

static bool check_digest(const PassAnswer *answer, const Stream *stream, Error *error) {
  if ((field_of(answer, CLAIM) | field_of(answer, FORMULAS) << 16) != replay_digest(&stream->bytes))
    return FAIL(error, STATUS_TOOL,
                "the chip checked another stream: the digests differ" NO_VERDICT);
  return replay_states(&stream->bytes, &stream->formulas, stream->proof, stream->claim) ||
         FAIL(error, STATUS_TOOL,
              "the stream does not state the proof's claim and assumptions\n  there is no verdict; "
              "this is a fault in dlds");
}

static bool check_table(const PassAnswer *answer, const Stream *stream, uint64_t *open,
                        Error *error) {
  size_t formulas = stream->formulas.count;
  if (field_of(answer, FORMULAS) != formulas || answer->table.length != formulas * FORMULA_BYTES)
    return FAIL(error, STATUS_TOOL, "the chip holds %u formulas, but the proof has %zu" NO_VERDICT,
                (unsigned)field_of(answer, FORMULAS), formulas);
  uint32_t differing = stream1_compare(stream, (const uint8_t *)answer->table.bytes, open);
  if (differing != NONE)
    return FAIL(error, STATUS_TOOL,
                "the chip checked another table: its formula %u is not the proof's" NO_VERDICT,
                differing);
  return field_of(answer, CLAIM) == indices_find(&stream->formulas, stream->claim) ||
         FAIL(error, STATUS_TOOL, "the chip checked another claim" NO_VERDICT);
}

static size_t steps_that_follow(const Stream *stream) {
  const Indices *order = &stream->schedule.order;
  size_t count = 0;
  while (count < order->count &&
         stream->proof->derivation.steps.items[order->items[count]].rule != RULE_ILL_FORMED)
    count++;
  return count;
}

// What the chip and the host disagree on, or null.
static const char *difference(const PassAnswer *answer, const Stream *stream, const uint64_t *open,
                              const Verdict *host) {
  uint64_t status = field_of(answer, STATUS);
  bool ill_formed = mpz_sgn(host->ill_formed), undischarged = mpz_sgn(host->undischarged);
  bool unclaimed = stream->claim != proof_conclusion(stream->proof);
  if (!!(status & ILL_FORMED) != ill_formed ||
      field_of(answer, STEPS) != (uint16_t)steps_that_follow(stream))
    return "which steps follow";
  if (!!(status & UNDISCHARGED) != undischarged ||
      memcmp(open, host->open, bits_words(proof_width(stream->proof)) * sizeof *open) != 0)
    return "the open hypotheses";
  if (!!(status & UNCLAIMED) != unclaimed)
    return "the conclusion";
  uint64_t verdict = ill_formed || undischarged || unclaimed ? BOARD_FAILED : BOARD_ACCEPTED;
  return (status & (FINISHED - 1)) == verdict ? NULL : "the verdict";
}

bool pass_judge(PassResult *result, const PassAnswer *answer, const Stream *stream,
                const Verdict *host, Error *error) {
  *result = (PassResult){field_of(answer, STATUS) & BOARD_ACCEPTED, field_of(answer, CLOCKS),
                         bits_new(proof_width(stream->proof))};
  bool held = stream->needs.version == 1;
  if (!held)
    bits_or(result->open, host->open, proof_width(stream->proof));
  if (!check_end(answer, error) || !(held ? check_table(answer, stream, result->open, error)
                                          : check_digest(answer, stream, error)))
    return false;
  const char *subject = difference(answer, stream, result->open, host);
  return !subject ||
         FAIL(error, STATUS_TOOL, "the chip and the host disagree on %s" NO_VERDICT, subject);
}
