#include <stdio.h>

#include "cli/design_options.h"
#include "cli/input.h"
#include "cli/report.h"
#include "fpga/flow.h"

static bool generate(const Arguments *arguments, const Space *space, Error *error) {
  const char *directory;
  DesignOptions options;
  if (!option_require(arguments, "-o", &directory, error) ||
      !design_options_read(arguments, &options, error))
    return false;
  Project project = {0};
  Design design;
  bool ok = design_emit(&design, space, options, &project, error);
  if (ok) {
    flow_add_testbench(&project, &design);
    flow_add_makefile(&project);
    ok = project_write(&project, directory, error);
  }
  if (ok)
    printf("%s: %zu files; the Verilog is in rtl/, and `make sim` there tests it\n", directory,
           project.count);
  design_free(&design);
  project_free(&project);
  return ok;
}

static Status run(const Arguments *arguments) {
  Input input;
  Error error;
  Status status =
      input_needs_derivation(input_read_space(&input, arguments, arguments->operands.items[0]));
  if (status == STATUS_OK && !generate(arguments, &input.space, &error))
    status = report_error(&error);
  input_free(&input);
  return status;
}

const Command command_generate = {
    .name = "generate",
    .usage = "FILE -o DIR [options]",
    .summary = "write a self-contained Verilog project for a proof",
    .description = "Writes the Verilog, a testbench, constraints, a Yosys script and a Makefile.\n"
                   "The project does not need dlds. A wrong proof gets one too: it is the circuit\n"
                   "that rejects it. Files that dlds did not write, or that you have edited, are\n"
                   "never overwritten.\n",
    .examples = "dlds generate proof.dot -o project && make -C project sim\n"
                "dlds generate proof.dot --space wired -o wired\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = (const Option[]){{"-o", "DIR", "the project's directory"},
                                OPTION_SPACE,
                                OPTIONS_ASSUME,
                                OPTIONS_DESIGN,
                                {0}},
    .run = run,
};
