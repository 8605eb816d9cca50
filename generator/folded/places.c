#include "folded/places.h"

#include <assert.h>
#include <stdlib.h>

#include "base/bits.h"

// The chip counts a place's formulas in 16 bits, and the first may only have made the place.
enum { MOST_TENANTS = 65535 };

typedef struct {
  uint32_t uses;       // that are still to come, by steps and by formulas that it is part of
  uint32_t discharges; // that are still to come; 0 if it needs no bit
  uint8_t depth;       // the places that it would take to define, if no part were shared
  bool hypothesis, bound;
} Life;

typedef struct {
  uint32_t number, tenants; // how many formulas it has had
  uint64_t uses;            // of those
} Place;

typedef struct {
  Places *places;
  const Formulas *formulas;
  Life *lives; // by formula
  ARRAY(Place) table;
  Indices unused, path;
  uint32_t now, bits;
} Planner;

static void count_steps(Life *lives, const Proof *proof, const Indices *order) {
  const Derivation *derivation = &proof->derivation;
  for (size_t at = 0; at < order->count; at++) {
    const Step *step = &derivation->steps.items[order->items[at]];
    lives[step->formula].uses++;
    if (step->rule == RULE_INTRO)
      lives[step_discharges(&proof->formulas, step)].discharges++;
    for (uint32_t i = 0; i < schedule_premises(step); i++) {
      Life *premise = &lives[schedule_premise(derivation, step, i)];
      premise->uses++;
      premise->hypothesis |= schedule_is_hypothesis(derivation, order->items[at], i);
    }
  }
}

// Parts have smaller numbers than their formula, so its uses are known before theirs.
static void count_formulas(Planner *planner, const Subject *subject) {
  const Formulas *formulas = planner->formulas;
  Life *lives = planner->lives;
  for (Formula f = (Formula)formulas->entries.count; f--;) {
    Life *life = &lives[f];
    if (!life->hypothesis || bits_test(subject->assumed, f))
      life->discharges = 0;
    if (life->discharges && bits_test(subject->open, proof_column(subject->proof, f)))
      life->discharges++; // one that never comes
    if (life->hypothesis && !life->discharges)
      bits_set(planner->places->bitless, f);
    life->uses += life->discharges;
    if (life->uses && planner->places->place[f] == NONE && !formula_is_atom(formulas, f)) {
      lives[formula_antecedent(formulas, f)].uses++;
      lives[formula_consequent(formulas, f)].uses++;
    }
  }
  for (Formula f = 0; f < formulas->entries.count; f++)
    if (!formula_is_atom(formulas, f)) {
      uint8_t left = lives[formula_antecedent(formulas, f)].depth;
      uint8_t right = lives[formula_consequent(formulas, f)].depth;
      lives[f].depth = left == right && left < UINT8_MAX ? left + 1 : left > right ? left : right;
    }
}

static void note(Planner *planner, EventKind kind, Formula formula) {
  PUSH(planner->places->events, (Event){planner->now, formula, kind});
}

static void release(Planner *planner, Formula formula) {
  uint32_t place = planner->places->place[formula];
  if (!--planner->lives[formula].uses && planner->table.items[place].tenants < MOST_TENANTS)
    PUSH(planner->unused, place);
}

static Formula missing_part(const Planner *planner, Formula formula) {
  if (formula_is_atom(planner->formulas, formula))
    return NONE;
  const uint32_t *place = planner->places->place;
  Formula left = formula_antecedent(planner->formulas, formula);
  Formula right = formula_consequent(planner->formulas, formula);
  if (place[left] != NONE)
    return place[right] == NONE ? right : NONE;
  return place[right] == NONE && planner->lives[right].depth > planner->lives[left].depth ? right
                                                                                          : left;
}

// A formula may take the place of one of its parts.
static void put(Planner *planner, Formula formula) {
  if (!formula_is_atom(planner->formulas, formula)) {
    release(planner, formula_antecedent(planner->formulas, formula));
    release(planner, formula_consequent(planner->formulas, formula));
  }
  if (!planner->unused.count) {
    PUSH(planner->unused, (uint32_t)planner->table.count);
    PUSH(planner->table, (Place){.number = (uint32_t)planner->table.count});
  }
  uint32_t place = planner->unused.items[--planner->unused.count];
  planner->table.items[place].tenants++;
  planner->table.items[place].uses += planner->lives[formula].uses;
  planner->places->place[formula] = place;
  note(planner, EVENT_DEFINE, formula);
}

