#include "fpga/bitstream.h"

#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "fpga/toolchain.h"
#include "simulation/makefile.h"

enum { MODEST_HZ = 24000000 };

// Placement seldom succeeds on a part that is fuller than this.
#define FULLEST 0.95

typedef struct {
  Project *project;
  json_t *details;
  const BuildOptions *options;
  uint64_t digest;
} Job;

static bool exists_in(const char *directory, const char *name) {
  char *path = format_string("%s/%s", directory, name);
  bool exists = !access(path, F_OK);
  free(path);
  return exists;
}

static void remove_in(const char *directory, const char *name) {
  char *path = format_string("%s/%s", directory, name);
  unlink(path);
  free(path);
}

static void remove_bitstream(const char *directory) {
  if (!exists_in(directory, RECORD_FILE))
    return;
  remove_in(directory, top_bitstream(FAMILY_ICE40));
  remove_in(directory, top_bitstream(FAMILY_ECP5));
}

static bool write_project(const Job *job, const Clock *clock, const char *bitstream, Error *error) {
  const char *directory = job->options->directory;
  if (exists_in(directory, "obj") && !exists_in(directory, ".dlds-files"))
    return FAIL(error, STATUS_INPUT,
                "%s/obj: dlds did not make this, and a project keeps its own outputs there\n"
                "  choose another directory",
                directory);
  top_set_clock(job->project, job->options->board, clock);
  record_add(job->project, job->options->board, clock, job->digest, job->details, bitstream);
  if (!(job->options->force ? project_write_forced : project_write)(job->project, directory, error))
    return false;
  if (!bitstream)
    remove_bitstream(directory);
  return true;
}

bool bitstream_prepare(Project *project, const Core *core, json_t *details,
                       const BuildOptions *options, Error *error) {
  Job job = {project, details, options, top_emit(project, options->board, core)};
  Clock clock =
      pll_at_most(options->board, options->clock_hz > 0 ? options->clock_hz : (double)MODEST_HZ);
  return write_project(&job, &clock, NULL, error);
}

void bitstream_note(const BuildOptions *options, const char *format, ...) {
  char step[200];
  va_list values;
  va_start(values, format);
  vsnprintf(step, sizeof step, format, values);
  va_end(values);
  if (options->note)
    options->note(step);
}

static bool make(const Job *job, const char *target, Error *error) {
  char *log = format_string("%s/obj", job->options->directory);
  bool ok = directory_make(log, error);
  free(log);
  log = format_string("%s/obj/make.log", job->options->directory);
  ok = ok && makefile_run(job->options->directory, (const char *[]){target, NULL}, log, error);
  free(log);
  return ok;
}

static bool synthesise(const Job *job, const Clock *clock, Error *error) {
  if (!toolchain_require(job->options->board, error) || !write_project(job, clock, NULL, error))
    return false;
  bitstream_note(job->options, "synthesising");
  return make(job, "obj/core.json", error) || FAIL_WITHIN(error, "synthesis failed: ");
}

static Layout read_layout(const Job *job, const char *log, Bitstream *bitstream) {
  char *path = format_string("%s/%s", job->options->directory, log);
  Layout layout = toolchain_read_log(path);
  free(path);
  bitstream->logic_cells = layout.logic_cells;
  bitstream->ram_blocks = layout.ram_blocks;
  bitstream->spram_blocks = layout.spram_blocks;
  bitstream->too_large = layout.too_large;
  bitstream->fmax_hz = layout.fmax_hz;
  return layout;
}

bool bitstream_measure(Bitstream *bitstream, Project *project, const Core *core, json_t *details,
                       const BuildOptions *options, Error *error) {
  Job job = {project, details, options, top_emit(project, options->board, core)};
  *bitstream = (Bitstream){.clock = pll_at_most(options->board, MODEST_HZ)};
  if (!synthesise(&job, &bitstream->clock, error) || !make(&job, "obj/packed.log", error))
    return false;
  read_layout(&job, "obj/packed.log", bitstream);
  return true;
}

static void describe_resources(Text *text, uint32_t cells, uint32_t ram, bool with_ram) {
  mpz_t number;
  mpz_init_set_ui(number, cells);
  text_add_grouped(text, number);
  mpz_clear(number);
  text_add(text, " logic cells");
  if (with_ram)
    text_format(text, " and %u RAM blocks", ram);
}

static void suggest_board(Text *text, const Bitstream *needs, bool estimated, const Board *own) {
  Boards boards = boards_built_in();
  const Board *board = boards.items, *end = board + boards.count;
  uint64_t ram_bits = (uint64_t)needs->ram_blocks * own->ram_block_bits;
  while (board < end &&
         (board->logic_cells <= own->logic_cells ||
          board->logic_cells * FULLEST < needs->logic_cells * (estimated ? 2. : 1.) ||
          (uint64_t)board->ram_blocks * board->ram_block_bits < ram_bits))
    board++;
  if (board == end) {
    text_format(text, "\n  no built-in board %s large enough", estimated ? "is sure to be" : "is");
  } else {
    text_format(text, "\n  --board %s %s do: it has ", board->name, estimated ? "may" : "would");
    describe_resources(text, board->logic_cells, board->ram_blocks, needs->ram_blocks);
  }
  boards_free(&boards);
}

