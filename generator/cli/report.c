#include "cli/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/bits.h"
#include "check/check.h"
#include "cli/statement_options.h"

enum {
  MOST_LISTED = 8,       // open hypotheses that are not assumed and, on a terminal, assumptions
  LONGEST_UNFOLDED = 240 // bytes of a formula on a terminal
};

#define TO_SEE_ALL "pipe it to less, or give --json"

// Adds a formula's text and a line end. On a terminal a long one is folded.
static void add_formula_line(Text *text, const char *formula) {
  bool folded = strlen(formula) > LONGEST_UNFOLDED && isatty(STDOUT_FILENO);
  text_add_printable(text, formula, folded ? LONGEST_UNFOLDED / 4 : SIZE_MAX);
  text_add(text, folded ? " (to see it whole, " TO_SEE_ALL ")\n" : "\n");
}

static Outcome *kept;

void report_keep(Outcome *outcome) {
  kept = outcome;
}

Status report_error(const Error *error) {
  fprintf(stderr, "dlds: %s\n", error->message);
  if (kept)
    kept->error = *error;
  return error->status;
}

void report_name(FILE *stream, const char *file, size_t trees, size_t line) {
  fputs(file, stream);
  if (trees > 1)
    fprintf(stream, ":%zu", line);
}

void report_warnings(const Text *lines) {
  for (const char *line = text_string(lines); *line; line += strcspn(line, "\n") + 1)
    fprintf(stderr, "dlds: warning: %.*s\n", (int)strcspn(line, "\n"), line);
}

void report_json(json_t *object) {
  if (kept) {
    json_decref(kept->result);
    kept->result = object;
    return;
  }
  json_dumpf(object, stdout, 0);
  putchar('\n');
  json_decref(object);
}

void state_in_json(json_t *object, const Arguments *arguments, json_t *conclusion,
                   Checker checker) {
  Proof scratch = {0};
  Formula claim;
  bool claimed = claim_parse(arguments, &scratch.formulas, &claim, &(Error){0}) && claim != NONE;
  json_set_statement(object, conclusion, claimed ? json_of_formula(&scratch, claim) : NULL,
                     checker);
  formulas_free(&scratch.formulas);
}

void state_in_text(Text *text, json_t *conclusion, Checker checker) {
  static const char *const checkers[] = {
      [CHECKER_HOST] = "the host",
      [CHECKER_SPATIAL] = "the host (formulas) and the spatial grid (dependencies)",
      [CHECKER_FOLDED] = "the folded grid (formulas and dependencies)"};
  text_add(text, "  conclusion: ");
  add_formula_line(text,
                   json_is_string(conclusion) ? json_string_value(conclusion) : "(not recorded)");
  text_format(text, "  checked by: %s\n", checkers[checker]);
  json_decref(conclusion);
}

// A rejection that comes before any route is looked at. It frees `result`.
static Status reject(const Arguments *arguments, const char *name, const char *reason,
                     json_t *result) {
  if (option_given(arguments, "--json")) {
    if (arguments->operands.count > 1)
      json_set_file(result, name);
    report_json(json_incref(result));
  } else if (!option_given(arguments, "-q")) {
    // A command that writes a file may be writing it to standard output.
    FILE *stream = command_takes(arguments->command, "-o") ? stderr : stdout;
    Text text = {0};
    json_t *conclusion = json_object_get(result, "conclusion");
    if (json_is_string(conclusion) || !json_object_get(result, "violation"))
      state_in_text(&text, json_incref(conclusion), CHECKER_HOST);
    fprintf(stream, "%s: rejected: %s\n%s", name, reason, text_string(&text));
    text_free(&text);
  }
  json_decref(result);
  return STATUS_REJECTED;
}

Status report_violation(const Arguments *arguments, const Document *document, Formula claim) {
  Text reason = {0};
  document_explain_violation(&reason, document);
  Status status =
      reject(arguments, document->name, reason.bytes, check_json_of_violation(document, claim));
  text_free(&reason);
  return status;
}

Status report_unmet_claim(const Arguments *arguments, const char *name, json_t *conclusion,
                          json_t *witness) {
  json_t *result = json_pack("{ss so}", "verdict", "rejected", "witness", witness);
  state_in_json(result, arguments, conclusion, CHECKER_HOST);
  return reject(arguments, name, json_string_value(json_object_get(witness, "reason")), result);
}

static void describe_share(Text *text, const mpz_t part, const mpz_t routes, const char *one,
                           const char *many) {
  text_add_grouped(text, part);
  text_add(text, " of ");
  text_add_grouped(text, routes);
  text_format(text, " route%s %s", mpz_cmp_ui(routes, 1) ? "s" : "",
              mpz_cmp_ui(part, 1) ? many : one);
}

void describe_routes(Text *text, const mpz_t routes, const mpz_t ill_formed,
                     const mpz_t undischarged) {
  if (mpz_sgn(ill_formed))
    describe_share(text, ill_formed, routes, "passes a wrong inference", "pass a wrong inference");
  text_add(text, mpz_sgn(ill_formed) && mpz_sgn(undischarged) ? ", and " : "");
  if (mpz_sgn(undischarged))
    describe_share(text, undischarged, routes, "leaves a hypothesis open",
                   "leave a hypothesis open");
  if (!mpz_sgn(ill_formed) && !mpz_sgn(undischarged))
    describe_share(text, routes, routes, "holds", "hold");
  text_add(text, "\n");
}

