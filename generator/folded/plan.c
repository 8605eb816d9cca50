#include "folded/plan.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LEAST_SLOTS = 2, FIRST_MARGIN = 16 };

void plan_start(Plan *plan, const Subject *subject, const Schedule *once) {
  *plan = (Plan){subject, once, .squeezed = {{0}, 0}};
  places_assign(&plan->places, subject, once);
  plan->unsqueezed = plan->places.needs;
}

void plan_free(Plan *plan) {
  free(plan->squeezed.order.items);
  plan->squeezed = (Schedule){{0}, 0};
  places_free(&plan->places);
}

// A step that is taken again keeps its formulas and bits for longer, which leaves less room for
// slots. So each attempt goes by the places of the one before, with a wider margin.
bool plan_squeeze(Plan *plan, const PassCapacity *pass) {
  PassNeeds needs = plan->unsqueezed;
  for (uint32_t margin = FIRST_MARGIN; margin > 1; margin /= 2) {
    uint32_t slots = capacity_slots(pass, &needs);
    plan_free(plan);
    if (slots < LEAST_SLOTS ||
        !schedule_squeeze(&plan->squeezed, &plan->subject->proof->derivation, plan->once,
                          slots - slots / margin, MOST_GROWTH * plan->once->order.count))
      return false;
    places_assign(&plan->places, plan->subject, &plan->squeezed);
    needs = plan->places.needs;
    if (capacity_holds(pass, &needs))
      return true;
  }
  return false;
}

void plan_encode(Plan *plan, Stream *stream) {
  if (plan->squeezed.slots) {
    Schedule once = stream->schedule;
    stream->schedule = plan->squeezed;
    plan->squeezed = once;
  }
  stream2_encode(stream, plan->subject, &plan->places);
}

PassNeeds plan_least_needs(Plan *plan, const PassCapacity *pass) {
  PassCapacity larger = {.words = PASS_LEAST_WORDS, .stream_2 = true};
  for (; larger.words <= PASS_MOST_WORDS && !capacity_holds(&larger, &plan->unsqueezed);
       larger.words *= 2)
    if ((larger.words > pass->words || !pass->stream_2) && plan_squeeze(plan, &larger))
      return plan->places.needs;
  return plan->unsqueezed;
}

void plan_refuse(const PassNeeds *needs, const char *holder, const PassCapacity *pass,
                 Error *error) {
  if (!pass->words)
    error_set(error, STATUS_INPUT, "was built without the pass");
  else if (capacity_least_words(needs) > pass->words)
    error_set(error, STATUS_INPUT, "has %u words", pass->words);
  else
    error_set(error, STATUS_INPUT, "has %u words, but numbers only %u of any of those", pass->words,
              (1u << capacity_pass_bits(pass)) - 1);
  error_prefix(error,
               "the pass needs %" PRIu64 " words, for %u formulas and %u live results of %u bits; "
               "%s ",
               capacity_least_words(needs), needs->places, needs->slots, needs->bits, holder);
}
