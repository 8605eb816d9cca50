#include "folded/stream2.h"

#include <assert.h>
#include <stdlib.h>

#include "base/bits.h"
#include "folded/encoder.h"

enum { VERSION = 2, DEFINE_ASSUMED = 1 << 18 };
enum { DEFINE_CLOCKS = 14, BIND_CLOCKS = 14, SEAL_CLOCKS = 2, STEP_CLOCKS = 17, CLAIM_CLOCKS = 20 };
enum { CLOCKS_PER_SLOT = 2, CLOCKS_PER_WORD = 3 };

// The places that own a bit which no hypothesis needs.
typedef struct {
  Indices places;
  uint32_t *position; // by place: where it is among those, or NONE
} Spare;

static void add_definition(Stream *stream, const Formulas *formulas, const uint32_t *place,
                           const uint64_t *assumed, Formula formula) {
  encoder_add_parts(stream, formulas, place, formula);
  encoder_add(stream, DEFINE, place[formula] | (bits_test(assumed, formula) ? DEFINE_ASSUMED : 0),
              DEFINE_CLOCKS);
  PUSH(stream->formulas, formula);
}

void stream2_state(Stream *stream, const Formulas *formulas, const Indices *stated,
                   const uint64_t *assumed, Formula claim) {
  uint32_t *place = allocate_indices(formulas->entries.count);
  encoder_add(stream, BIND, VERSION, 0);
  for (uint32_t n = 0; n < stated->count; n++) {
    place[stated->items[n]] = n;
    add_definition(stream, formulas, place, assumed, stated->items[n]);
  }
  encoder_add(stream, SEAL, place[claim], SEAL_CLOCKS);
  stream->statement_bytes = stream->bytes.length;
  free(place);
}

static void add_spare(Spare *spare, uint32_t place) {
  spare->position[place] = (uint32_t)spare->places.count;
  PUSH(spare->places, place);
}

// A place that owns a bit has to take that one, or it would be lost.
static uint32_t take_spare(Spare *spare, uint32_t place) {
  assert(spare->places.count);
  uint32_t last = spare->places.items[--spare->places.count];
  uint32_t owner = spare->position[place] == NONE ? last : place;
  spare->places.items[spare->position[owner]] = last;
  spare->position[last] = spare->position[owner];
  spare->position[owner] = NONE;
  return owner;
}

// The chip gives out places and bits only before the first slot.
static Spare add_layout(Stream *stream, const Indices *stated, const Places *places) {
  Spare spare = {.position = allocate_indices(places->needs.places)};
  for (uint32_t place = (uint32_t)stated->count; place < places->needs.places; place++) {
    encoder_add(stream, DEFINE, place, DEFINE_CLOCKS);
    PUSH(stream->formulas, NONE);
  }
  for (uint32_t place = 0; spare.places.count < places->needs.bits; place++)
    if (place >= stated->count || !bits_test(places->bitless, stated->items[place])) {
      encoder_add(stream, BIND, place, BIND_CLOCKS);
      add_spare(&spare, place);
    }
  return spare;
}

static void add_event(Stream *stream, const Subject *subject, const uint32_t *place, Spare *spare,
                      const Event *event) {
  if (event->kind == EVENT_DEFINE) {
    add_definition(stream, &subject->proof->formulas, place, subject->assumed, event->formula);
  } else if (event->kind == EVENT_BIND) {
    encoder_add(stream, FORMULA, take_spare(spare, place[event->formula]), 0);
    encoder_add(stream, BIND, place[event->formula],
                BIND_CLOCKS + CLOCKS_PER_SLOT *
                                  (stream->schedule.slots + capacity_vector_words(&stream->needs)));
  } else {
    add_spare(spare, place[event->formula]);
  }
}

void stream2_encode(Stream *stream, const Subject *subject, const Places *places) {
  const Indices *stated = &subject->stated;
  stream->needs = places->needs;
  if (stated->count)
    stream2_state(stream, &subject->proof->formulas, stated, subject->assumed, subject->claim);
  else
    encoder_add(stream, BIND, VERSION, 0);
  Spare spare = add_layout(stream, stated, places);
  uint32_t vector_clocks = CLOCKS_PER_WORD * capacity_vector_words(&stream->needs);
  Encoder encoder = encoder_start(stream, places->place, STEP_CLOCKS + vector_clocks);
  for (size_t at = 0, next = 0; at <= stream->schedule.order.count; at++) {
    for (; next < places->events.count && places->events.items[next].at == at; next++)
      add_event(stream, subject, places->place, &spare, &places->events.items[next]);
    if (at < stream->schedule.order.count)
      encoder_add_step(&encoder, at);
  }
  if (!stated->count)
    encoder_add(stream, SEAL, places->place[subject->claim], SEAL_CLOCKS);
  encoder_end(&encoder, CLAIM_CLOCKS + vector_clocks);
  free(spare.places.items);
  free(spare.position);
}
