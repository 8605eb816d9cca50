#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "cli/batch.h"
#include "cli/design_options.h"
#include "cli/folded.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/paths_options.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/waves.h"
#include "simulation/simulate.h"
#include "sweep/crosscheck.h"

// The default limit keeps a run to a minute or so: it is the work, in cells simulated, that each
// simulator gets through in that time.
static uint64_t default_limit(const Space *space, const SimulationOptions *options) {
  uint64_t work = options->vcd ? 1 << 18 : options->icarus ? 1 << 20 : 1 << 27;
  uint64_t cells = space->kind == SPACE_ROUTES ? space->proof->derivation.cells.count
                                               : grid_moves(&space->grid) + 1;
  uint64_t limit = work / cells;
  return limit < 1024 ? 1024 : limit > 1 << 20 ? 1 << 20 : limit;
}

static bool read_options(const Arguments *arguments, SimulationOptions *options, Error *error) {
  const char *simulator = option_value(arguments, "--simulator");
  *options = (SimulationOptions){.icarus = simulator && !strcmp(simulator, "icarus"),
                                 .vcd = option_given(arguments, "--vcd")};
  if (!waves_check_option(arguments, error))
    return false;
  return !simulator || options->icarus || !strcmp(simulator, "verilator") ||
         FAIL(error, STATUS_INPUT, "no simulator is called '%s'; there are verilator and icarus",
              excerpt(simulator).text);
}

typedef struct {
  Samples samples;
  bool sampled;
  uint64_t seed;
} Plan;

// The circuit has only so many bits for a target and for a label.
static bool check_fit(const PathsList *list, const Grid *grid, Error *error) {
  for (size_t i = 0; i < list->moves.count; i++) {
    Move move = list->moves.items[i];
    if ((uint64_t)move.target >> grid_target_bits(grid) ||
        (uint64_t)move.label >> grid_label_bits(grid))
      return FAIL(error, STATUS_INPUT,
                  "line %u, column %zu, step %zu: %u:%u does not fit the circuit's %u bits of "
                  "target and %u of label",
                  list->lines.items[i / grid_moves(grid)], i / grid->height % grid->width + 1,
                  i % grid->height + 1, move.target, move.label, grid_target_bits(grid),
                  grid_label_bits(grid));
  }
  return true;
}

static bool plan_paths(Plan *plan, const Arguments *arguments, const Design *design, Error *error) {
  const Space *space = design->space;
  if (space->kind == SPACE_ROUTES || option_given(arguments, "--from") ||
      option_given(arguments, "--count"))
    return FAIL(error, STATUS_INPUT,
                "given paths go with --space paper, and without --from or --count");
  PathsList list = {0};
  bool ok = paths_options_read(arguments, &space->grid, &list, error) &&
            check_fit(&list, &space->grid, error);
  for (size_t i = 0; ok && i < paths_count(&list); i++) {
    const Move *paths = paths_at(&list, &space->grid, i);
    ok = design_check_paths(design, paths, list.lines.items[i], error);
    samples_add_paths(&plan->samples, &space->grid, paths);
  }
  paths_list_free(&list);
  // As many given paths as the space has assignments would look like a whole sweep.
  return ok && (mpz_cmp_ui(space->size, plan->samples.count) > 0 ||
                FAIL(error, STATUS_INPUT,
                     "that is more paths than a part of the %s space has; leave them out to sweep "
                     "all of it",
                     space_name(space->kind)));
}

static bool make_plan(Plan *plan, const Arguments *arguments, const Design *design,
                      const SimulationOptions *options, Error *error) {
  const Space *space = design->space;
  if (paths_options_given(arguments))
    return plan_paths(plan, arguments, design, error);
  uint64_t limit = default_limit(space, options);
  mpz_t first, count;
  mpz_inits(first, count, NULL);
  bool ok =
      option_number(arguments, "--limit", 2, (UINT64_C(1) << MAX_COUNT_BITS) - 1, &limit, error) &&
      option_number(arguments, "--seed", 0, UINT64_MAX, &plan->seed, error) &&
      input_range(arguments, space, first, count, error);
  if (ok) {
    samples_choose(&plan->samples, space, first, count, limit, plan->seed);
    plan->sampled = mpz_cmp_ui(count, limit) > 0;
  }
  mpz_clears(first, count, NULL);
  return ok;
}

