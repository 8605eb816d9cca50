#include <stdio.h>

#include "cli/board_options.h"
#include "cli/design_options.h"
#include "cli/folded.h"
#include "cli/report.h"

static Status generate(const Arguments *arguments, const BuildOptions *options) {
  if (option_given(arguments, "--folded"))
    return folded_generate(arguments, options);
  SpatialInput input;
  size_t files;
  Error error;
  Status status = spatial_input_read(&input, arguments);
  if (status == STATUS_OK) {
    if (spatial_generate(&input.spatial, options, &files, &error))
      printf("%s: %zu files; the Verilog is in rtl/\n"
             "  there, `make sim` tests it, and `make` builds a bitstream for %s\n",
             options->directory, files, options->board->name);
    else
      status = report_error(&error);
  }
  spatial_input_free(&input);
  return status;
}

static Status run(const Arguments *arguments) {
  Board board;
  BuildOptions options;
  Error error;
  bool ok = board_options_read(arguments, &board, &options, &error) &&
            folded_check_usage(arguments, &error);
  options.note = design_options_note;
  Status status = ok ? generate(arguments, &options) : report_error(&error);
  board_free(&board);
  return status;
}

const Command command_generate = {
    .name = "generate",
    .usage = "(FILE | --folded) -o DIR [options]",
    .summary = "write a self-contained Verilog project for a proof",
    .description =
        "Writes the Verilog, a testbench, constraints, a Yosys script and a Makefile.\n"
        "The project does not need dlds. A wrong proof gets one too: the generator\n"
        "matches the formulas and wires a wrong premise to `stray`, and the circuit\n"
        "selects routes, discharges, counts and rejects. Only --folded checks inferences\n"
        "on the chip. With a wrong --conclusion no project is made. Without --force,\n"
        "files that dlds did not write, or that you have edited, are never overwritten.\n",
    .examples = "dlds generate proof.dot -o project && make -C project sim\n"
                "dlds generate proof.dot --space wired --board hx8k -o wired\n"
                "dlds generate --folded -o folded\n",
    .least_operands = 0,
    .most_operands = 1,
    .options =
        (const Option[]){{"-o", "DIR", "the project's directory"},
                         OPTION_FOLDED,
                         OPTION_BUILT_ENGINE,
                         OPTION_BOARD,
                         {"--clock", "MHZ", "take the fastest clock up to this one (default: 24)"},
                         OPTION_SPACE,
                         OPTIONS_ASSUME,
                         OPTION_TREE,
                         OPTION_CONCLUSION,
                         OPTIONS_DESIGN,
                         OPTION_FORCE,
                         {0}},
    .run = run,
};
