// A hypothesis is named after its formula, so that the innermost binder takes it, as a ⊃I does.
//
// A shared step is bound by a `let` at its dominator: the last step that all routes from it pass.
// If it needs a hypothesis that is discharged on the way there, it is *trapped*. Such steps are
// written out at each use, which keeps a normal proof normal; if that takes too much room, each
// becomes a function of those hypotheses instead.
#include "formats/term/write.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "dlds/dependencies.h"
#include "formats/spelling.h"
#include "formats/term/source.h"

enum {
  SMALLEST_SHARED = 5,   // nodes of a step that is worth a name
  LONGEST_STATED = 1000, // bytes of a hypothesis's formula; a longer one is left to inference
  FULL_LINE = 90,
  REPEATS_PER_STEP = 16, // with the next, the nodes that writing trapped steps out may take
  FREE_REPEATS = 200000,
};

typedef struct {
  uint32_t stands_for;             // itself, or the step above a run of R
  uint32_t uses, size;             // the size saturates
  uint32_t dominator, jump, depth; // `jump` is a further dominator, for finding common ones quickly
  uint32_t first_let, next_let, name;
  uint32_t first_trapped, trapped; // in the writer's `trapped`
} Plan;

typedef enum { PUT_STEP, PUT_BODY, PUT_LET, PUT_IN, PUT_CLOSE } PutKind;
typedef enum { AT_END, AT_FUNCTION, AT_ARGUMENT } Position;

typedef struct {
  PutKind kind;
  uint32_t step;
  Position position;
  bool known; // its formula follows from what is around it
} Put;

typedef struct {
  Text *text;
  const Proof *proof;
  Plan *plans;
  Indices trapped; // columns
  uint32_t *names; // by formula: a hypothesis's number, or 0
  uint32_t hypotheses, lemmas;
  bool as_functions;
  ARRAY(Put) stack;
  size_t line_start, nodes;
} Writer;

static const Step *step_at(const Writer *writer, uint32_t step) {
  return &writer->proof->derivation.steps.items[step];
}

static uint32_t premise_of(const Writer *writer, uint32_t step, uint32_t i) {
  return writer->plans[step_premise(&writer->proof->derivation, step_at(writer, step), i)]
      .stands_for;
}

static uint32_t common_dominator(const Plan *plans, uint32_t a, uint32_t b) {
  while (a != b) {
    if (plans[a].depth < plans[b].depth) {
      b = plans[plans[b].jump].depth >= plans[a].depth ? plans[b].jump : plans[b].dominator;
    } else if (plans[a].depth > plans[b].depth) {
      a = plans[plans[a].jump].depth >= plans[b].depth ? plans[a].jump : plans[a].dominator;
    } else {
      bool far = plans[a].jump != plans[b].jump;
      a = far ? plans[a].jump : plans[a].dominator;
      b = far ? plans[b].jump : plans[b].dominator;
    }
  }
  return a;
}

// Returns the root.
static uint32_t find_dominators(Writer *writer) {
  Plan *plans = writer->plans;
  uint32_t count = (uint32_t)writer->proof->derivation.steps.count;
  for (uint32_t s = 0; s < count; s++) {
    const Step *step = step_at(writer, s);
    plans[s] = (Plan){step->rule == RULE_REPEAT ? premise_of(writer, s, 0) : s, .size = 1,
                      .first_let = NONE};
    for (uint32_t i = 0; i < step->premise_count && plans[s].size < SMALLEST_SHARED; i++)
      plans[s].size += plans[premise_of(writer, s, i)].size;
  }
  uint32_t root = plans[count - 1].stands_for;
  plans[root].dominator = plans[root].jump = root;
  for (uint32_t s = root + 1; s--;) {
    if (plans[s].stands_for != s)
      continue;
    const Plan *below = &plans[plans[s].dominator], *far = &plans[below->jump];
    plans[s].jump = below->depth - far->depth == far->depth - plans[far->jump].depth
                        ? far->jump
                        : plans[s].dominator;
    plans[s].depth = s == root ? 0 : below->depth + 1;
    for (uint32_t i = 0; i < step_at(writer, s)->premise_count; i++) {
      Plan *premise = &plans[premise_of(writer, s, i)];
      premise->dominator = premise->uses++ ? common_dominator(plans, premise->dominator, s) : s;
    }
  }
  return root;
}

static bool is_shared(const Plan *plan) {
  return plan->uses > 1 && plan->size >= SMALLEST_SHARED;
}

