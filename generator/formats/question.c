#include "formats/question.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/encoding.h"
#include "base/seconds.h"
#include "formats/assume.h"
#include "formats/lookalike.h"
#include "formats/sentence/polish.h"
#include "formats/tptp/read.h"
#include "logic/comment.h"
#include "logic/token.h"

static const char *source_name(const Question *question) {
  return question->file ? question->file : "the formula";
}

// Fails, with the formula in arrows, if the text is one in Polish notation.
static bool check_not_polish(const char *text, Error *error) {
  Problem problem = {0};
  Sentence meant = polish_parse(&problem, text);
  bool ok = meant == NONE ||
            FAIL(error, STATUS_INPUT,
                 "this looks like Polish notation, which is not read\n  with arrows, write '%s'",
                 sentence_excerpt(&problem, meant).text);
  problem_free(&problem);
  return ok;
}

static bool read_goal(Question *question, char *text, Error *error) {
  const char *fault;
  if (question->file)
    comments_blank(text, COMMENT_USUAL);
  if (question->file && !*skip_space(text))
    return FAIL(error, STATUS_INPUT, "%s: there is no formula in it", question->file);
  if (sentence_parse_goal(&question->problem, text, &question->notes, &fault, error))
    return true;
  check_not_polish(text, error); // the better message, if it applies
  return question->file &&
         FAIL_WITHIN(error, "%s:%zu: ", question->file, line_at(text, (size_t)(fault - text)));
}

bool question_parse(Question *question, const char *name, Text *content, Error *error) {
  question->file = name;
  if (!encoding_normalise(content, source_name(question), error))
    return false;
  question->tptp = name && tptp_recognise(content->bytes);
  return question->tptp
             ? tptp_read(&question->problem, name, content->bytes, &question->has_conjecture, error)
             : read_goal(question, content->bytes, error);
}

static bool take_premise(void *state, const char *line, Error *error) {
  Question *question = state;
  if (sentence_parse_premise(&question->problem, line, &question->notes, error))
    return true;
  check_not_polish(line, error);
  return false;
}

bool question_add_premises(Question *question, const char *name, Text *content, Error *error) {
  return encoding_normalise(content, name, error) &&
         assume_each(name, content->bytes, take_premise, question, error);
}

typedef enum { NO_CONSTANT, FALSITY, TRUTH } Constant;

static Constant constant_called(const char *name) {
  static const struct {
    const char *name;
    Constant constant;
    bool any_case;
  } names[] = {{"false", FALSITY, true},  {"falsum", FALSITY, true}, {"void", FALSITY, true},
               {"Empty", FALSITY, false}, {"bot", FALSITY, false},   {"true", TRUTH, true},
               {"verum", TRUTH, true},    {"Unit", TRUTH, false},    {"top", TRUTH, false}};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (!(names[i].any_case ? strcasecmp : strcmp)(name, names[i].name))
      return names[i].constant;
  return NO_CONSTANT;
}

static Constant constant_named(const Question *question, Formula atom) {
  return sentence_notes_declare(&question->notes, atom)
             ? NO_CONSTANT
             : constant_called(formula_name(&question->problem.atoms, atom));
}

bool question_check_scheme(const char *text, Error *error) {
  for (Token token = token_at(text); token.kind != TOKEN_END; token = token_at(token.end)) {
    char name[sizeof "falsum"];
    size_t length = (size_t)(token.end - token.start);
    snprintf(name, sizeof name, "%.*s", length < sizeof name ? (int)length : 0, token.start);
    if (constant_called(name) == FALSITY)
      return FAIL(
          error, STATUS_INPUT,
          "in a scheme, %s would stand for any formula\n  for falsity write ⊥, _|_ or \\bot", name);
  }
  return check_not_polish(text, error);
}

static const char *constant_advice(const Question *question, Constant constant) {
  return question->tptp        ? "for the constants write $true and $false"
         : constant == FALSITY ? "for falsity write ⊥, _|_ or \\bot"
                               : "for truth write ⊤ or \\top";
}

// The problem with each atom read as what it may stand for.
typedef struct {
  Problem problem;
  Text advice;     // a line for each of the first such atoms
  size_t doubtful; // atoms
} Rereading;

enum { MOST_ADVICE = 5 };

