// To prove B1 ⊃ ... ⊃ Bk ⊃ q the search assumes the Bi and applies ⊃E until q appears. Where a
// major premise A ⊃ C lacks its minor premise, A becomes a goal in turn, in a strictly larger
// context; so the search ends. Major premises never come from ⊃I, so proofs are normal.
//
// A context that can grow no further, and lacks q, is *saturated*. Ordered by inclusion, saturated
// contexts are a Kripke model in which each forces its members. Both kinds of result are reused:
// a proof of q wherever its open hypotheses are at hand, a saturated context to refute any goal
// whose Bi it has and whose q it lacks.
//
// A context counts as saturated only if no larger one is known to lack q. So one that has a
// disjunction's atom has one of the disjuncts, or the elimination that ends in q would lead on. It
// then forces the eliminations that end in other atoms, which are neither tried nor recorded.
#include "search/prover.h"

#include <stdlib.h>

#include "base/bits.h"
#include "base/seconds.h"
#include "search/context.h"

typedef struct {
  Formula goal, rest;   // `rest` is what remains of the goal when its antecedents are assumed
  Formula major;        // what waits for this goal as its minor premise, or NONE
  size_t context_start; // the size of the context outside this frame
  Indices earlier;      // saturated contexts that contain this one, as do all from `first_later` on
  size_t first_later;
  size_t cursor; // counts down through the context's major premises
  bool thorough; // it now tries those too that do not end in `rest`
} Frame;

typedef struct {
  const Formulas *formulas;
  const uint64_t *cases;
  size_t size;    // of the bit sets: the number of formulas
  uint32_t *head; // by formula: its last atom

  Lemmas lemmas;
  Context context;
  ARRAY(uint64_t *) saturated;
  ARRAY(Frame) frames;
  size_t listed; // in all the frames' `earlier`
  Indices antecedents;
  uint32_t root, refuter; // the answer: a node, or a saturated context
  double deadline;
} Prover;

static bool has(const Prover *prover, Formula formula) {
  return context_has(&prover->context, formula);
}

// Whether a set has every antecedent of the goal and lacks its last atom.
static bool refutes(const Prover *prover, const uint64_t *set, Formula goal) {
  if (bits_test(set, prover->head[goal]))
    return false;
  for (; goal != prover->head[goal]; goal = formula_consequent(prover->formulas, goal))
    if (!bits_test(set, formula_antecedent(prover->formulas, goal)))
      return false;
  return true;
}

// The same of the context, as it stands.
static bool context_refutes(const Prover *prover, Formula goal) {
  for (; goal != prover->head[goal]; goal = formula_consequent(prover->formulas, goal))
    if (!has(prover, formula_antecedent(prover->formulas, goal)))
      return false;
  return !has(prover, goal);
}

// The saturated contexts that contain a frame's context. ⊃E never adds what one of them lacks.
static size_t superset_count(const Prover *prover, const Frame *frame) {
  return frame->earlier.count + prover->saturated.count - frame->first_later;
}

static uint32_t superset(const Frame *frame, size_t i) {
  return i < frame->earlier.count ? frame->earlier.items[i]
                                  : (uint32_t)(frame->first_later + i - frame->earlier.count);
}

static uint32_t find_refuter(const Prover *prover, const Frame *frame, Formula goal) {
  for (size_t i = superset_count(prover, frame); i--;)
    if (refutes(prover, prover->saturated.items[superset(frame, i)], goal))
      return superset(frame, i);
  return NONE;
}

static void restart_scan(Prover *prover, Frame *frame) {
  context_propagate(&prover->context, frame->rest);
  frame->cursor = prover->context.majors.count;
  frame->thorough = false;
}

static Frame *top_frame(const Prover *prover) {
  return prover->frames.count ? &prover->frames.items[prover->frames.count - 1] : NULL;
}

// The frame's hypotheses are the members from its start up to `end`.
static void inherit_supersets(Prover *prover, Frame *frame, const Frame *outer, size_t end) {
  const Member *members = prover->context.members.items;
  for (size_t i = 0; i < superset_count(prover, outer); i++) {
    const uint64_t *set = prover->saturated.items[superset(outer, i)];
    size_t at = frame->context_start;
    while (at < end && bits_test(set, members[at].formula))
      at++;
    if (at == end)
      PUSH(frame->earlier, superset(outer, i));
  }
  prover->listed += frame->earlier.count;
}