static void place_lets(Writer *writer, const Dependencies *sets, uint32_t root) {
  for (uint32_t s = root; s-- && writer->trapped.count <= MAX_TERM_PARTS;) {
    Plan *plan = &writer->plans[s];
    if (!is_shared(plan))
      continue;
    plan->next_let = writer->plans[plan->dominator].first_let;
    writer->plans[plan->dominator].first_let = s;
    plan->first_trapped = (uint32_t)writer->trapped.count;
    dependencies_list(sets, sets->of_step[s], sets->of_step[plan->dominator], &writer->trapped);
    plan->trapped = (uint32_t)writer->trapped.count - plan->first_trapped;
  }
}

static bool is_named(const Writer *writer, uint32_t step) {
  return is_shared(&writer->plans[step]) && (writer->as_functions || !writer->plans[step].trapped);
}

// The first `let` that is written, from this one on.
static uint32_t next_let(const Writer *writer, uint32_t step) {
  while (step != NONE && !is_named(writer, step))
    step = writer->plans[step].next_let;
  return step;
}

static void break_line(Writer *writer) {
  text_add(writer->text, "\n  ");
  writer->line_start = writer->text->length;
}

// Before a word.
static void space(Writer *writer) {
  Text *text = writer->text;
  if (strchr("(\\ ", text->bytes[text->length - 1]))
    return;
  if (text->length - writer->line_start > FULL_LINE)
    break_line(writer);
  else
    text_add(text, " ");
}

static void put_word(Writer *writer, const char *word) {
  space(writer);
  text_add(writer->text, word);
}

static void put_hypothesis(Writer *writer, Formula formula) {
  if (!writer->names[formula])
    writer->names[formula] = ++writer->hypotheses;
  space(writer);
  text_format(writer->text, "h%u", writer->names[formula]);
  writer->nodes++;
}

// With its formula stated, a lemma has one instance, and costs nothing to infer.
static void put_binder(Writer *writer, Formula formula, bool known) {
  bool stated = !known && formula_length(&writer->proof->formulas, formula) <= LONGEST_STATED;
  if (stated)
    put_word(writer, "(");
  put_hypothesis(writer, formula);
  if (stated) {
    text_add(writer->text, " : ");
    formula_spell(writer->text, &writer->proof->formulas, formula);
    text_add(writer->text, ")");
  }
}

static Formula trapped_formula(const Writer *writer, const Plan *plan, uint32_t i) {
  return writer->proof->columns.items[writer->trapped.items[plan->first_trapped + i]];
}

static void enclose(Writer *writer, bool needed) {
  if (!needed)
    return;
  put_word(writer, "(");
  PUSH(writer->stack, (Put){.kind = PUT_CLOSE});
}

static void put_let(Writer *writer, uint32_t step) {
  Plan *plan = &writer->plans[step];
  plan->name = ++writer->lemmas;
  space(writer);
  text_format(writer->text, "let s%u :=%s", plan->name, plan->trapped ? " \\" : "");
  for (uint32_t i = 0; i < plan->trapped; i++)
    put_binder(writer, trapped_formula(writer, plan, i), false);
  text_add(writer->text, plan->trapped ? "." : "");
  uint32_t next = next_let(writer, plan->next_let);
  if (next != NONE)
    PUSH(writer->stack, (Put){PUT_LET, .step = next});
  PUSH(writer->stack, (Put){.kind = PUT_IN});
  PUSH(writer->stack, (Put){PUT_BODY, step, AT_END, false});
}

static void put_use(Writer *writer, Put put) {
  const Plan *plan = &writer->plans[put.step];
  enclose(writer, plan->trapped && put.position == AT_ARGUMENT);
  space(writer);
  text_format(writer->text, "s%u", plan->name);
  for (uint32_t i = 0; i < plan->trapped; i++)
    put_hypothesis(writer, trapped_formula(writer, plan, i));
  writer->nodes += 1 + plan->trapped;
}