static void define(Planner *planner, Formula formula) {
  if (planner->places->place[formula] == NONE)
    PUSH(planner->path, formula);
  while (planner->path.count) {
    Formula part = missing_part(planner, planner->path.items[planner->path.count - 1]);
    if (part != NONE)
      PUSH(planner->path, part);
    else
      put(planner, planner->path.items[--planner->path.count]);
  }
}

static void bind(Planner *planner, Formula hypothesis) {
  Life *life = &planner->lives[hypothesis];
  if (!life->discharges || life->bound)
    return;
  life->bound = true;
  if (++planner->bits > planner->places->needs.bits)
    planner->places->needs.bits = planner->bits;
  note(planner, EVENT_BIND, hypothesis);
}

static void discharge(Planner *planner, Formula hypothesis) {
  Life *life = &planner->lives[hypothesis];
  if (!life->discharges)
    return;
  if (!--life->discharges && life->bound) {
    planner->bits--;
    note(planner, EVENT_UNBIND, hypothesis);
  }
  release(planner, hypothesis);
}

static void take(Planner *planner, const Derivation *derivation, uint32_t s) {
  const Step *step = &derivation->steps.items[s];
  for (uint32_t i = 0; i < schedule_premises(step); i++) {
    define(planner, schedule_premise(derivation, step, i));
    if (schedule_is_hypothesis(derivation, s, i))
      bind(planner, schedule_premise(derivation, step, i));
  }
  define(planner, step->formula);
  planner->now++;
  if (step->rule == RULE_INTRO)
    discharge(planner, step_discharges(planner->formulas, step));
  for (uint32_t i = 0; i < schedule_premises(step); i++)
    release(planner, schedule_premise(derivation, step, i));
  release(planner, step->formula);
}

static int by_use(const void *one, const void *other) {
  const Place *a = one, *b = other;
  if (a->uses != b->uses)
    return a->uses > b->uses ? -1 : 1;
  return a->number < b->number ? -1 : a->number > b->number;
}

// Low numbers take fewer bytes, so the busiest places get them. A statement's keep theirs.
static void renumber(Planner *planner, size_t stated) {
  Places *places = planner->places;
  size_t count = planner->table.count;
  assert(planner->table.items); // the claim has a place
  qsort(planner->table.items + stated, count - stated, sizeof(Place), by_use);
  uint32_t *number = allocate_indices(count);
  for (uint32_t place = 0; place < count; place++)
    number[planner->table.items[place].number] = place;
  for (Formula f = 0; f < planner->formulas->entries.count; f++)
    if (places->place[f] != NONE)
      places->place[f] = number[places->place[f]];
  free(number);
}

// Each bit starts in a place of its own, and binds what the statement has there. The places that
// this would spoil do not count.
static uint32_t places_for_bits(const Places *places, const Indices *stated) {
  uint32_t count = places->needs.bits;
  for (uint32_t place = 0; place < stated->count && place < count; place++)
    count += bits_test(places->bitless, stated->items[place]);
  return count;
}

void places_assign(Places *places, const Subject *subject, const Schedule *schedule) {
  const Proof *proof = subject->proof;
  const Indices *stated = &subject->stated;
  size_t count = proof->formulas.entries.count;
  *places = (Places){.needs = {.version = 2, .slots = schedule->slots},
                     .place = allocate_indices(count),
                     .bitless = bits_new(count)};
  Planner planner = {places, &proof->formulas, .lives = allocate(count, sizeof(Life))};
  for (uint32_t place = 0; place < stated->count; place++) {
    places->place[stated->items[place]] = place;
    PUSH(planner.table, (Place){.number = place});
  }
  planner.lives[subject->claim].uses++;
  planner.lives[proof_conclusion(proof)].uses++;
  count_steps(planner.lives, proof, &schedule->order);
  count_formulas(&planner, subject);
  for (uint32_t place = (uint32_t)stated->count; place--;)
    if (!planner.lives[stated->items[place]].uses)
      PUSH(planner.unused, place);
  while (planner.now < schedule->order.count)
    take(&planner, &proof->derivation, schedule->order.items[planner.now]);
  define(&planner, subject->claim);
  renumber(&planner, stated->count);
  uint32_t for_bits = places_for_bits(places, stated);
  places->needs.places = for_bits > planner.table.count ? for_bits : (uint32_t)planner.table.count;
  free(planner.lives);
  free(planner.table.items);
  free(planner.unused.items);
  free(planner.path.items);
}

void places_free(Places *places) {
  free(places->place);
  free(places->bitless);
  free(places->events.items);
  *places = (Places){0};
}
