#include <stdio.h>
#include <stdlib.h>

#include "cli/board_options.h"
#include "cli/design_options.h"
#include "cli/folded.h"
#include "cli/progress.h"
#include "cli/report.h"

static void print_json(const Bitstream *bitstream, const Board *board, const Pace *pace,
                       const Capacity *capacity) {
  Text path = {0};
  text_add_printable(&path, bitstream->path, SIZE_MAX);
  json_t *object =
      json_pack("{ss ss sI sI sI sI sf sf}", "bitstream", path.bytes, "board", board->name,
                "logic_cells", (json_int_t)bitstream->logic_cells, "logic_cells_available",
                (json_int_t)board->logic_cells, "ram_blocks", (json_int_t)bitstream->ram_blocks,
                "spram_blocks", (json_int_t)bitstream->spram_blocks, "clock_mhz",
                bitstream->clock.hz / 1e6, "fmax_mhz", bitstream->fmax_hz / 1e6);
  json_object_set_new(object, "assignments_per_clock",
                      !pace                           ? json_null()
                      : pace->per_clock < pace->lanes ? json_real(pace->per_clock)
                                                      : json_integer(pace->lanes));
  if (pace)
    json_object_set_new(object, "lanes", json_integer(pace->lanes));
  if (capacity)
    folded_add_capacity(object, capacity);
  json_dumpf(object, stdout, JSON_REAL_PRECISION(9));
  putchar('\n');
  json_decref(object);
  text_free(&path);
}

static void describe_sweep(Text *text, const Space *space, const Pace *pace, double clock_hz) {
  double rate = pace->per_clock * clock_hz;
  text_format(text, "  sweep: %.4g %s%s per clock", pace->per_clock,
              space->kind == SPACE_ROUTES ? "route" : "assignment", pace->lanes == 1 ? "" : "s");
  if (pace->per_clock < pace->lanes)
    text_format(text, " in %u lanes", pace->lanes);
  text_add(text, ", so ");
  describe_rate(text, rate);
  text_add(text, " a second");
  if (mpz_cmp_d(space->size, rate) > 0) {
    text_add(text, ", and ");
    describe_duration(text, space->size, rate);
    text_add(text, " for the space");
  }
  text_add(text, "\n");
}

// A spatial design has a space and a pace, and a folded one a capacity instead.
static void print_result(const Arguments *arguments, const BuildOptions *options,
                         const Bitstream *bitstream, const Space *space, const Pace *pace,
                         const Capacity *capacity) {
  const Board *board = options->board;
  if (option_given(arguments, "--json")) {
    print_json(bitstream, board, pace, capacity);
    return;
  }
  Text text = {0};
  text_format(&text, "%s: a bitstream for %s\n  area:  %u of %u logic cells", bitstream->path,
              board->name, bitstream->logic_cells, board->logic_cells);
  if (bitstream->ram_blocks)
    text_format(&text, ", %u of %u RAM blocks", bitstream->ram_blocks, board->ram_blocks);
  if (bitstream->spram_blocks)
    text_format(&text, ", %u of %u SPRAM blocks", bitstream->spram_blocks, board->spram_blocks);
  text_format(&text, "\n  clock: %g MHz; timing is met up to %.2f MHz\n", bitstream->clock.hz / 1e6,
              bitstream->fmax_hz / 1e6);
  if (space)
    describe_sweep(&text, space, pace, bitstream->clock.hz);
  else
    folded_describe(&text, capacity);
  text_add(&text, "  next:  dlds flash ");
  describe_shell_word(&text, options->directory);
  text_add(&text, ", or with no board dlds run ");
  describe_shell_word(&text, options->directory);
  printf("%s%s --simulate\n", text.bytes, space ? "" : " FILE");
  text_free(&text);
}

static Status build_spatial(const Arguments *arguments, const BuildOptions *options) {
  SpatialInput input;
  Bitstream bitstream = {0};
  Pace pace;
  Error error;
  Status status = spatial_input_read(&input, arguments);
  if (status == STATUS_OK) {
    if (spatial_build(&bitstream, &pace, &input.spatial, options, &error))
      print_result(arguments, options, &bitstream, input.spatial.space, &pace, NULL);
    else
      status = report_error(&error);
  }
  free(bitstream.path);
  spatial_input_free(&input);
  return status;
}

static Status build_folded(const Arguments *arguments, const BuildOptions *options) {
  Capacity capacity;
  Bitstream bitstream;
  Error error;
  if (!folded_capacity(&capacity, arguments, options->board, &error) ||
      !folded_project(&capacity, &bitstream, options, &error))
    return report_error(&error);
  print_result(arguments, options, &bitstream, NULL, NULL, &capacity);
  free(bitstream.path);
  return STATUS_OK;
}

static Status run(const Arguments *arguments) {
  Board board;
  BuildOptions options;
  Error error;
  bool ok = board_options_read(arguments, &board, &options, &error) &&
            folded_check_usage(arguments, &error);
  options.note = design_options_note;
  Status status = !ok                                   ? report_error(&error)
                  : option_given(arguments, "--folded") ? build_folded(arguments, &options)
                                                        : build_spatial(arguments, &options);
  board_free(&board);
  return status;
}

const Command command_build = {
    .name = "build",
    .usage = "(FILE | --folded) --board BOARD -o DIR [options]",
    .summary = "make a bitstream that sweeps a proof on an FPGA board",
    .description =
        "Writes the project of dlds generate, and runs Yosys, nextpnr and the packer in\n"
        "it. The clock is the fastest that meets timing, and a large routes space\n"
        "gets as many lanes as fit. In any space, --lanes max takes those that give the\n"
        "highest rate. A design that does not fit or misses timing is exit status 3,\n"
        "and leaves no bitstream. A wrong proof gets one: the generator matches the\n"
        "formulas and wires a wrong premise to `stray`, and the circuit selects routes,\n"
        "discharges, counts and rejects. Only --folded checks inferences on the chip.\n"
        "With a wrong --conclusion no project is made.\n",
    .examples = "dlds build proof.dot --board icebreaker -o out\n"
                "dlds build graph.dot --assume graph.assume --board hx8k --clock 48 -o out\n"
                "dlds build proof.xml --space wired --lanes max --board my.board -o out --json\n"
                "dlds build --folded --board icebreaker -o folded\n"
                "dlds build --folded --engine pass --board hx8k -o pass\n",
    .least_operands = 0,
    .most_operands = 1,
    .options = (const Option[]){{"-o", "DIR", "the project's directory"},
                                OPTION_FOLDED,
                                OPTION_BUILT_ENGINE,
                                OPTION_BOARD,
                                {"--clock", "MHZ", "take the fastest clock up to this one"},
                                OPTION_SPACE,
                                OPTIONS_ASSUME,
                                OPTION_TREE,
                                OPTION_CONCLUSION,
                                OPTIONS_DESIGN,
                                OPTION_FORCE,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