static void put_body(Writer *writer, Put put) {
  uint32_t step = put.step;
  if (step_at(writer, step)->rule == RULE_HYPOTHESIS) {
    put_hypothesis(writer, step_at(writer, step)->formula);
  } else if (step_at(writer, step)->rule == RULE_INTRO) {
    enclose(writer, put.position != AT_END);
    put_word(writer, "\\");
    do {
      put_binder(writer, step_discharges(&writer->proof->formulas, step_at(writer, step)),
                 put.known);
      step = premise_of(writer, step, 0);
    } while (step_at(writer, step)->rule == RULE_INTRO && !is_named(writer, step));
    text_add(writer->text, ".");
    PUSH(writer->stack, (Put){PUT_STEP, step, AT_END, put.known});
  } else {
    uint32_t let = next_let(writer, writer->plans[step].first_let);
    enclose(writer, put.position == AT_ARGUMENT || (let != NONE && put.position == AT_FUNCTION));
    PUSH(writer->stack, (Put){PUT_STEP, premise_of(writer, step, 1), AT_ARGUMENT, true});
    PUSH(writer->stack, (Put){PUT_STEP, premise_of(writer, step, 0), AT_FUNCTION, false});
    if (let != NONE)
      PUSH(writer->stack, (Put){PUT_LET, .step = let});
    writer->nodes++;
  }
}

// False if it takes more than `most` nodes, or more than a file may hold.
static bool put_term(Writer *writer, uint32_t root, size_t most) {
  writer->stack.count = writer->nodes = writer->lemmas = 0;
  break_line(writer);
  PUSH(writer->stack, (Put){PUT_STEP, root, AT_END, true});
  while (writer->stack.count) {
    Put put = writer->stack.items[--writer->stack.count];
    if (put.kind == PUT_CLOSE) {
      text_add(writer->text, ")");
    } else if (put.kind == PUT_IN) {
      text_add(writer->text, " in");
      break_line(writer);
    } else if (put.kind == PUT_LET) {
      put_let(writer, put.step);
    } else if (put.kind == PUT_STEP && is_named(writer, put.step)) {
      put_use(writer, put);
    } else {
      put_body(writer, put);
    }
    if (writer->nodes > most || writer->text->length > MAX_WRITTEN_BYTES)
      return false;
  }
  return true;
}

static bool put_statement(Writer *writer, const Indices *assumptions, Error *error) {
  const Formulas *formulas = &writer->proof->formulas;
  Spelling spelling = {0};
  spelling_add(&spelling, formulas, proof_conclusion(writer->proof));
  for (size_t i = 0; i < assumptions->count; i++)
    spelling_add(&spelling, formulas, assumptions->items[i]);
  if (!spelling_check(&spelling, "term", MAX_FILE_BYTES, error))
    return false;
  text_add(writer->text, "-- " GENERATED_MARK ".\n");
  for (size_t i = 0; i < assumptions->count; i++) {
    text_format(writer->text,
                "assume h%u : ", writer->names[assumptions->items[i]] = ++writer->hypotheses);
    formula_spell(writer->text, formulas, assumptions->items[i]);
    text_add(writer->text, "\n");
  }
  text_add(writer->text, "theorem : ");
  formula_spell(writer->text, formulas, proof_conclusion(writer->proof));
  text_add(writer->text, " :=");
  return true;
}

static bool put_proof(Writer *writer, const Dependencies *sets, Error *error) {
  // Reading back takes a few parts of formulas for each node.
  size_t most = MAX_TERM_PARTS / 4, start = writer->text->length;
  uint32_t root = find_dominators(writer);
  place_lets(writer, sets, root);
  size_t repeats = FREE_REPEATS + (size_t)root * REPEATS_PER_STEP;
  bool fits = writer->trapped.count <= MAX_TERM_PARTS;
  if (fits && !put_term(writer, root, repeats < most ? repeats : most)) {
    writer->text->length = start;
    writer->as_functions = true;
    fits = put_term(writer, root, most);
  }
  text_add(writer->text, "\n");
  return fits ||
         FAIL(error, STATUS_INPUT,
              "the term would be past the limit of %zu nodes, or of %d MiB" SUGGEST_NUMBERED, most,
              MAX_FILE_BYTES >> 20);
}

bool term_write(Text *text, const Proof *proof, Error *error) {
  Writer writer = {text, proof, allocate(proof->derivation.steps.count, sizeof(Plan)),
                   .names = allocate(proof->formulas.entries.count, sizeof(uint32_t))};
  Indices assumptions = proof_distinct_assumptions(proof);
  Dependencies sets = {0};
  bool ok = put_statement(&writer, &assumptions, error) &&
            dependencies_build(&sets, proof, error) && put_proof(&writer, &sets, error);
  dependencies_free(&sets);
  free(assumptions.items);
  free(writer.plans);
  free(writer.trapped.items);
  free(writer.names);
  free(writer.stack.items);
  return ok;
}
