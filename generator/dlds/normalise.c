// By evaluation. A step is evaluated under a *substitution*, which gives values for some
// hypotheses. A *value* is a finished node of the result, or a ⊃I with its substitution, which
// waits for a minor premise. A finished node is never substituted into, so no hypothesis needs a
// new name.
//
// A step is evaluated once for each substitution, and these are cut down to the hypotheses that the
// step depends on. That keeps shared what was shared, and shares what comes out equal.
#include "dlds/normalise.h"

#include <stdlib.h>

#include "dlds/dependencies.h"
#include "logic/builder.h"
#include "logic/fault.h"
#include "logic/normal.h"

typedef uint32_t Value; // twice a node of the result, or twice a ⊃I's cell and one

// A step under the substitution `rest`, with `given` NONE. Or else a substitution: the value
// `given` for the formula `subject`, and then `rest`. The empty one is NONE.
typedef struct {
  uint32_t subject, given, rest;
  Value result; // of a step; for a ⊃I, its finished node. NONE until it is known.
} Entry;

typedef struct {
  uint32_t cell, stage;
  Value major;
} Frame;

typedef struct {
  const Proof *proof;
  Dependencies sets;
  uint32_t *uses; // by step
  Builder builder;
  ARRAY(Entry) cells;
  Table table;
  ARRAY(Frame) frames;
  Indices kept;
  Value value; // the last that was found
  size_t most_cells, work;
} Normaliser;

static uint32_t cell_of(Normaliser *state, uint32_t subject, uint32_t given, uint32_t rest) {
  uint64_t hash = hash_mix(hash_mix(0, (uint64_t)subject << 32 | given), rest);
  for (Probe p = table_probe(&state->table, hash); p.item != NONE; table_next(&state->table, &p)) {
    const Entry *cell = &state->cells.items[p.item];
    if (cell->subject == subject && cell->given == given && cell->rest == rest)
      return p.item;
  }
  table_insert(&state->table, hash, (uint32_t)state->cells.count);
  PUSH(state->cells, (Entry){subject, given, rest, NONE});
  return (uint32_t)state->cells.count - 1;
}

// The part after the last hypothesis that goes is kept as it is.
static uint32_t cut_down(Normaliser *state, uint32_t substitution, uint32_t step) {
  size_t rebuilt = state->kept.count = 0;
  for (uint32_t at = substitution; at != NONE; at = state->cells.items[at].rest) {
    const Entry *cell = &state->cells.items[at];
    state->work += 1 + state->sets.depth;
    if (dependencies_hold(&state->sets, state->sets.of_step[step],
                          proof_column(state->proof, cell->subject))) {
      PUSH(state->kept, at);
    } else {
      rebuilt = state->kept.count;
      substitution = cell->rest;
    }
  }
  state->work += rebuilt * 16;
  while (rebuilt--) {
    Entry cell = state->cells.items[state->kept.items[rebuilt]];
    substitution = cell_of(state, cell.subject, cell.given, substitution);
  }
  return substitution;
}

static Value look_up(Normaliser *state, uint32_t substitution, Formula hypothesis) {
  for (uint32_t at = substitution; at != NONE; at = state->cells.items[at].rest, state->work++)
    if (state->cells.items[at].subject == hypothesis)
      return state->cells.items[at].given;
  return 2 * builder_hypothesis(&state->builder, hypothesis);
}

// This and the next two set `value`, now or when the frame that they push is done.
static void demand(Normaliser *state, uint32_t cell) {
  state->value = state->cells.items[cell].result;
  if (state->value == NONE)
    PUSH(state->frames, (Frame){.cell = cell});
}

static void finish(Normaliser *state, Value value) {
  state->value = value;
  if (value & 1)
    demand(state, value / 2);
}

static void evaluate(Normaliser *state, uint32_t index, uint32_t substitution) {
  const Derivation *derivation = &state->proof->derivation;
  const Step *step = &derivation->steps.items[index];
  if (step->rule == RULE_HYPOTHESIS) {
    state->value = look_up(state, substitution, step->formula);
    return;
  }
  if (step->rule == RULE_INTRO || state->uses[index] > 1)
    substitution = cut_down(state, substitution, index);
  uint32_t cell = cell_of(state, index, NONE, substitution);
  if (step->rule == RULE_INTRO)
    state->value = 2 * cell + 1;
  else
    demand(state, cell);
}

