#include "netlist/dimacs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bits.h"
#include "base/encoding.h"
#include "base/file.h"
#include "netlist/export.h"
#include "netlist/port.h"

enum { KIND_BITS = 2, MOST_VARIABLES = 1 << 28 };

// Assumptions are left out: they change which routes fail, not what a route's number means.
uint32_t dimacs_signature(const Proof *proof, SpaceKind kind) {
  Proof bare = *proof;
  bare.assumed = bits_new(proof_width(proof));
  uint64_t digest = proof_digest(&bare);
  free(bare.assumed);
  return (uint32_t)digest << KIND_BITS | kind;
}

typedef struct {
  Model *model;
  bool answered, ended; // it has met the verdict; the 0 after the values
  bool bare;            // MiniSat's form, whose values stand on lines without a v
  bool minisat;         // which always writes the closing 0
  mpz_t given;
} Answer;

static const char BLANKS[] = " \t";

static bool read_literal(Answer *answer, const char *word, Error *error) {
  char *end;
  long literal = strtol(word, &end, 10);
  if (*end || literal > MOST_VARIABLES || literal < -MOST_VARIABLES)
    return FAIL(error, STATUS_INPUT, "'%s' is no literal", excerpt(word).text);
  if (answer->ended)
    return FAIL(error, STATUS_INPUT, "values follow the closing 0; give one answer only");
  answer->ended = !literal;
  if (!literal)
    return true;
  uint32_t variable = (uint32_t)labs(literal);
  if (mpz_tstbit(answer->given, variable - 1) &&
      mpz_tstbit(answer->model->values, variable - 1) != (literal > 0))
    return FAIL(error, STATUS_INPUT, "variable %u is both true and false", variable);
  mpz_setbit(answer->given, variable - 1);
  if (literal > 0)
    mpz_setbit(answer->model->values, variable - 1);
  if (variable > answer->model->variables)
    answer->model->variables = variable;
  return true;
}

static bool is_either(const char *word, const char *one, const char *other) {
  return word && (!strcasecmp(word, one) || !strcasecmp(word, other));
}

static bool read_verdict(Answer *answer, const char *word, Error *error) {
  bool satisfiable = is_either(word, "SAT", "SATISFIABLE");
  if (!satisfiable && !is_either(word, "UNSAT", "UNSATISFIABLE"))
    return FAIL(error, STATUS_INPUT, "the solver gave no answer: it says '%s'",
                excerpt(word ? word : "").text);
  if (answer->answered && satisfiable != answer->model->satisfiable)
    return FAIL(error, STATUS_INPUT, "the answer is both satisfiable and unsatisfiable");
  answer->answered = true;
  answer->model->satisfiable = satisfiable;
  return true;
}

// Lines of no known form are passed over: solvers print banners and statistics.
static bool read_line(Answer *answer, char *line, Error *error) {
  const char *word = strtok_r(line, BLANKS, &line);
  if (!word)
    return true;
  if (!strcmp(word, "p"))
    return FAIL(error, STATUS_INPUT,
                "this is the problem, not a solver's answer\n"
                "  solve it first: cadical query.cnf >answer.txt");
  if (!strcmp(word, "s"))
    return read_verdict(answer, strtok_r(line, BLANKS, &line), error);
  if (is_either(word, "SAT", "SATISFIABLE") || is_either(word, "UNSAT", "UNSATISFIABLE") ||
      is_either(word, "INDET", "INDETERMINATE")) {
    answer->bare = true;
    answer->minisat = !strcmp(word, "SAT");
    return read_verdict(answer, word, error);
  }
  if (!strcmp(word, "v"))
    word = strtok_r(line, BLANKS, &line);
  else if (!answer->bare || (*word != '-' && !isdigit((unsigned char)*word)))
    return true;
  for (; word; word = strtok_r(line, BLANKS, &line))
    if (!read_literal(answer, word, error))
      return false;
  return true;
}

static bool read_lines(Answer *answer, char *content, const char *name, Error *error) {
  for (size_t number = 1; content; number++)
    if (!read_line(answer, strsep(&content, "\n"), error))
      return FAIL_WITHIN(error, "%s:%zu: ", name, number);
  return true;
}

static bool check_answer(const Answer *answer, const Proof *proof, Error *error) {
  Model *model = answer->model;
  if (!answer->answered)
    return FAIL(error, STATUS_INPUT,
                "is no SAT solver's answer: no line says SATISFIABLE, UNSATISFIABLE, SAT or UNSAT");
  if (!model->satisfiable)
    return !model->variables ||
           FAIL(error, STATUS_INPUT, "says unsatisfiable, and yet gives values");
  if (!model->variables)
    return FAIL(error, STATUS_INPUT,
                "says satisfiable, but gives no values\n"
                "  MiniSat writes them to a file: minisat query.cnf answer.txt");
  model->closed = answer->ended;
  if (!model->closed && (answer->minisat || model->variables <= SIGNATURE_BITS ||
                         mpz_scan0(answer->given, 0) < model->variables))
    return FAIL(error, STATUS_INPUT, "is cut short: its values do not end in 0");
  for (model->kind = SPACE_ROUTES; model->kind <= SPACE_PAPER; model->kind++)
    if ((uint32_t)mpz_get_ui(model->values) == dimacs_signature(proof, model->kind))
      return true;
  return FAIL(error, STATUS_INPUT,
              "answers a problem that dlds export did not make from this proof");
}

bool model_read(Model *model, const char *path, const Proof *proof, Error *error) {
  *model = (Model){0};
  Answer answer = {.model = model};
  mpz_inits(model->values, answer.given, NULL);
  Text content = {0};
  const char *name = file_display_name(path);
  bool ok = file_read_text(path, &content, error) &&
            read_lines(&answer, content.bytes, name, error) &&
            (check_answer(&answer, proof, error) || FAIL_WITHIN(error, "%s: ", name));
  text_free(&content);
  mpz_clear(answer.given);
  return ok;
}

// An answer does not say how many variables its problem has, so the problems are made again.
static bool gives_every_variable(const Model *model, const Space *space) {
  char *header = format_string("\np cnf %u ", model->variables);
  bool all = false;
  for (Query query = QUERY_FAILURE; !all && query <= QUERY_GENUINE; query++) {
    Text problem = {0};
    all = export_circuit(&problem, space, EXPORT_CNF, query, &(Error){0}) &&
          strstr(problem.bytes, header);
    text_free(&problem);
  }
  free(header);
  return all;
}

// An input that the solver leaves out may have either value, and is taken as 0.
bool model_decode(const Model *model, const Space *space, Assignment *assignment, mpz_t route,
                  Error *error) {
  if (!model->closed && !gives_every_variable(model, space))
    return FAIL(
        error, STATUS_INPUT,
        "the answer is cut short: its values do not end in 0, and its %u variables are not "
        "all of the problem's\n  if the problem was exported with --assume, give that here too",
        model->variables);
  mpz_fdiv_q_2exp(route, model->values, SIGNATURE_BITS);
  mpz_fdiv_r_2exp(route, route, port_bits(space));
  return port_decode(space, route, assignment) || space->kind != SPACE_ROUTES ||
         FAIL(error, STATUS_INPUT, "the answer's route number is past the last route");
}

void model_free(Model *model) {
  mpz_clear(model->values);
}