// Whether the circuit agrees with the C evaluator, and then with dlds check.
static bool check_agreement(const Simulation *simulation, const Totals *checked, const Space *space,
                            bool has_failing_route, Error *error) {
  if (!simulation->mismatches)
    return crosscheck(&simulation->totals, checked, space, has_failing_route, error);
  const Text *details = &simulation->details;
  return FAIL(error, STATUS_TOOL,
              "no verdict: the Verilog and the C evaluator disagree, %" PRIu64 " times%s%.*s",
              simulation->mismatches, details->length ? "\n" : "", (int)details->length - 1,
              text_string(details));
}

static void print_method(const Plan *plan, bool has_failing_route, bool icarus) {
  printf("  %s against the C evaluator: 0 mismatches\n", icarus ? "Icarus Verilog" : "Verilator");
  if (plan->sampled)
    printf("  sampled: both ends and %zu ranges from seed %" PRIu64 "%s; --limit takes more\n",
           plan->samples.count - 2, plan->seed,
           has_failing_route ? ", with the failing route of dlds check" : "");
}

static Status report(const Arguments *arguments, const Input *input, const Plan *plan,
                     const Simulation *simulation, bool icarus) {
  const Space *space = &input->space;
  const char *name = input->document.name;
  Totals checked;
  crosscheck_init(&checked, space);
  bool has_failing_route = checked.has_witness && samples_hold(&plan->samples, checked.witness);
  Error error;
  bool agreed = check_agreement(simulation, &checked, space, has_failing_route, &error);
  uint64_t mismatches = agreed || simulation->mismatches ? simulation->mismatches : 1;
  json_t *extra = json_pack("{sI ss sb sI}", "mismatches", (json_int_t)mismatches, "simulator",
                            icarus ? "icarus" : "verilator", "sampled", plan->sampled, "clocks",
                            (json_int_t)simulation->clocks);
  bool json = option_given(arguments, "--json");
  Status status;
  if (agreed) {
    status = report_sweep(arguments, name, CHECKER_SPATIAL, space, &simulation->totals,
                          json_incref(extra));
    if (!json)
      print_method(plan, has_failing_route, icarus);
  } else {
    json_object_update_new(
        extra, json_pack("{ss ss}", "verdict", "mismatch", "space", space_name(space->kind)));
    if (json)
      report_json(json_incref(extra));
    error_prefix(&error, "%s: ", name);
    status = report_error(&error);
  }
  fflush(stdout);
  if (status == STATUS_OK && checked.has_witness)
    gmp_fprintf(stderr,
                "dlds: warning: %s: the proof is wrong; route %Zd fails, outside this range\n",
                name, checked.witness);
  json_decref(extra);
  totals_free(&checked);
  return status;
}

static bool show_progress(void *progress, uint64_t done) {
  progress_update(progress, done);
  return !interrupted();
}

// Ctrl-C reaches the tools as well; catching it lets the temporary project be removed.
static Status run_plan(const Arguments *arguments, const Input *input, const Plan *plan,
                       const Design *design, Project *project, SimulationOptions options) {
  mpz_t total;
  mpz_init_set_ui(total, samples_size(&plan->samples));
  Progress progress;
  progress_start(&progress, "assignments", total);
  options.progress = show_progress;
  options.context = &progress;
  interrupt_catch();
  Error error;
  Simulation simulation;
  bool ok = simulate(&simulation, project, design, &plan->samples, &options, &error) &&
            (!options.vcd || output_write_option(arguments, "--vcd", &simulation.waves, &error));
  progress_end(&progress);
  interrupt_finish();
  Status status =
      ok ? report(arguments, input, plan, &simulation, options.icarus) : report_error(&error);
  simulation_free(&simulation);
  mpz_clear(total);
  return status;
}

