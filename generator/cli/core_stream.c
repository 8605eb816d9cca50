#include "cli/core_stream.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/statement_options.h"
#include "folded/encoder.h"
#include "folded/sealed.h"
#include "formats/write.h"

enum { STREAM, STATEMENT, USUAL_WORDS = 4096, MOST_SHOWN = 5 };

bool core_read_words(const Arguments *arguments, uint32_t *words, Error *error) {
  uint64_t number = USUAL_WORDS;
  bool ok = option_number(arguments, "--words", PASS_LEAST_WORDS, PASS_MOST_WORDS, &number, error);
  *words = (uint32_t)number;
  return (ok && !(number & (number - 1))) ||
         FAIL(error, STATUS_INPUT, "--words takes a power of two from %d to %d, not '%s'",
              PASS_LEAST_WORDS, PASS_MOST_WORDS, excerpt(option_value(arguments, "--words")).text);
}

// By --format, or else by the end of -o's name.
static bool read_kind(const Arguments *arguments, unsigned *kind) {
  const char *name = option_value(arguments, "--format"), *path = option_value(arguments, "-o");
  const char *dot = path ? strrchr(path, '.') : NULL;
  return (name || dot) && choices_find(STREAM_FORMATS, name ? name : dot + 1, kind);
}

bool core_stream_is_asked(const Arguments *arguments) {
  return read_kind(arguments, &(unsigned){0}) || !arguments->operands.count ||
         option_given(arguments, "--words") || option_given(arguments, "--json");
}

// A stream has no room for GENERATED_MARK, so one of ours is known by its form: it opens with the
// version, and has nothing but definitions until a seal.
static bool holds_statement(const char *path) {
  enum { OPENING = 0x02, MORE = 0x80 };
  FILE *file = file_is_regular(path) ? fopen(path, "rb") : NULL;
  if (!file)
    return false;
  int byte = getc(file) == OPENING ? getc(file) : EOF;
  bool defined = false;
  for (; byte != EOF && ((byte >> 4 & 7) == DEFINE || (defined && (byte >> 4 & 7) == FORMULA));
       byte = getc(file)) {
    defined = true;
    if (byte & MORE && getc(file) & MORE)
      getc(file);
  }
  fclose(file);
  return defined && byte != EOF && (byte >> 4 & 7) == SEAL;
}

static bool replaces_stream(const Arguments *arguments) {
  return output_is_file(arguments) && holds_statement(option_value(arguments, "-o"));
}

static bool check_usage(const Arguments *arguments, unsigned *kind, Error *error) {
  bool known = read_kind(arguments, kind), has_file = arguments->operands.count;
  if (!has_file && !(known && *kind == STATEMENT))
    return FAIL(
        error, STATUS_INPUT,
        "an argument is missing: only --format statement needs no FILE\n  usage: dlds %s %s",
        arguments->command->name, arguments->command->usage);
  if (!known)
    return FAIL(error, STATUS_INPUT,
                "--words and --json go with --format stream or statement only");
  if (!has_file && !option_given(arguments, "--conclusion"))
    return FAIL(error, STATUS_INPUT, "a statement needs its claim: give --conclusion");
  if (output_is_file(arguments))
    return replaces_stream(arguments) || output_check(arguments, error);
  if (option_given(arguments, "--json"))
    return FAIL(error, STATUS_INPUT,
                "--json prints the lengths, so name a file for the bytes with -o");
  return !isatty(STDOUT_FILENO) ||
         FAIL(error, STATUS_INPUT, "a stream is binary: name a file with -o");
}

typedef struct {
  const Proof *proof; // for its formulas and assumptions; it may have no derivation
  Formula claim;
  unsigned kind;
  uint32_t words;
  size_t bytes, statement_bytes;
} Written;

// Whoever trusts a statement has to see what it assumes.
static void report(const Arguments *arguments, const Written *written) {
  const Formulas *formulas = &written->proof->formulas;
  Indices assumed = proof_distinct_assumptions(written->proof);
  if (option_given(arguments, "--json")) {
    json_t *listed = json_array();
    for (size_t i = 0; i < assumed.count; i++)
      json_array_append_new(listed, json_of_formula(written->proof, assumed.items[i]));
    report_json(json_pack("{ss sI sI sI so so}", "format",
                          written->kind == STREAM ? "stream" : "statement", "words",
                          (json_int_t)written->words, "bytes", (json_int_t)written->bytes,
                          "statement_bytes", (json_int_t)written->statement_bytes, "claim",
                          json_of_formula(written->proof, written->claim), "assumptions", listed));
  } else if (output_is_file(arguments)) {
    printf("%s: a statement of %zu bytes", option_value(arguments, "-o"), written->statement_bytes);
    if (written->kind == STREAM)
      printf(" and a proof of %zu", written->bytes - written->statement_bytes);
    printf(", for %u words\n  claim: %s\n", written->words,
           formula_excerpt(formulas, written->claim).text);
    for (size_t i = 0; i < assumed.count && i < MOST_SHOWN; i++)
      printf("  assumes: %s\n", formula_excerpt(formulas, assumed.items[i]).text);
    if (assumed.count > MOST_SHOWN)
      printf("  and %zu more assumptions\n", assumed.count - MOST_SHOWN);
  }
  free(assumed.items);
}

static bool convert(const Arguments *arguments, Written *written, Error *error) {
  const Proof *proof = written->proof;
  Stream stream = {0};
  Text *bytes = &stream.bytes;
  bool ok = written->kind == STREAM
                ? sealed_stream(&stream, proof, written->claim, written->words, error)
                : sealed_statement(bytes, &proof->formulas, written->claim, &proof->assumptions,
                                   written->words, error);
  written->bytes = bytes->length;
  written->statement_bytes = written->kind == STREAM ? stream.statement_bytes : bytes->length;
  ok = ok && (replaces_stream(arguments)
                  ? file_write(option_value(arguments, "-o"), bytes->bytes, bytes->length, error)
                  : output_write(arguments, bytes, error));
  if (ok)
    report(arguments, written);
  stream_free(&stream);
  return ok;
}

static Status read_statement(Input *input, const Arguments *arguments) {
  Proof *proof = &input->document.proof;
  Statement statement;
  Error error;
  bool ok = statement_of_options(&statement, arguments, &error) &&
            statement_assume_in(&statement, proof, &error);
  if (ok)
    input->claim = statement_claim_in(&statement, &proof->formulas);
  statement_free(&statement);
  return ok ? STATUS_OK : report_error(&error);
}

// A proof of something else than the claim is read too, since it is the core that judges.
static Status read_proof(Input *input, const Arguments *arguments) {
  Proof *proof = &input->document.proof;
  Status status = input_needs_derivation(
      input_read_any_conclusion(input, arguments, arguments->operands.items[0], NULL));
  if (status == STATUS_OK)
    proof_assume_open(proof);
  if (status == STATUS_OK && input->claim == NONE)
    input->claim = proof_conclusion(proof);
  return status;
}

Status core_stream_run(const Arguments *arguments) {
  Input input = {0};
  Written written = {.proof = &input.document.proof};
  Error error;
  if (!check_usage(arguments, &written.kind, &error) ||
      !core_read_words(arguments, &written.words, &error))
    return report_error(&error);
  Status status = (arguments->operands.count ? read_proof : read_statement)(&input, arguments);
  written.claim = input.claim;
  if (status == STATUS_OK && !convert(arguments, &written, &error))
    status = report_error(&error);
  input_free(&input);
  return status;
}