static void reduce(Normaliser *state, Value major, Value minor) {
  const Proof *proof = state->proof;
  Entry cell = state->cells.items[major / 2];
  const Step *intro = &proof->derivation.steps.items[cell.subject];
  evaluate(state, step_premise(&proof->derivation, intro, 0),
           cell_of(state, step_discharges(&proof->formulas, intro), minor, cell.rest));
}

// Takes the top frame one stage on. After its last, the result is in `value`.
static void advance(Normaliser *state) {
  const Derivation *derivation = &state->proof->derivation;
  Frame *frame = &state->frames.items[state->frames.count - 1];
  Entry cell = state->cells.items[frame->cell];
  const Step *step = &derivation->steps.items[cell.subject];
  uint32_t stage = frame->stage++;
  if (stage == 1)
    frame->major = state->value;
  bool redex = step->rule == RULE_ELIM && frame->major & 1;
  if (stage < step->premise_count) {
    evaluate(state, step_premise(derivation, step, stage), cell.rest);
  } else if (stage == step->premise_count && redex) {
    reduce(state, frame->major, state->value);
  } else if (stage == step->premise_count && step->rule != RULE_REPEAT) {
    finish(state, state->value);
  } else {
    if (step->rule == RULE_INTRO)
      state->value =
          2 * builder_intro(&state->builder, step_discharges(&state->proof->formulas, step),
                            state->value / 2);
    else if (step->rule == RULE_ELIM && !redex)
      state->value = 2 * builder_elim(&state->builder, frame->major / 2, state->value / 2);
    state->cells.items[frame->cell].result = state->value;
    state->frames.count--;
  }
}

static bool run(Normaliser *state, Error *error) {
  size_t most = state->most_cells + state->proof->derivation.steps.count;
  for (; state->frames.count; advance(state))
    if (state->cells.count > most || state->work > MAX_NORMALISING_WORK)
      return FAIL(error, STATUS_INPUT,
                  "the normal form, or the way to it, is past the limit of %zu steps and "
                  "substitutions, or of %d visits to them",
                  state->most_cells, MAX_NORMALISING_WORK);
  return true;
}

static bool derive(Normaliser *state, Error *error) {
  const Derivation *derivation = &state->proof->derivation;
  for (size_t i = 0; i < derivation->step_premises.count; i++)
    state->uses[derivation->step_premises.items[i]]++;
  // In a normal proof nothing is substituted.
  if (!proof_is_normal(state->proof) && !dependencies_build(&state->sets, state->proof, error))
    return false;
  evaluate(state, derivation_root(derivation), NONE);
  if (!run(state, error))
    return false;
  finish(state, state->value);
  return run(state, error);
}

bool proof_normalise_within(Proof *proof, size_t most_cells, Error *error) {
  Formula wrong = fault_first_formula(proof);
  if (wrong != NONE)
    return FAIL(error, STATUS_REJECTED, "no normal form: %s does not follow from its premises",
                formula_excerpt(&proof->formulas, wrong).text);
  // The two proofs can share their formulas, since the result has none that is new.
  Proof result = {.formulas = proof->formulas,
                  .assumptions = proof->assumptions,
                  .allow_open = proof->allow_open};
  Normaliser state = {proof, .uses = allocate(proof->derivation.steps.count, sizeof(uint32_t)),
                      .builder = {.proof = &result}, .most_cells = most_cells};
  RESERVE(state.cells, proof->derivation.steps.count);
  bool ok = derive(&state, error);
  dependencies_free(&state.sets);
  free(state.uses);
  free(state.cells.items);
  free(state.table.entries);
  free(state.frames.items);
  free(state.kept.items);
  ok = ok && builder_finish(&state.builder, state.value / 2, error);
  builder_free(&state.builder);
  Proof unwanted = ok ? *proof : result;
  if (ok)
    *proof = result;
  unwanted.formulas = (Formulas){0};
  unwanted.assumptions = (Indices){0};
  proof_free(&unwanted);
  return ok;
}