static Status sim(const Arguments *arguments, const Input *input) {
  Error error;
  SimulationOptions options;
  DesignOptions shape;
  Plan plan = {.seed = 1};
  Project project = {0};
  Design design = {0};
  Status status;
  if (read_options(arguments, &options, &error) && design_options_read(arguments, &shape, &error) &&
      design_emit(&design, &input->space, shape, &project, &error) &&
      make_plan(&plan, arguments, &design, &options, &error)) {
    status = run_plan(arguments, input, &plan, &design, &project, options);
  } else {
    status = report_error(&error);
  }
  samples_free(&plan.samples);
  design_free(&design);
  project_free(&project);
  return status;
}

static bool check_spatial_usage(const Arguments *arguments, Error *error) {
  static const char *const folded[] = {"--board", "--engine", "--csv", "--claims"};
  for (size_t i = 0; i < COUNT_OF(folded); i++)
    if (option_given(arguments, folded[i]))
      return FAIL(error, STATUS_INPUT, "%s goes with --folded", folded[i]);
  return arguments->operands.count == 1 ||
         FAIL(error, STATUS_INPUT, "'%s' is one file too many; only sim --folded takes several",
              excerpt(arguments->operands.items[1]).text);
}

static Status run(const Arguments *arguments) {
  if (option_given(arguments, "--folded"))
    return folded_sim(arguments);
  Error error;
  if (!check_spatial_usage(arguments, &error))
    return report_error(&error);
  Input input;
  Status status = input_read_space(&input, arguments, arguments->operands.items[0]);
  if (status == STATUS_OK)
    status = sim(arguments, &input);
  input_free(&input);
  return status;
}

const Command command_sim = {
    .name = "sim",
    .usage = "(FILE | --folded FILE...) [options]",
    .summary = "simulate a proof's circuit, and compare it with the C evaluator",
    .description =
        "Compiles the proof to Verilog and simulates its sweep. The generator matches the\n"
        "formulas, and wires a wrong premise to an error input; the circuit selects\n"
        "routes, carries and discharges dependencies, and counts. The testbench compares\n"
        "acc, invalid and the vector with the C evaluator on every assignment, and the\n"
        "totals of routes are held against dlds check; any mismatch is exit status 3.\n"
        "Of more than --limit assignments it takes both ends, seeded samples and the\n"
        "failing route of dlds check, and then the verdict is at best partial.\n"
        "With --folded it simulates the folded grid's pass instead, in which the circuit\n"
        "itself checks each distinct inference. That takes any number of files.\n",
    .examples = "dlds sim proof.dot\n"
                "dlds sim proof.dot --simulator icarus --vcd waves.vcd\n"
                "dlds sim proof.xml --space paper --limit 100000 --seed 7\n"
                "dlds example fibonacci 100 | dlds sim --folded -\n"
                "dlds sim --folded answers/* --claims claims.csv --csv\n",
    .least_operands = 1,
    .most_operands = UINT_MAX,
    .options =
        (const Option[]){OPTION_SPACE,
                         OPTION_CONCLUSION,
                         OPTIONS_ASSUME,
                         OPTION_TREE,
                         {"--simulator", "verilator|icarus", "the simulator (default: verilator)"},
                         {"--vcd", "FILE", "write the waveform"},
                         OPTION_FORCE,
                         OPTIONS_RANGE,
                         OPTIONS_PATHS,
                         {"--limit", "N", "simulate at most N assignments (default: up to 2^20)"},
                         {"--seed", "N", "the seed of the samples (default: 1)"},
                         OPTIONS_DESIGN,
                         OPTIONS_SIM_FOLDED,
                         OPTIONS_BATCH,
                         OPTION_JSON,
                         {0}},
    .run = run,
};
