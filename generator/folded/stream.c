#include "folded/stream.h"

#include <stdlib.h>

#include "base/bits.h"
#include "folded/plan.h"
#include "folded/stream1.h"

static uint64_t *assumed_formulas(const Proof *proof) {
  uint64_t *assumed = bits_new(proof->formulas.entries.count);
  for (uint32_t column = 0; column < proof_width(proof); column++)
    if (bits_test(proof->assumed, column))
      bits_set(assumed, proof->columns.items[column]);
  return assumed;
}

static bool refuse(const Stream *stream, Plan *plan, const PassCapacity *pass, Error *error) {
  PassNeeds second = plan_least_needs(plan, pass);
  bool smaller =
      pass->stream_2 && capacity_least_words(&second) < capacity_least_words(&stream->needs);
  plan_refuse(smaller ? &second : &stream->needs, "this folded grid", pass, error);
  capacity_suggest_boards(&stream->needs, &second, error);
  return false;
}

// Stream 2 comes first, since nothing is read back after it. Stream 1 has smaller places, so it may
// fit where stream 2 would have to derive results again, or could not fit at all.
static bool choose(Stream *stream, Plan *plan, const PassCapacity *pass, Error *error) {
  if (!capacity_holds(pass, &plan->unsqueezed)) {
    stream1_plan(stream);
    if (capacity_holds(pass, &stream->needs)) {
      stream1_encode(stream);
      return true;
    }
    if (!plan_squeeze(plan, pass))
      return refuse(stream, plan, pass, error);
    stream->formulas.count = 0;
  }
  plan_encode(plan, stream);
  return true;
}

bool stream_make(Stream *stream, const Proof *proof, Formula claim, const Verdict *host,
                 const PassCapacity *pass, Error *error) {
  *stream = (Stream){proof, claim, .schedule = schedule_make(&proof->derivation)};
  uint64_t *assumed = assumed_formulas(proof);
  Subject subject = {proof, claim, assumed, .open = host->open};
  Plan plan;
  plan_start(&plan, &subject, &stream->schedule);
  bool ok = choose(stream, &plan, pass, error);
  plan_free(&plan);
  free(assumed);
  return ok;
}

void stream_free(Stream *stream) {
  free(stream->schedule.order.items);
  free(stream->formulas.items);
  free(stream->with_bit);
  free(stream->marks.items);
  text_free(&stream->bytes);
}