static void open_frame(Prover *prover, Formula goal, Formula major) {
  Context *context = &prover->context;
  Frame frame = {goal, goal, major, context->members.count, .first_later = prover->saturated.count};
  for (; frame.rest != prover->head[goal] && !has(prover, frame.rest);
       frame.rest = formula_consequent(prover->formulas, frame.rest))
    context_assume(context, formula_antecedent(prover->formulas, frame.rest), major == NONE);
  size_t assumed = context->members.count;
  uint32_t lemma =
      has(prover, frame.rest) ? NONE : lemmas_find(&prover->lemmas, frame.rest, context->assumed);
  if (lemma != NONE)
    context_add_proved(context, lemma);
  restart_scan(prover, &frame);
  if (major != NONE && !has(prover, frame.rest))
    inherit_supersets(prover, &frame, top_frame(prover), assumed);
  PUSH(prover->frames, frame);
}

static void close_frame(Prover *prover) {
  Frame *frame = &prover->frames.items[--prover->frames.count];
  context_truncate(&prover->context, frame->context_start);
  prover->listed -= frame->earlier.count;
  free(frame->earlier.items);
}

static uint32_t discharge(Prover *prover, const Frame *frame, uint32_t node) {
  Indices *antecedents = &prover->antecedents;
  for (Formula f = frame->goal; f != frame->rest; f = formula_consequent(prover->formulas, f))
    PUSH(*antecedents, formula_antecedent(prover->formulas, f));
  while (antecedents->count)
    node = lemmas_intro(&prover->lemmas, antecedents->items[--antecedents->count], node);
  return node;
}

// An atom whose proof did not need the frame's hypotheses holds outside the frame too.
static void succeed(Prover *prover, Frame frame) {
  Context *context = &prover->context;
  uint32_t node = context_derive(context, frame.rest), whole = discharge(prover, &frame, node);
  bool atom = frame.rest == prover->head[frame.rest];
  if (atom)
    lemmas_add(&prover->lemmas, node);
  close_frame(prover);
  if (frame.major == NONE) {
    prover->root = whole;
    return;
  }
  if (atom && lemmas_supported(&prover->lemmas, node, context->assumed))
    context_add_proved(context, node);
  context_eliminate(context, frame.major, whole);
  restart_scan(prover, top_frame(prover));
}

// A saturated context that contains the present one refutes the goals whose last atom it lacks.
static void give_up(Prover *prover, uint32_t refuter) {
  prover->refuter = refuter;
  const uint64_t *set = prover->saturated.items[refuter];
  while (prover->frames.count && !bits_test(set, top_frame(prover)->rest))
    close_frame(prover);
}

static uint32_t record_saturated(Prover *prover) {
  uint64_t *set = bits_new(prover->size);
  for (size_t i = 0; i < prover->context.members.count; i++) {
    Formula formula = prover->context.members.items[i].formula;
    if (!bits_test(prover->cases, formula))
      bits_set(set, formula);
  }
  PUSH(prover->saturated, set);
  return (uint32_t)prover->saturated.count - 1;
}

static bool worth_trying(const Prover *prover, const Frame *frame, Formula major) {
  bool direct = prover->head[major] == frame->rest;
  return (frame->thorough ? !direct && !bits_test(prover->cases, major) : direct) &&
         !has(prover, formula_consequent(prover->formulas, major)) &&
         !context_refutes(prover, formula_antecedent(prover->formulas, major));
}

static void try_major(Prover *prover, const Frame *frame, Formula major) {
  Formula minor = formula_antecedent(prover->formulas, major);
  uint32_t refuter = find_refuter(prover, frame, minor);
  if (refuter != NONE) {
    give_up(prover, refuter);
    return;
  }
  context_derive(&prover->context, major); // now, so that its column precedes the minor premise's
  open_frame(prover, minor, major);
}

static void advance(Prover *prover, Frame *frame) {
  if (has(prover, frame->rest)) {
    succeed(prover, *frame);
    return;
  }
  const Indices *majors = &prover->context.majors;
  while (frame->cursor && !worth_trying(prover, frame, majors->items[frame->cursor - 1]))
    frame->cursor--;
  if (frame->cursor) {
    try_major(prover, frame, majors->items[--frame->cursor]);
  } else if (!frame->thorough) {
    frame->thorough = true;
    frame->cursor = majors->count;
  } else {
    give_up(prover, record_saturated(prover));
  }
}

