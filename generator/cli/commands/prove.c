#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/countermodel.h"
#include "cli/proof_output.h"
#include "cli/prove_input.h"
#include "cli/report.h"

enum { DEFAULT_SECONDS = 60, MOST_FRESH_SHOWN = 20 };

static bool read_options(const Arguments *arguments, ProofFormat format, DecideOptions *options,
                         Error *error) {
  // DOT has no place for assumptions; the user has a file of those that --assume made.
  bool closed = option_given(arguments, "--closed"), dot = format == PROOF_DOT;
  options->discharge_definitions = closed || dot;
  options->discharge_premises = closed || (dot && !option_given(arguments, "--assume"));
  const char *word = option_value(arguments, "--time-limit");
  char *end = "";
  options->seconds = word ? strtod(word, &end) : (double)DEFAULT_SECONDS;
  return (options->seconds > 0 && (!*end || !strcmp(end, "s"))) ||
         FAIL(error, STATUS_INPUT, "--time-limit takes a positive number of seconds, not '%s'",
              excerpt(word ? word : "").text);
}

static const char *logic_name(const Problem *problem) {
  return problem->intuitionistic ? "intuitionistic" : "minimal";
}

static const char *szs_status(const Question *question, const Decision *decision) {
  if (decision->end != SEARCH_DECIDED)
    return decision->end == SEARCH_OUT_OF_TIME ? "Timeout" : "MemoryOut";
  if (decision->model.count)
    return question->has_conjecture ? "CounterSatisfiable" : "Satisfiable";
  return question->has_conjecture ? "Theorem" : "Unsatisfiable";
}

static void print_szs(FILE *stream, const Question *question, const Decision *decision) {
  if (!question->tptp)
    return;
  const char *slash = strrchr(question->file, '/');
  fprintf(stream, "%% SZS status %s for %s : in %s logic\n", szs_status(question, decision),
          excerpt(slash ? slash + 1 : question->file).text, logic_name(&question->problem));
}

// The name and the meaning of each fresh atom.
static json_t *json_of_fresh_atoms(const Decision *decision) {
  const Translation *translation = &decision->translation;
  json_t *object = json_object();
  Text meaning = {0};
  for (size_t i = 0; i < translation->fresh.count; i++) {
    const FreshAtom *fresh = &translation->fresh.items[i];
    text_clear(&meaning);
    translation_print_meaning(&meaning, translation, &decision->proof.formulas, fresh);
    json_object_set_new(object, formula_name(&decision->proof.formulas, fresh->atom),
                        json_string(meaning.bytes));
  }
  text_free(&meaning);
  return object;
}

static void print_json(const Question *question, const Decision *decision, json_t *fresh) {
  const Problem *problem = &question->problem;
  bool refuted = decision->model.count;
  Text goal = {0};
  sentence_print(&goal, problem, problem->goal);
  json_t *object =
      json_pack("{ss so ss}", "verdict", refuted ? "rejected" : "accepted", "conclusion",
                refuted ? json_string(goal.bytes) : json_of_conclusion(&decision->proof),
                "checked_by", checker_name(CHECKER_HOST));
  if (refuted)
    json_object_set_new(object, "countermodel", json_of_countermodel(&decision->model, problem));
  else
    json_set_open(object, &decision->proof, decision->open);
  json_object_set_new(object, "formula", json_string(goal.bytes));
  json_object_set_new(object, "logic", json_string(logic_name(problem)));
  if (!refuted && json_object_size(fresh))
    json_object_set(object, "fresh_atoms", fresh);
  if (question->tptp)
    json_object_set_new(object, "szs_status", json_string(szs_status(question, decision)));
  text_free(&goal);
  report_json(object);
}

static void print_translation(FILE *stream, const Problem *problem, json_t *fresh) {
  fprintf(stream, "proved in %s logic: %s\n", logic_name(problem),
          sentence_excerpt(problem, problem->goal).text);
  size_t shown = 0;
  const char *name;
  json_t *meaning;
  json_object_foreach(fresh, name, meaning) {
    if (shown++ < MOST_FRESH_SHOWN)
      fprintf(stream, "  %s stands for %s\n", name, excerpt(json_string_value(meaning)).text);
  }
  if (shown > MOST_FRESH_SHOWN)
    fprintf(stream, "  and %zu more fresh atoms; the proof's comments and --json list all\n",
            shown - MOST_FRESH_SHOWN);
}