// Lists the open hypotheses that are, or are not, assumed.
static void list_open(Text *text, const Proof *proof, const uint64_t *open, bool assumed) {
  uint32_t width = proof_width(proof);
  size_t count = 0, most = assumed && !isatty(STDOUT_FILENO) ? SIZE_MAX : MOST_LISTED;
  size_t longest = proof_list_limit(proof);
  Text list = {0};
  for (uint32_t c = bits_next(open, width, 0); c != NONE; c = bits_next(open, width, c + 1))
    if (bits_test(proof->assumed, c) == assumed && count++ < most) {
      text_add(&list, "    ");
      Text formula = {0};
      formula_print_within(&formula, &proof->formulas, proof->columns.items[c], longest);
      add_formula_line(&list, formula.bytes);
      text_free(&formula);
    }
  if (count > most)
    text_format(&list, "    and %zu more; %s\n", count - most,
                assumed ? "to see all, " TO_SEE_ALL : "--json lists all");
  if (count && assumed)
    text_format(text, "  this rests on %zu assumption%s:\n", count, count == 1 ? "" : "s");
  else if (count)
    text_add(text, "  open, and not assumed:\n");
  text_add(text, text_string(&list));
  text_free(&list);
}

void describe_open(Text *text, const Proof *proof, const uint64_t *open) {
  list_open(text, proof, open, false);
  list_open(text, proof, open, true);
}

void describe_shell_word(Text *text, const char *word) {
  bool plain = *word != '\0';
  for (const unsigned char *at = (const unsigned char *)word; *at; at++)
    plain &= *at >= 0x80 || (*at >= '+' && *at <= ':') || *at == '_' ||
             ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z');
  text_add(text, plain ? "" : "'");
  for (const char *at = word; *at; at++)
    if (*at == '\'')
      text_add(text, "'\\''");
    else
      text_append(text, at, 1);
  text_add(text, plain ? "" : "'");
}

void describe_outcomes(Text *text, SpaceKind kind, const Totals *totals) {
  mpz_srcptr counts[] = {totals->ill_formed, totals->undischarged, totals->genuine,
                         totals->vacuous};
  static const char *const names[] = {"ill-formed", "undischarged", "genuine", "vacuous"};
  text_add_grouped(text, totals->assignments);
  text_format(text, " assignments of the %s space\n", space_name(kind));
  for (size_t i = 0; i < COUNT_OF(counts); i++) {
    text_format(text, "  %-14s", names[i]);
    text_add_grouped(text, counts[i]);
    text_add(text, "\n");
  }
}

static void describe_failure(Text *text, const Space *space, const mpz_t number) {
  Assignment assignment = {0};
  space_decode(space, number, &assignment);
  text_add(text, space->kind == SPACE_ROUTES ? "  route " : "  assignment ");
  text_add_number(text, number);
  if (space->kind == SPACE_ROUTES) {
    Witness witness;
    witness_of_route(&witness, space->proof, &assignment.route);
    text_add(text, ": ");
    witness_explain(text, &witness, space->proof);
    witness_free(&witness);
  } else {
    text_add(text, " is undischarged: ");
    paths_print(text, &space->grid, assignment.moves.items);
  }
  text_add(text, "\n");
  assignment_free(&assignment);
}

static void describe_totals(Text *text, Checker checker, const Space *space, const Totals *totals) {
  if (space->kind == SPACE_ROUTES)
    describe_routes(text, totals->assignments, totals->ill_formed, totals->undischarged);
  else
    describe_outcomes(text, space->kind, totals);
  if (mpz_cmp(totals->assignments, space->size)) {
    text_add(text, "  that is only part of the space, which has ");
    text_add_grouped(text, space->size);
    text_add(text, "\n");
  }
  if (totals->has_witness)
    describe_failure(text, space, totals->witness);
  state_in_text(text, json_of_conclusion(space->proof), checker);
  if (space->kind == SPACE_ROUTES)
    describe_open(text, space->proof, totals->open);
  else
    text_add(text, UNIFORM_CAVEAT);
}

Status report_sweep(const Arguments *arguments, const char *name, Checker checker,
                    const Space *space, const Totals *totals, json_t *extra) {
  if (option_given(arguments, "--json")) {
    json_t *object = json_of_totals(space, totals);
    state_in_json(object, arguments, json_of_conclusion(space->proof), checker);
    if (extra)
      json_object_update(object, extra);
    report_json(object);
    fputs(space->kind == SPACE_ROUTES ? "" : UNIFORM_CAVEAT, stderr);
  } else {
    Text text = {0};
    describe_totals(&text, checker, space, totals);
    printf("%s: %s: %s", name, totals_verdict(totals, space), text.bytes);
    text_free(&text);
  }
  json_decref(extra);
  return totals_failed(totals, space) ? STATUS_REJECTED : STATUS_OK;
}
