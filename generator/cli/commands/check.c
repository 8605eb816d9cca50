#include <limits.h>
#include <stdio.h>

#include "check/check.h"
#include "cli/batch.h"
#include "cli/input.h"
#include "cli/report.h"
#include "results/faults.h"

static void suggest_drawing(Text *text, const Arguments *arguments, const char *path) {
  text_add(text, "  see it: dlds draw ");
  describe_shell_word(text, path);
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    text_format(text, *given->value ? " %s " : " %s", given->name);
    if (*given->value)
      describe_shell_word(text, given->value);
  }
  if (arguments->trees && arguments->trees->count > 1)
    text_format(text, " --tree %zu", arguments->trees->present);
  text_add(text, " --witness -o failure.svg\n");
}

static void print_plain(const Arguments *arguments, const char *path, const Document *document,
                        const Check *check) {
  const Proof *proof = &document->proof;
  const Verdict *verdict = &check->verdict;
  Text text = {0};
  report_name(stdout, document->name, document->trees, document->line);
  text_format(&text, ": %s: ", check->accepted ? "accepted" : "rejected");
  if (!check->claim_met) {
    claim_explain(&text, proof, check->claim);
    text_add(&text, verdict->accepted ? "\n  for its own conclusion, " : "\n  besides, ");
  }
  describe_routes(&text, verdict->routes, verdict->ill_formed, verdict->undischarged);
  if (!verdict->accepted) {
    describe_faults(&text, proof, &check->witness);
    suggest_drawing(&text, arguments, path);
  }
  state_in_text(&text, json_of_conclusion(proof), CHECKER_HOST);
  text_format(&text, "  formulas: %u, height: %u, cells: ", proof_width(proof),
              proof->derivation.height);
  size_t cells;
  if (derivation_count_cells(&proof->derivation, &cells))
    text_format(&text, "%zu, tree nodes: ", cells);
  else
    text_add(&text, "past the limit for a grid, tree nodes: ");
  text_add_grouped(&text, verdict->tree_nodes);
  text_add(&text, "\n");
  describe_open(&text, proof, verdict->open);
  fputs(text.bytes, stdout);
  text_free(&text);
}

static Status check_file(void *context, const Arguments *arguments, const char *path) {
  (void)context;
  Input input;
  Status status = input_read_any_conclusion(&input, arguments, path, NULL);
  if (status == STATUS_OK) {
    Check check;
    text_clear(&input.document.warnings);
    check_run(&check, &input.document, input.claim);
    report_warnings(&input.document.warnings);
    if (option_given(arguments, "--json"))
      report_json(check_json(&check));
    else if (!option_given(arguments, "-q"))
      print_plain(arguments, path, &input.document, &check);
    status = check.accepted ? STATUS_OK : STATUS_REJECTED;
    check_free(&check);
  }
  input_free(&input);
  return status;
}

static Status run(const Arguments *arguments) {
  return batch_run_trees(arguments, check_file, NULL);
}

const Command command_check = {
    .name = "check",
    .usage = "FILE... [options]",
    .summary = "say whether a proof is correct and, if not, where it fails",
    .description =
        "Checks every inference and every discharge, without unfolding shared parts.\n"
        "A proof is accepted when no route passes a wrong inference or leaves a\n"
        "hypothesis open that is not assumed. With --conclusion it must also be a proof\n"
        "of that formula, and the file's own assumptions count for nothing. Of several\n"
        "files each gets its verdict, and the exit status is the highest of theirs.\n",
    .examples = "dlds check proof.dot\n"
                "dlds check graph.dot --assume graph.assume --json\n"
                "dlds check -q --conclusion '(A -> B) -> A -> B' answers/*.dot\n"
                "dlds check answers/* --claims claims.csv --csv >marks.csv\n",
    .least_operands = 1,
    .most_operands = UINT_MAX,
    .options = (const Option[]){OPTION_CONCLUSION,
                                OPTIONS_ASSUME,
                                OPTION_TREE,
                                {"-q", NULL, "print no verdict; the exit status gives it"},
                                OPTION_JSON,
                                OPTIONS_BATCH,
                                {0}},
    .run = run,
};
