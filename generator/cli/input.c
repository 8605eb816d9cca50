#include "cli/input.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/claim.h"
#include "cli/report.h"
#include "formats/nd/read.h"

static bool read_bytes(Text *content, const char *path, Trees *trees, Error *error) {
  if (trees && trees->spool.bytes) {
    text_append(content, trees->spool.bytes, trees->spool.length);
    return true;
  }
  bool ok = file_read(path, content, error);
  if (ok && trees && (!strcmp(path, "-") || !file_is_regular(path)))
    text_append(&trees->spool, content->bytes, content->length);
  return ok;
}

static bool read_document(Input *input, const Arguments *arguments, const char *path,
                          const char *claim, Text *source, Error *error) {
  Document *document = &input->document;
  Trees *trees = arguments->trees;
  uint64_t tree = trees ? trees->present : 0;
  Text content = {0};
  if (!option_number(arguments, "--tree", 1, UINT32_MAX, &tree, error))
    return false;
  if (!source && tree <= 1 && nd_read_large(&document->proof, path, &document->warnings))
    return true;
  bool ok = read_bytes(&content, path, trees, error);
  input->tree = tree;
  if (ok && source)
    text_append(source, content.bytes, content.length);
  ok = ok && document_parse_hinted(document, document->name, &content,
                                   (ReadHints){.conclusion = claim, .tree = tree}, error);
  text_free(&content);
  if (trees) {
    trees->count = document->trees;
    trees->line = document->line;
  }
  return ok;
}

bool input_load(Input *input, const Arguments *arguments, const char *path, Text *source,
                Error *error) {
  *input = (Input){.document.name = file_display_name(path), .claim = NONE};
  Document *document = &input->document;
  Statement statement;
  bool ok = statement_of_options(&statement, arguments, error) &&
            read_document(input, arguments, path, statement.claim, source, error);
  if (ok) {
    ok = statement_apply(&statement, document, &input->claim, error);
    report_warnings(&document->warnings);
  }
  statement_free(&statement);
  return ok;
}

Status input_read_any_conclusion(Input *input, const Arguments *arguments, const char *path,
                                 Text *source) {
  Error error;
  if (!input_load(input, arguments, path, source, &error)) {
    Status status = report_error(&error);
    if (strstr(path, "->") && access(path, F_OK))
      fputs("  this takes a proof; for a formula, start with dlds prove\n", stderr);
    return status;
  }
  return input->document.violation ? report_violation(arguments, &input->document, input->claim)
                                   : STATUS_OK;
}

static Status read_proof(Input *input, const Arguments *arguments, const char *path, Text *source) {
  Status status = input_read_any_conclusion(input, arguments, path, source);
  return status == STATUS_OK
             ? claim_judge(arguments, input->document.name, &input->document.proof, input->claim)
             : status;
}

Status input_read(Input *input, const Arguments *arguments, const char *path) {
  return read_proof(input, arguments, path, NULL);
}

Status input_read_space(Input *input, const Arguments *arguments, const char *path) {
  return input_read_source(input, arguments, path, NULL);
}

Status input_read_source(Input *input, const Arguments *arguments, const char *path, Text *source) {
  *input = (Input){0};
  Error error;
  SpaceKind kind = SPACE_ROUTES;
  const char *name = option_value(arguments, "--space");
  if (name && !space_parse_kind(name, &kind, &error))
    return report_error(&error);
  Status status = read_proof(input, arguments, path, source);
  if (status != STATUS_OK || space_build(&input->space, &input->document.proof, kind, &error))
    return status;
  error_prefix(&error, "%s: ", input->document.name);
  return report_error(&error);
}

bool input_range(const Arguments *arguments, const Space *space, mpz_t first, mpz_t count,
                 Error *error) {
  mpz_set_ui(first, 0);
  mpz_set(count, space->size);
  if (!option_count(arguments, "--from", first, error) ||
      !option_count(arguments, "--count", count, error))
    return false;
  if (mpz_cmp(first, space->size) >= 0) {
    Text size = {0};
    text_add_grouped(&size, space->size);
    error_set(error, STATUS_INPUT,
              "--from is past the end: the %s space has %s assignments, numbered from 0",
              space_name(space->kind), excerpt(size.bytes).text);
    text_free(&size);
    return false;
  }
  if (!mpz_sgn(count))
    return FAIL(error, STATUS_INPUT, "--count is at least 1");
  mpz_add(count, count, first);
  if (mpz_cmp(count, space->size) > 0)
    mpz_set(count, space->size);
  mpz_sub(count, count, first);
  return true;
}

void input_free(Input *input) {
  space_free(&input->space);
  document_free(&input->document);
}
