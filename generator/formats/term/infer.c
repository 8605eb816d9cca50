// The formula that a place needs is passed down the term, so that a clash shows at a small part.
// A run goes on past the equation that first closes a cycle, and a failed one spoils its two sides.
// So the first equation that has no solution is found by running again, with fewer of them.
#include "formats/term/infer.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "formats/term/words.h"
#include "logic/token.h"

typedef enum { TASK_VISIT, TASK_ARGUMENT, TASK_EQUATE, TASK_GENERALISE } TaskKind;

typedef struct {
  TaskKind kind;
  uint32_t node; // for TASK_GENERALISE, a lemma
  uint32_t has, needs;
} Task;

typedef enum { RUN_GOING, RUN_PAUSED, RUN_CLASH, RUN_CYCLE, RUN_TOO_LARGE } Outcome;

typedef struct {
  const Source *source;
  Typing *typing;
  Types *types;
  Formula claim;
  ARRAY(Task) tasks;
  uint32_t lemma;     // the innermost one that is open
  uint32_t *variable; // by atom: what it stands for in the def or axiom that last stated it
  uint32_t schematic; // the first such variable of this declaration, or NONE
  size_t equations, most;
  Task last; // equation
  Outcome outcome;
} Run;

static uint32_t fresh(Run *run) {
  return types_add(run->types, NONE, NONE, run->lemma);
}

static void equate(Run *run, uint32_t node, uint32_t has, uint32_t needs) {
  run->last = (Task){TASK_EQUATE, node, has, needs};
  if (run->equations == run->most) {
    run->outcome = RUN_PAUSED;
    return;
  }
  run->equations++;
  if (!types_unify(run->types, has, needs))
    run->outcome = RUN_CLASH;
}

// The atoms of a def's or an axiom's own formula, which `declares` them, are variables in all of
// it. ⊥ is not: a scheme about negation would then say more than it shows.
static uint32_t written(Run *run, Formula formula, bool declares) {
  Types *types = run->types;
  if (run->schematic == NONE)
    return formula;
  types_order(types, formula, 0);
  for (size_t i = 0; i < types->order.count; i++) {
    uint32_t part = types->order.items[i], copy = part;
    Type entry = types->all.items[part];
    if (entry.left != NONE)
      copy = types_add(types, types->all.items[entry.left].value,
                       types->all.items[entry.right].value, run->lemma);
    else if (declares && strcmp(formula_name(run->source->formulas, part), FALSUM_NAME) != 0)
      copy = run->variable[part] = types_add(types, NONE, part, run->lemma);
    else if (run->variable[part] >= run->schematic)
      copy = run->variable[part];
    types->all.items[part].value = copy;
  }
  return types->all.items[formula].value;
}

static void open_lemma(Run *run, uint32_t index) {
  const Lemma *lemma = &run->source->lemmas.items[index];
  Formula formula =
      lemma->kind == LEMMA_THEOREM && lemma->formula == NONE ? run->claim : lemma->formula;
  bool declares = formula != NONE && (lemma->kind == LEMMA_DEF || lemma->kind == LEMMA_AXIOM);
  if (lemma->kind != LEMMA_LET)
    run->schematic = declares ? (uint32_t)run->types->all.count : NONE;
  run->lemma = index;
  uint32_t type = formula == NONE ? fresh(run) : written(run, formula, declares);
  run->typing->schemes[index].type = type;
  PUSH(run->tasks, (Task){TASK_GENERALISE, .node = index});
  if (lemma->body != NONE)
    PUSH(run->tasks, (Task){TASK_VISIT, lemma->body, .needs = type});
}