// `worlds` is the size of the model that is being built.
static SearchEnd check_limits(const Prover *prover, size_t worlds) {
  size_t bytes = lemmas_bytes(&prover->lemmas) + prover->listed * sizeof(uint32_t) +
                 (prover->saturated.count + worlds) * (prover->size / 8 + 32) + worlds * worlds / 8;
  return bytes > (size_t)MAX_PROVER_MIB << 20 ? SEARCH_OUT_OF_MEMORY
         : seconds_now() > prover->deadline   ? SEARCH_OUT_OF_TIME
                                              : SEARCH_DECIDED;
}

// A saturated context among `chosen` or, failing that, among all, that contains `set` and refutes
// the goal.
static void choose_refuter(const Prover *prover, Indices *chosen, const uint64_t *set,
                           Formula goal) {
  if (refutes(prover, set, goal))
    return;
  for (size_t i = 0; i < chosen->count + prover->saturated.count; i++) {
    bool known = i < chosen->count;
    uint32_t index = known ? chosen->items[i] : (uint32_t)(i - chosen->count);
    const uint64_t *candidate = prover->saturated.items[index];
    if (refutes(prover, candidate, goal) && bits_within(set, candidate, prover->size)) {
      if (!known)
        PUSH(*chosen, index);
      return;
    }
  }
}

static SearchEnd build_model(const Prover *prover, Kripke *model) {
  Indices chosen = {0};
  PUSH(chosen, prover->refuter);
  SearchEnd end = SEARCH_DECIDED;
  for (size_t w = 0; !end && w < chosen.count; w++, end = check_limits(prover, chosen.count)) {
    const uint64_t *set = prover->saturated.items[chosen.items[w]];
    for (Formula f = 0; f < prover->size; f++)
      if (bits_test(set, f) && f != prover->head[f] &&
          !bits_test(set, formula_consequent(prover->formulas, f)))
        choose_refuter(prover, &chosen, set, formula_antecedent(prover->formulas, f));
  }
  for (size_t w = 0; !end && w < chosen.count; w++, end = check_limits(prover, chosen.count)) {
    World world = {bits_new(chosen.count), bits_new(prover->size)};
    bits_or(world.atoms, prover->saturated.items[chosen.items[w]], prover->size);
    for (size_t high = 0; high < chosen.count; high++)
      if (bits_within(world.atoms, prover->saturated.items[chosen.items[high]], prover->size))
        bits_set(world.above, high);
    PUSH(*model, world);
  }
  free(chosen.items);
  return end;
}

static void prover_init(Prover *prover, Builder *builder, const uint64_t *cases, double deadline) {
  const Formulas *formulas = &builder->proof->formulas;
  size_t size = formulas->entries.count;
  *prover =
      (Prover){formulas, cases, size, allocate_indices(size), .root = NONE, .deadline = deadline};
  for (Formula f = 0; f < size; f++)
    prover->head[f] =
        formula_is_atom(formulas, f) ? f : prover->head[formula_consequent(formulas, f)];
  lemmas_init(&prover->lemmas, builder);
  context_init(&prover->context, &prover->lemmas);
}

static void prover_free(Prover *prover) {
  while (prover->frames.count)
    close_frame(prover);
  for (size_t i = 0; i < prover->saturated.count; i++)
    free(prover->saturated.items[i]);
  free(prover->head);
  free(prover->saturated.items);
  free(prover->frames.items);
  free(prover->antecedents.items);
  context_free(&prover->context);
  lemmas_free(&prover->lemmas);
}

SearchEnd prover_search(Builder *builder, const Translation *translation, double deadline,
                        uint32_t *root, Kripke *model) {
  Prover prover;
  prover_init(&prover, builder, translation->cases, deadline);
  for (size_t i = 0; i < translation->definitions.count; i++)
    context_assume(&prover.context, translation->definitions.items[i], true);
  for (size_t i = 0; i < translation->premises.count; i++)
    context_assume(&prover.context, translation->premises.items[i], true);
  open_frame(&prover, translation->goal, NONE);
  SearchEnd end = SEARCH_DECIDED;
  for (uint64_t turn = 1; !end && prover.frames.count; turn++) {
    advance(&prover, top_frame(&prover));
    if (turn % 64 == 0)
      end = check_limits(&prover, 0);
  }
  *root = prover.root;
  if (!end && *root == NONE)
    end = build_model(&prover, model);
  prover_free(&prover);
  return end;
}