static bool write_proof(const Arguments *arguments, Proof *proof, ProofFormat format, json_t *fresh,
                        Error *error) {
  Text notes = {0};
  const char *name;
  json_t *meaning;
  json_object_foreach(fresh, name, meaning) {
    text_format(&notes, "%s stands for %s\n", name, json_string_value(meaning));
  }
  bool ok = output_proof_noted(arguments, proof, format, text_string(&notes), error);
  text_free(&notes);
  return ok;
}

static void print_countermodel(const Arguments *arguments, const Question *question,
                               const Decision *decision) {
  if (!output_is_file(arguments) && !isatty(STDOUT_FILENO))
    fputs("dlds: the formula is not provable; the output is a countermodel\n", stderr);
  Text text = {0};
  describe_countermodel(&text, &decision->model, &question->problem);
  fputs(text.bytes, stdout);
  text_free(&text);
}

static bool answer(const Arguments *arguments, const Question *question, Decision *decision,
                   ProofFormat format, Error *error) {
  bool json = option_given(arguments, "--json"), file = output_is_file(arguments);
  bool proved = !decision->model.count;
  bool translated = decision->translation.fresh.count || decision->translation.definitions.count;
  if (format == PROOF_ANY && (translated || question->tptp))
    format = PROOF_ND;
  json_t *fresh = json_of_fresh_atoms(decision);
  bool ok =
      !proved || (json && !file) || write_proof(arguments, &decision->proof, format, fresh, error);
  FILE *stream = proved && !file ? stderr : stdout;
  if (ok && json)
    print_json(question, decision, fresh);
  else if (!proved)
    print_countermodel(arguments, question, decision);
  else if (ok && translated)
    print_translation(stream, &question->problem, fresh);
  if (ok && !json)
    print_szs(stream, question, decision);
  json_decref(fresh);
  return ok;
}

static Status run(const Arguments *arguments) {
  Question question = {0};
  Decision decision = {0};
  DecideOptions options;
  Error error;
  unsigned format = PROOF_ANY;
  bool ok = output_format(arguments, &format, &error) &&
            read_options(arguments, format, &options, &error) && output_check(arguments, &error) &&
            prove_input_read(&question, arguments, &error) &&
            question_decide(&question, &decision, options, &error);
  report_warnings(&question.warnings);
  ok = ok && answer(arguments, &question, &decision, format, &error);
  if (decision.end != SEARCH_DECIDED)
    print_szs(option_given(arguments, "--json") ? stderr : stdout, &question, &decision);
  Status status = !ok ? report_error(&error) : decision.model.count ? STATUS_REJECTED : STATUS_OK;
  decision_free(&decision);
  question_free(&question);
  return status;
}

const Command command_prove = {
    .name = "prove",
    .usage = "FORMULA | --file FILE [-o FILE] [options]",
    .summary = "find a proof of a formula, or a countermodel",
    .description =
        "Decides a formula of minimal logic. A theorem gets a normal proof with shared\n"
        "sub-derivations; anything else gets a Kripke countermodel and exit status 1.\n"
        "Both are checked before they are written. From the tightest, the connectives\n"
        "are ~ & | -> <->, and _|_ is falsity; Unicode and LaTeX spellings do as well.\n"
        "In a sequent, such as 'A, A -> B |- B', the left side holds premises.\n"
        "A proof has implication alone: fresh atoms stand for the other connectives, and\n"
        "their definitions are assumptions or, in DOT, antecedents. Quote FORMULA,\n"
        "or the shell takes > for a redirection; - reads standard input. The search\n"
        "gives up, with exit status 2, at the time limit or past 2048 MiB.\n",
    .examples = "dlds prove '(A -> B) -> (B -> C) -> A -> C' -o syllogism.dot\n"
                "dlds prove '((A -> B) -> A) -> A'\n"
                "dlds prove 'A -> B -> A' | dlds sim -\n"
                "dlds prove '(A | B) & ~A -> B' --intuitionistic -o cases.nd\n"
                "dlds prove --file hard.p --time-limit 600 -o hard.nd\n",
    .most_operands = 1,
    .options =
        (const Option[]){{"--file", "FILE", "read a formula, a sequent or a TPTP problem"},
                         OPTIONS_PROOF_OUTPUT,
                         {"--intuitionistic", NULL, "let falsity imply anything"},
                         {"--closed", NULL, "discharge the definitions, axioms and assumptions"},
                         {"--time-limit", "SECONDS", "give up after this long (default: 60)"},
                         {"--assume", "FILE", "prove it from these formulas, one per line"},
                         OPTION_JSON,
                         {0}},
    .run = run,
};