// A part that holds none of the lemma's own variables is handed outward, and is never copied.
static void generalise(Run *run, uint32_t index) {
  Types *types = run->types;
  Scheme *scheme = &run->typing->schemes[index];
  if (!types_order(types, scheme->type, index)) {
    run->outcome = RUN_CYCLE;
    return;
  }
  scheme->first = (uint32_t)run->typing->generic.count;
  for (size_t i = 0; i < types->order.count; i++) {
    Type *part = &types->all.items[types->order.items[i]];
    if (part->left != NONE) {
      uint32_t left = types_at(types, part->left)->owner;
      uint32_t right = types_at(types, part->right)->owner;
      part->owner = left > right ? left : right;
    }
    if (part->owner == index) {
      part->value = scheme->count++;
      PUSH(run->typing->generic, types->order.items[i]);
    }
  }
  run->lemma = run->source->lemmas.items[index].parent;
}

static uint32_t copy_of(Types *types, uint32_t type, uint32_t lemma, uint32_t first_copy) {
  const Type *entry = types_at(types, type);
  return entry->owner == lemma ? first_copy + entry->value : type;
}

static uint32_t instantiate(Run *run, uint32_t node, uint32_t lemma) {
  Types *types = run->types;
  const Scheme *scheme = &run->typing->schemes[lemma];
  uint32_t first = run->typing->of_node[node] = (uint32_t)types->all.count;
  for (uint32_t i = 0; i < scheme->count; i++) {
    Type part = types->all.items[run->typing->generic.items[scheme->first + i]];
    if (part.left == NONE)
      fresh(run);
    else
      types_add(types, copy_of(types, part.left, lemma, first),
                copy_of(types, part.right, lemma, first), run->lemma);
  }
  return copy_of(types, scheme->type, lemma, first);
}

static void visit(Run *run, uint32_t index, uint32_t needs) {
  TermNode node = run->source->nodes.items[index];
  uint32_t *of_node = run->typing->of_node, inner;
  switch (node.kind) {
  case TERM_HYPOTHESIS:
    equate(run, index, of_node[node.first], needs);
    return;
  case TERM_USE:
    equate(run, index, instantiate(run, index, node.first), needs);
    return;
  case TERM_ABSTRACTION:
    of_node[index] = node.second == NONE ? fresh(run) : written(run, node.second, false);
    inner = fresh(run);
    equate(run, index, types_add(run->types, of_node[index], inner, run->lemma), needs);
    break;
  case TERM_APPLICATION:
    inner = fresh(run);
    PUSH(run->tasks, (Task){TASK_ARGUMENT, index, inner, needs});
    break;
  case TERM_STATED:
    inner = written(run, node.second, false);
    PUSH(run->tasks, (Task){TASK_EQUATE, index, inner, needs});
    break;
  default:
    PUSH(run->tasks, (Task){TASK_VISIT, node.first, .needs = needs});
    open_lemma(run, node.second);
    return;
  }
  PUSH(run->tasks, (Task){TASK_VISIT, node.first, .needs = inner});
}

// `task.has` is the type of the application's function.
static void visit_argument(Run *run, Task task) {
  TermNode node = run->source->nodes.items[task.node];
  Type function = *types_at(run->types, task.has);
  if (function.left == NONE) {
    function.left = fresh(run);
    function.right = fresh(run);
    equate(run, node.first, task.has,
           types_add(run->types, function.left, function.right, run->lemma));
  }
  PUSH(run->tasks, (Task){TASK_EQUATE, task.node, function.right, task.needs});
  PUSH(run->tasks, (Task){TASK_VISIT, node.second, .needs = function.left});
}

static void perform(Run *run, Task task) {
  if (task.kind == TASK_VISIT)
    visit(run, task.node, task.needs);
  else if (task.kind == TASK_ARGUMENT)
    visit_argument(run, task);
  else if (task.kind == TASK_EQUATE)
    equate(run, task.node, task.has, task.needs);
  else
    generalise(run, task.node);
  const Types *types = run->types;
  if (!run->outcome &&
      (types->all.count - types->fixed > MAX_TERM_PARTS || types->work > MAX_TERM_WORK))
    run->outcome = RUN_TOO_LARGE;
}

