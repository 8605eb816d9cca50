#include "sweep/count/count.h"

#include <stdio.h>

#include "cli/input.h"
#include "cli/report.h"

static Status count(const Arguments *arguments, const Input *input) {
  Error error;
  Totals totals;
  totals_init(&totals, &input->space);
  Status status;
  if (count_space(&totals, &input->space, &error)) {
    status =
        report_sweep(arguments, input->document.name, CHECKER_HOST, &input->space, &totals, NULL);
  } else {
    error_prefix(&error, "%s: ", input->document.name);
    status = report_error(&error);
    fputs("  to learn whether the proof is correct: dlds check\n"
          "  for the totals of a part: dlds sweep with --from and --count\n"
          "  to look for a genuine assignment: dlds export --format cnf --query genuine\n",
          stderr);
  }
  totals_free(&totals);
  return status;
}

static Status run(const Arguments *arguments) {
  Input input;
  Status status = input_read_space(&input, arguments, arguments->operands.items[0]);
  if (status == STATUS_OK)
    status = count(arguments, &input);
  input_free(&input);
  return status;
}

const Command command_count = {
    .name = "count",
    .usage = "FILE [options]",
    .summary = "give the exact totals of a whole space, without sweeping",
    .description = "Counts what a sweep of the whole space would find. Routes are counted on the\n"
                   "shared derivation. The paper and wired spaces are counted row by row, up to\n"
                   "2^20 states in a row and 2^26 steps between states: about a dozen formulas.\n"
                   "The witness is a failing assignment, though not always the first.\n",
    .examples = "dlds count proof.xml\n"
                "dlds count proof.xml --space paper --json\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        (const Option[]){
            OPTION_SPACE, OPTION_CONCLUSION, OPTIONS_ASSUME, OPTION_TREE, OPTION_JSON, {0}},
    .run = run,
};
