#include "cli/batch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/file.h"
#include "check/claims.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/statement_options.h"
#include "results/table.h"

typedef struct {
  const Arguments *arguments;
  BatchJudge *judge;
  void *context;
  bool csv, json, plain;
  bool each_tree, many_trees; // the second: some file has had several
  bool rows;                  // more than one verdict is asked for, or a table
  size_t totals[STATUS_TOOL + 1];
} Batch;

static bool check_usage(const Arguments *arguments, size_t proofs, Error *error) {
  static const char *const rivals[][2] = {{"-q", "--json"},
                                          {"-q", "--csv"},
                                          {"--csv", "--json"},
                                          {"--claims", "--conclusion"},
                                          {"--claims", "--allow-open"}};
  for (size_t i = 0; i < COUNT_OF(rivals); i++)
    if (option_given(arguments, rivals[i][0]) && option_given(arguments, rivals[i][1]))
      return FAIL(error, STATUS_INPUT, "give %s or %s, not both", rivals[i][0], rivals[i][1]);
  size_t tables = 0;
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (!strcmp(given->name, "--claims") && tables++)
      return FAIL(error, STATUS_INPUT, "--claims is given twice; put the claims in one table");
    // A list of assumptions is read anew for each proof.
    if (proofs > 1 && !strcmp(given->name, "--assume") && !file_is_regular(given->value) &&
        (!strcmp(given->value, "-") || !access(given->value, F_OK)))
      return FAIL(error, STATUS_INPUT, "%s: with several proofs, --assume needs a regular file",
                  file_display_name(given->value));
  }
  return claim_check_usage(arguments, error);
}

static void print_row(const Batch *batch, const char *name, const Trees *trees,
                      const Outcome *outcome, Status status) {
  bool unusable = batch->rows && status > STATUS_REJECTED;
  if (batch->plain && unusable) {
    report_name(stdout, name, trees->count, trees->line);
    puts(": unusable");
  }
  if (!(batch->csv || batch->json) || !(unusable || outcome->result))
    return;
  json_t *row = outcome->result ? json_incref(outcome->result) : json_object();
  if (unusable)
    json_set_unusable(row, &outcome->error);
  if (batch->rows)
    json_set_file(row, name);
  if (trees->line)
    json_object_update_new(row, json_pack("{sI sI}", "tree", (json_int_t)trees->present, "line",
                                          (json_int_t)trees->line));
  if (batch->csv) {
    Text text = {0};
    table_add_row(&text, row);
    fputs(text.bytes, stdout);
    text_free(&text);
    json_decref(row);
  } else {
    report_json(row);
  }
}

static Status judge_under(const Batch *batch, const char *path, const Claimed *claimed,
                          Trees *trees) {
  if (claimed && claimed->problem) {
    Error error;
    error_set(&error, STATUS_INPUT, "%s: %s", file_display_name(path), claimed->problem);
    return report_error(&error);
  }
  Arguments own = {.command = batch->arguments->command,
                   .operands = batch->arguments->operands,
                   .trees = batch->each_tree ? trees : NULL};
  for (size_t i = 0; i < batch->arguments->given.count; i++) {
    Given given = batch->arguments->given.items[i];
    if (!strcmp(given.name, "--csv"))
      given.name = "--json";
    else if (claimed && !strcmp(given.name, "--claims"))
      given = (Given){"--conclusion", claimed->claim};
    PUSH(own.given, given);
  }
  Status status = batch->judge(batch->context, &own, path);
  free(own.given.items);
  return status;
}

static void judge_file(Batch *batch, const char *path, const Claimed *claimed) {
  Trees trees = {0};
  do {
    Outcome outcome = {0};
    trees.present++;
    report_keep(&outcome);
    Status status = judge_under(batch, path, claimed, &trees);
    report_keep(NULL);
    batch->many_trees |= trees.count > 1;
    batch->rows |= batch->many_trees;
    print_row(batch, file_display_name(path), &trees, &outcome, status);
    json_decref(outcome.result);
    batch->totals[status]++;
    fflush(stdout);
  } while (trees.present < trees.count);
  text_free(&trees.spool);
}

static bool read_claims(Claims *claims, const Arguments *arguments, size_t first, Error *error) {
  const char *path = option_value(arguments, "--claims");
  Text content = {0};
  bool ok = !path || (file_read_text(path, &content, error) &&
                      claims_read(claims, path, content.bytes, arguments->operands.items + first,
                                  arguments->operands.count - first, error));
  text_free(&content);
  if (ok)
    report_warnings(&claims->warnings);
  return ok;
}

static Status conclude(const Batch *batch) {
  const size_t *totals = batch->totals;
  size_t unusable = totals[STATUS_INPUT] + totals[STATUS_TOOL];
  size_t all = totals[STATUS_OK] + totals[STATUS_REJECTED] + unusable;
  if (batch->rows && batch->plain)
    printf("%zu %s%s: %zu accepted, %zu rejected, %zu unusable\n", all,
           batch->many_trees ? "proof" : "file", all == 1 ? "" : "s", totals[STATUS_OK],
           totals[STATUS_REJECTED], unusable);
  Status worst = STATUS_TOOL;
  while (worst > STATUS_OK && !totals[worst])
    worst--;
  return worst;
}

static Status run(Batch batch, size_t first) {
  const Arguments *arguments = batch.arguments;
  size_t count = arguments->operands.count - first;
  Claims claims = {0};
  Error error;
  if (!check_usage(arguments, count, &error) || !read_claims(&claims, arguments, first, &error)) {
    claims_free(&claims);
    return report_error(&error);
  }
  batch.csv = option_given(arguments, "--csv");
  batch.json = option_given(arguments, "--json");
  batch.plain = !batch.csv && !batch.json && !option_given(arguments, "-q");
  batch.rows = count > 1 || batch.csv || claims.count;
  if (batch.csv)
    fputs(TABLE_HEADER, stdout);
  for (size_t i = 0; i < count && !interrupted() && !ferror(stdout); i++)
    judge_file(&batch, arguments->operands.items[first + i],
               claims.count ? &claims.of_proof[i] : NULL);
  claims_free(&claims);
  return conclude(&batch);
}

Status batch_run(const Arguments *arguments, size_t first, BatchJudge *judge, void *context) {
  return run((Batch){arguments, judge, .context = context}, first);
}

Status batch_run_trees(const Arguments *arguments, BatchJudge *judge, void *context) {
  return run((Batch){arguments, judge, context, .each_tree = !option_given(arguments, "--tree")},
             0);
}