// Starts afresh, and pauses before the equation that follows the first `most`.
static Outcome solve(Run *run, size_t most) {
  const Source *source = run->source;
  Typing *typing = run->typing;
  typing_free(typing);
  types_start(&typing->types, source->formulas);
  typing->of_node = allocate(source->nodes.count, sizeof *typing->of_node);
  typing->schemes = allocate(source->lemmas.count, sizeof *typing->schemes);
  *run = (Run){source,         typing,
               &typing->types, run->claim,
               .most = most,   .variable = allocate(typing->types.fixed, sizeof *run->variable)};
  for (uint32_t lemma = 1; lemma <= source->theorem && !run->outcome; lemma++) {
    if (source->lemmas.items[lemma].kind != LEMMA_LET)
      open_lemma(run, lemma);
    while (run->tasks.count && !run->outcome)
      perform(run, run->tasks.items[--run->tasks.count]);
  }
  free(run->tasks.items);
  free(run->variable);
  if (run->outcome != RUN_CLASH && !types_are_acyclic(run->types))
    run->outcome = RUN_CYCLE;
  return run->outcome;
}

Formula typing_fresh_atom(Formulas *formulas, uint32_t *tried) {
  for (;;) {
    char name[16];
    uint32_t round = *tried / 26;
    int length = snprintf(name, sizeof name, "%c%.0u", 'A' + (int)((*tried)++ % 26), round);
    size_t known = formulas->entries.count;
    Formula atom = formula_atom(formulas, name, (size_t)length);
    if (atom >= known)
      return atom;
  }
}

static void show_sides(Run *run, Clash *clash) {
  Types *types = run->types;
  Formulas *formulas = run->source->formulas;
  types_order(types, types_add(types, run->last.has, run->last.needs, 0), 0);
  uint32_t tried = 0;
  for (size_t i = 0; i + 1 < types->order.count; i++) {
    uint32_t type = types->order.items[i];
    Type *part = &types->all.items[type];
    if (part->left != NONE)
      part->value = formula_implies(formulas, types_at(types, part->left)->value,
                                    types_at(types, part->right)->value);
    else if (type < types->fixed || part->right != NONE)
      part->value = type < types->fixed ? type : part->right;
    else
      part->value = typing_fresh_atom(formulas, &tried);
  }
  clash->has = types_at(types, run->last.has)->value;
  clash->needs = types_at(types, run->last.needs)->value;
}

// Leaves the run paused before the first equation that fails, and returns how that fails.
static Outcome find_first_failure(Run *run) {
  Outcome failure = run->outcome;
  size_t good = 0, bad = run->equations;
  for (size_t next = bad - 1;; next = (good + bad) / 2) {
    if (solve(run, next) == RUN_PAUSED) {
      good = next;
    } else {
      bad = next;
      failure = run->outcome;
    }
    if (bad - good == 1 && next == good)
      return failure;
  }
}

bool typing_infer(Typing *typing, const Source *source, Formula claim, Clash *clash, Error *error) {
  *typing = (Typing){0};
  Run run = {source, typing, .claim = claim};
  if (solve(&run, SIZE_MAX) == RUN_GOING)
    return true;
  if (run.outcome == RUN_TOO_LARGE)
    return FAIL(
        error, STATUS_INPUT,
        "%s: the formulas to be inferred are past the limit of %d parts, or of %d visits to "
        "them",
        source->path, MAX_TERM_PARTS, MAX_TERM_WORK);
  Outcome failure = find_first_failure(&run);
  show_sides(&run, clash);
  const TermNode *node = &source->nodes.items[run.last.node];
  clash->stated = source->lemmas.items[source->theorem].formula;
  clash->line = line_at(source->text, node->start);
  clash->column = place_show(&clash->place, source->text, node->start, node->end);
  text_format(&clash->reason, "the marked term proves %s%s, but %s is needed there%s",
              node->kind == TERM_ABSTRACTION ? "a formula of the form " : "",
              formula_excerpt(source->formulas, clash->has).text,
              formula_excerpt(source->formulas, clash->needs).text,
              failure == RUN_CYCLE ? ", and no formula contains itself" : "");
  return true;
}

void typing_free(Typing *typing) {
  types_free(&typing->types);
  free(typing->of_node);
  free(typing->schemes);
  free(typing->generic.items);
  *typing = (Typing){0};
}
