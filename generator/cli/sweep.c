#include "cli/input.h"
#include "cli/report.h"

static Status sweep(const Arguments *arguments, const Input *input) {
  Error error;
  Totals totals;
  totals_init(&totals, &input->space);
  mpz_t first, count;
  mpz_inits(first, count, NULL);
  bool ok = input_range(arguments, &input->space, first, count, &error) &&
            (mpz_fits_ulong_p(count) || FAIL(&error, STATUS_INPUT, "too many; give --count"));
  if (ok)
    totals_sweep_reference(&totals, &input->space, first, mpz_get_ui(count));
  Status status = ok ? report_totals(arguments, input->document.name, &input->space, &totals, NULL)
                     : report_error(&error);
  mpz_clears(first, count, NULL);
  totals_free(&totals);
  return status;
}

static Status run(const Arguments *arguments) {
  Input input;
  Status status = input_read_space(&input, arguments, arguments->operands.items[0]);
  if (status == STATUS_OK)
    status = sweep(arguments, &input);
  input_free(&input);
  return status;
}

const Command command_sweep = {
    .name = "sweep",
    .usage = "FILE [options]",
    .summary = "evaluate a space in C, assignment by assignment",
    .description = "Evaluates the grid on every assignment of a space, or of a range of it.\n",
    .examples = "dlds sweep proof.dot\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = (const Option[]){OPTION_SPACE, OPTIONS_ASSUME, OPTIONS_RANGE, OPTION_JSON, {0}},
    .run = run,
};