static Sentence reread_atom(Rereading *other, const Question *question, Formula atom, bool alone) {
  Problem *problem = &other->problem;
  const char *name = formula_name(&question->problem.atoms, atom);
  Constant constant = constant_named(question, atom);
  Sentence meant = constant == FALSITY ? sentence_false(problem)
                   : constant == TRUTH ? sentence_true(problem)
                   : alone && !sentence_notes_declare(&question->notes, atom)
                       ? polish_parse(problem, name)
                       : NONE;
  if (meant == NONE)
    return sentence_atom(problem, formula_atom(&problem->atoms, name, strlen(name)));
  if (other->doubtful++ >= MOST_ADVICE)
    return meant;
  text_format(&other->advice, "\n  %s is an atom like any other; ", excerpt(name).text);
  if (constant)
    text_add(&other->advice, constant_advice(question, constant));
  else
    text_format(&other->advice, "Polish notation is not read, so write '%s'",
                sentence_excerpt(problem, meant).text);
  return meant;
}

static void reread(Rereading *other, const Question *question) {
  const Problem *problem = &question->problem;
  Sentence *image = allocate_indices(problem->sentences.count);
  bool *alone = allocate(problem->sentences.count, sizeof *alone);
  alone[problem->goal] = true;
  for (size_t i = 0; i < problem->premises.count; i++)
    alone[problem->premises.items[i]] = true;
  for (Sentence s = 0; s < problem->sentences.count; s++) {
    SentenceEntry entry = sentence_entry(problem, s);
    image[s] = entry.kind == SENTENCE_ATOM   ? reread_atom(other, question, entry.left, alone[s])
               : entry.kind == SENTENCE_TRUE ? sentence_true(&other->problem)
                                             : sentence_join(&other->problem, entry.kind,
                                                             image[entry.left], image[entry.right]);
  }
  for (size_t i = 0; i < problem->premises.count; i++)
    PUSH(other->problem.premises, image[problem->premises.items[i]]);
  other->problem.goal = image[problem->goal];
  free(alone);
  free(image);
}

// A theorem stays one whatever is put for its atoms, so only "not provable" can depend on that.
static bool confirm_refutation(const Question *question, double seconds, Error *error) {
  Rereading other = {.problem.intuitionistic = question->problem.intuitionistic};
  Decision second = {0};
  reread(&other, question);
  bool decided = !other.doubtful ||
                 decide(&second, &other.problem, (DecideOptions){.seconds = seconds}, error);
  bool ok = !other.doubtful || (decided && second.model.count) ||
            FAIL(error, STATUS_INPUT,
                 "%s: not provable as it is written, but %s on another reading%s\n"
                 "  if an atom is meant, give it another name",
                 source_name(question), decided ? "provable" : "undecided", other.advice.bytes);
  decision_free(&second);
  problem_free(&other.problem);
  text_free(&other.advice);
  return ok;
}

// No atom follows from nothing, so nobody asks that.
static bool refuse_lone_polish(const Question *question, Error *error) {
  const Problem *problem = &question->problem;
  SentenceEntry goal = sentence_entry(problem, problem->goal);
  if (goal.kind != SENTENCE_ATOM || problem->premises.count ||
      sentence_notes_declare(&question->notes, goal.left))
    return true;
  const char *name = formula_name(&problem->atoms, goal.left);
  return check_not_polish(name, error) ||
         FAIL_WITHIN(error, "%s: ", question->file ? question->file : excerpt(name).text);
}

static void warn(Question *question) {
  const Problem *problem = &question->problem;
  if (question->notes.grouped)
    text_format(
        &question->warnings,
        "<-> binds more loosely than ->, so this is read as %s; Coq groups them the other way\n",
        sentence_excerpt(problem, question->notes.grouping).text);
  lookalikes_warn(&question->warnings, source_name(question), &problem->atoms, 0);
}

static void warn_of_constants(Question *question) {
  const Formulas *atoms = &question->problem.atoms;
  for (Formula atom = 0; atom < atoms->entries.count; atom++) {
    Constant constant = constant_named(question, atom);
    if (constant)
      text_format(&question->warnings, "%s is an atom like any other; %s\n",
                  formula_name(atoms, atom), constant_advice(question, constant));
  }
}

bool question_decide(Question *question, Decision *decision, DecideOptions options, Error *error) {
  double deadline = seconds_now() + options.seconds;
  warn(question);
  if (!refuse_lone_polish(question, error) ||
      !decide(decision, &question->problem, options, error) ||
      (decision->model.count && !confirm_refutation(question, deadline - seconds_now(), error)))
    return false;
  warn_of_constants(question);
  return true;
}

void question_free(Question *question) {
  problem_free(&question->problem);
  free(question->notes.declared.items);
  text_free(&question->warnings);
}