bool bitstream_refuse(const Bitstream *needs, bool estimated, const BuildOptions *options,
                      Error *error) {
  const Board *board = options->board;
  if (exists_in(options->directory, RECORD_FILE) && directory_lock(options->directory, &(Error){0}))
    remove_bitstream(options->directory);
  Text text = {0};
  text_format(&text, "the design does not fit %s: it needs %s", board->name,
              estimated ? "at least " : "");
  describe_resources(&text, needs->logic_cells, needs->ram_blocks, needs->ram_blocks);
  text_add(&text, ", and the part has ");
  describe_resources(&text, board->logic_cells, board->ram_blocks, needs->ram_blocks);
  if (needs->logic_cells <= board->logic_cells && needs->ram_blocks <= board->ram_blocks)
    text_add(&text, "\n  nextpnr found no placement; obj/nextpnr.log says why");
  suggest_board(&text, needs, estimated, board);
  error_set(error, STATUS_TOOL, "%s", text.bytes);
  text_free(&text);
  return false;
}

static bool fail_timing(const Bitstream *bitstream, const Board *board, Error *error) {
  Clock slower = pll_at_most(board, bitstream->fmax_hz);
  char *advice = slower.hz <= bitstream->fmax_hz
                     ? format_string("--clock %g would do, and is what dlds picks without --clock",
                                     slower.hz / 1e6)
                     : format_string("the board's slowest clock is %g MHz", slower.hz / 1e6);
  error_set(error, STATUS_TOOL,
            "the design misses timing on %s: it needs %g MHz, and reaches %.2f MHz\n  %s\n"
            "  of the built-in boards, hx8k and the ulx3s have the fastest logic",
            board->name, bitstream->clock.hz / 1e6, bitstream->fmax_hz / 1e6, advice);
  free(advice);
  return false;
}

// Missed timing is a result here, and not a failure.
static bool place_and_route(const Job *job, Bitstream *bitstream, bool *met, Error *error) {
  if (!write_project(job, &bitstream->clock, NULL, error) || !make(job, "obj/top.json", error))
    return false;
  if (bitstream->fmax_hz > 0)
    bitstream_note(job->options, "the layout reaches %.2f MHz; placing and routing for %g MHz",
                   bitstream->fmax_hz / 1e6, bitstream->clock.hz / 1e6);
  else
    bitstream_note(job->options, "placing and routing for %g MHz%s", bitstream->clock.hz / 1e6,
                   job->options->clock_hz > 0 || !job->options->board->pll
                       ? ""
                       : ", to find the fastest clock");
  if (!exists_in(job->options->directory, "obj/nextpnr.log"))
    remove_in(job->options->directory, "obj/routed.txt");
  bool made = make(job, "obj/routed.txt", error);
  Layout layout = read_layout(job, "obj/nextpnr.log", bitstream);
  if (!made && layout.too_large)
    return bitstream_refuse(bitstream, false, job->options, error);
  if (!made && !layout.missed_timing)
    return FAIL_WITHIN(error, "place and route failed: ");
  *met = made && bitstream->fmax_hz >= bitstream->clock.hz;
  return bitstream->fmax_hz > 0 ||
         FAIL(error, STATUS_TOOL, "%s/obj/nextpnr.log gives no clock frequency",
              job->options->directory);
}

// A new clock leaves the netlist's wiring, and so the layout, as it was. The first run therefore
// finds fmax and the second meets it; the loop is for a nextpnr whose layout does change.
static bool close_timing(const Job *job, Bitstream *bitstream, Error *error) {
  const Board *board = job->options->board;
  for (double ceiling = board->fastest_hz;;) {
    bool met = false;
    if (!place_and_route(job, bitstream, &met, error))
      return false;
    if (!met)
      ceiling = bitstream->clock.hz - 1;
    Clock next = pll_at_most(board, bitstream->fmax_hz < ceiling ? bitstream->fmax_hz : ceiling);
    if (job->options->clock_hz > 0 || next.hz == bitstream->clock.hz)
      return met || fail_timing(bitstream, board, error);
    bitstream->clock = next;
  }
}

// An earlier build of the same design is the best guess, and make may have nothing left to do.
static Clock first_clock(const Job *job) {
  const BuildOptions *options = job->options;
  Record earlier;
  bool same = record_read(&earlier, options->directory, &(Error){0}) && earlier.bitstream &&
              earlier.digest == job->digest;
  double guess = same ? earlier.clock_hz : options->board->fastest_hz;
  record_free(&earlier);
  return pll_at_most(options->board, options->clock_hz > 0 ? options->clock_hz : guess);
}

bool bitstream_build(Bitstream *bitstream, Project *project, const Core *core, json_t *details,
                     const BuildOptions *options, Error *error) {
  Job job = {project, details, options, top_emit(project, options->board, core)};
  const char *file = top_bitstream(options->board->family);
  *bitstream = (Bitstream){.clock = first_clock(&job)};
  if (!synthesise(&job, &bitstream->clock, error) || !close_timing(&job, bitstream, error) ||
      !(make(&job, file, error) || FAIL_WITHIN(error, "packing failed: ")) ||
      !write_project(&job, &bitstream->clock, file, error))
    return false;
  bitstream->path = format_string("%s%s%s", options->directory,
                                  ends_with(options->directory, "/") ? "" : "/", file);
  return true;
}
