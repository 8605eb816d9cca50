// When the slots run out, the result to drop is the one that would wait longest for each step that
// it takes to derive again. That ratio changes with time, so no heap can keep it; the best of a few
// seeded samples does nearly as well as the best of all. The wait alone is a poor guide: it drops
// the large lemmas first.
#include <stdlib.h>

#include "base/hash.h"
#include "folded/schedule.h"

enum { SAMPLES = 16 };

typedef struct {
  uint32_t next_use; // a position in the first order, or NONE
  uint32_t waiting;  // how many of the steps under way need it
  uint32_t slot;     // or NONE
  float cost;        // its steps, of which a shared one counts in part
} Result;

typedef struct {
  uint32_t step, next_use;
  float cost;
} Slot;

typedef struct {
  const Derivation *derivation;
  Result *results;     // by step
  uint32_t *later_use; // at INPUTS * position + i: the use of that input after this one
  Slot *slots;
  uint32_t slot_count, now;
  Indices unused, under_way;
  uint64_t seed;
} Squeeze;

static void look_ahead(Squeeze *squeeze, const Indices *order) {
  const Derivation *derivation = squeeze->derivation;
  Result *results = squeeze->results;
  uint32_t *uses = allocate(derivation->steps.count, sizeof *uses);
  for (size_t at = 0; at < order->count; at++)
    results[order->items[at]] = (Result){.next_use = NONE, .slot = NONE, .cost = 1};
  for (uint32_t at = (uint32_t)order->count; at--;)
    for (uint32_t i = 0; i < INPUTS; i++) {
      uint32_t input = schedule_input(derivation, order->items[at], i);
      if (input != NONE) {
        squeeze->later_use[INPUTS * at + i] = results[input].next_use;
        results[input].next_use = at;
        uses[input]++;
      }
    }
  for (size_t at = 0; at < order->count; at++)
    for (uint32_t i = 0; i < INPUTS; i++) {
      uint32_t input = schedule_input(derivation, order->items[at], i);
      if (input != NONE)
        results[order->items[at]].cost += results[input].cost / (float)uses[input];
    }
  free(uses);
}

static void begin(Squeeze *squeeze, uint32_t step) {
  PUSH(squeeze->under_way, step);
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = schedule_input(squeeze->derivation, step, i);
    if (input == NONE)
      continue;
    Result *result = &squeeze->results[input];
    result->waiting++;
    if (result->slot != NONE)
      squeeze->slots[result->slot].next_use = squeeze->now;
  }
}

// The dearer one, if both are missing.
static uint32_t missing_input(const Squeeze *squeeze, uint32_t step) {
  uint32_t missing = NONE;
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = schedule_input(squeeze->derivation, step, i);
    if (input != NONE && squeeze->results[input].slot == NONE &&
        (missing == NONE || squeeze->results[input].cost > squeeze->results[missing].cost))
      missing = input;
  }
  return missing;
}

static uint32_t take_slot(Squeeze *squeeze) {
  if (squeeze->unused.count)
    return squeeze->unused.items[--squeeze->unused.count];
  uint64_t random = random_next(&squeeze->seed);
  uint32_t count = squeeze->slot_count, at = (uint32_t)(random % count), chosen = at;
  uint32_t stride = count <= SAMPLES ? 1 : count / SAMPLES;
  float best = -1;
  for (int sample = 0; sample < SAMPLES; sample++) {
    const Slot *slot = &squeeze->slots[at];
    float gain = (float)(slot->next_use - squeeze->now) / slot->cost;
    chosen = gain > best ? at : chosen;
    best = gain > best ? gain : best;
    at = at + stride < count ? at + stride : at + stride - count;
  }
  squeeze->results[squeeze->slots[chosen].step].slot = NONE;
  return chosen;
}

static void finish(Squeeze *squeeze, uint32_t step) {
  bool first_time = !--squeeze->under_way.count;
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = schedule_input(squeeze->derivation, step, i);
    if (input == NONE)
      continue;
    Result *result = &squeeze->results[input];
    if (first_time)
      result->next_use = squeeze->later_use[INPUTS * squeeze->now + i];
    if (--result->waiting)
      continue;
    squeeze->slots[result->slot].next_use = result->next_use;
    if (result->next_use == NONE) {
      PUSH(squeeze->unused, result->slot);
      result->slot = NONE;
    }
  }
  Result *result = &squeeze->results[step];
  result->slot = take_slot(squeeze);
  squeeze->slots[result->slot] =
      (Slot){step, result->waiting ? squeeze->now : result->next_use, result->cost};
}

bool schedule_squeeze(Schedule *schedule, const Derivation *derivation, const Schedule *once,
                      uint32_t slots, size_t most) {
  Squeeze squeeze = {derivation, allocate(derivation->steps.count, sizeof(Result)),
                     allocate_indices(INPUTS * once->order.count), allocate(slots, sizeof(Slot)),
                     .slot_count = slots};
  look_ahead(&squeeze, &once->order);
  for (uint32_t slot = 0; slot < slots; slot++)
    PUSH(squeeze.unused, slot);
  Indices order = {0};
  for (; squeeze.now < once->order.count && order.count <= most; squeeze.now++) {
    begin(&squeeze, once->order.items[squeeze.now]);
    while (squeeze.under_way.count && order.count <= most) {
      uint32_t step = squeeze.under_way.items[squeeze.under_way.count - 1];
      uint32_t input = missing_input(&squeeze, step);
      if (input != NONE) {
        begin(&squeeze, input);
      } else {
        finish(&squeeze, step);
        PUSH(order, step);
      }
    }
  }
  free(squeeze.results);
  free(squeeze.later_use);
  free(squeeze.slots);
  free(squeeze.unused.items);
  free(squeeze.under_way.items);
  if (order.count > most) {
    free(order.items);
    return false;
  }
  *schedule = (Schedule){order, slots};
  return true;
}
