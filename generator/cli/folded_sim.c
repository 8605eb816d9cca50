// dlds sim --folded.
#include <inttypes.h>
#include <string.h>

#include "cli/batch.h"
#include "cli/board_options.h"
#include "cli/folded.h"
#include "cli/folded_pass.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/waves.h"
#include "folded/pass_model.h"

enum { MOST_TRACED_CLOCKS = 200000 }; // their waveform stays within MAX_FILE_BYTES

typedef struct {
  Board board;
  Capacity capacity;
  bool traced, opened;
  PassModel model;
  Error unusable; // why the model did not open, unless its status is STATUS_OK
} Simulator;

static bool is_taken(const Given *given) {
  static const char *const taken[] = {"--folded",     "--board", "--engine",     "--assume",
                                      "--allow-open", "--tree",  "--conclusion", "--vcd",
                                      "--force",      "--json",  "--csv",        "--claims"};
  for (size_t i = 0; i < COUNT_OF(taken); i++)
    if (!strcmp(given->name, taken[i]))
      return true;
  return !strcmp(given->name, "--simulator") && !strcmp(given->value, "verilator");
}

static bool check_usage(const Arguments *arguments, Error *error) {
  for (size_t i = 0; i < arguments->given.count; i++)
    if (!is_taken(&arguments->given.items[i]))
      return FAIL(error, STATUS_INPUT,
                  "%s does not go with --folded, which takes the whole pass under Verilator",
                  arguments->given.items[i].name);
  if (option_given(arguments, "--vcd") && arguments->operands.count > 1)
    return FAIL(error, STATUS_INPUT, "--vcd goes with one proof");
  return waves_check_option(arguments, error);
}

static bool plan(const Simulator *simulator, PassJob *job, Error *error) {
  return pass_job_plan(job, &simulator->capacity.pass, error) &&
         (!simulator->traced || job->stream.work.clocks <= MOST_TRACED_CLOCKS ||
          FAIL(error, STATUS_INPUT,
               "its pass may take %" PRIu64 " clocks, and --vcd keeps at most %d",
               job->stream.work.clocks, MOST_TRACED_CLOCKS));
}

// A model that did not compile for one proof is not tried again for the next.
static bool open_model(Simulator *simulator, Error *error) {
  if (!simulator->opened &&
      !pass_model_open(&simulator->model, &simulator->capacity.pass, simulator->traced, error))
    simulator->unusable = *error;
  simulator->opened = true;
  *error = simulator->unusable;
  return simulator->unusable.status == STATUS_OK;
}

static bool write_waves(Simulator *simulator, const Arguments *arguments, Error *error) {
  Text waves = {0};
  bool ok = pass_model_waves(&simulator->model, &waves, error) &&
            output_write_option(arguments, "--vcd", &waves, error);
  text_free(&waves);
  return ok;
}

static Status simulate(Simulator *simulator, PassJob *job) {
  Error error;
  if (!plan(simulator, job, &error))
    return pass_job_fail(job, &error);
  if (!open_model(simulator, &error))
    return report_error(&error);
  Watcher watcher = pass_job_watch(job);
  bool ok = pass_model_run(&simulator->model, &job->answer, &job->stream, &watcher, &error);
  progress_end(&job->progress);
  if (!ok || (simulator->traced && !write_waves(simulator, job->arguments, &error)))
    return report_error(&error);
  const char *board = simulator->board.name;
  return pass_job_conclude(job,
                           json_pack("{ss ss sI}", "board", board, "simulator", "verilator",
                                     "slowest_step_clocks", (json_int_t)job->answer.slowest_step),
                           format_string("the engine for %s, under Verilator", board));
}

static Status simulate_file(void *simulator, const Arguments *arguments, const char *path) {
  PassJob job;
  Status status = pass_job_read(&job, arguments, path);
  if (status != STATUS_OK)
    return status;
  status = simulate(simulator, &job);
  pass_job_free(&job);
  return status;
}

Status folded_sim(const Arguments *arguments) {
  Error error;
  if (!check_usage(arguments, &error))
    return report_error(&error);
  Simulator simulator = {.traced = option_given(arguments, "--vcd")};
  Status status = board_option_load(arguments, &simulator.board, &error) &&
                          folded_capacity(&simulator.capacity, arguments, &simulator.board, &error)
                      ? batch_run(arguments, 0, simulate_file, &simulator)
                      : report_error(&error);
  pass_model_close(&simulator.model);
  board_free(&simulator.board);
  interrupt_finish();
  return status;
}
