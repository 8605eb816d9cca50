#include "sweep/sweep.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "base/seconds.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "results/result.h"
#include "sweep/crosscheck.h"

// A sweep judges its length by its pace in the first moments.
static const double TRIAL_SECONDS = 0.2, NOTABLE_SECONDS = 60, MOST_SECONDS = 3600;

static bool parse_shard(const char *word, unsigned long *index, unsigned long *shards) {
  size_t left = strspn(word, "0123456789");
  if (!left || word[left] != '/' || word[left + 1 + strspn(word + left + 1, "0123456789")])
    return false;
  errno = 0;
  *index = strtoul(word, NULL, 10);
  *shards = strtoul(word + left + 1, NULL, 10);
  return !errno && *index >= 1 && *index <= *shards;
}

// Narrows the range to its shard. The sizes of the shards differ by one at most.
static bool take_shard(const Arguments *arguments, mpz_t first, mpz_t count, Error *error) {
  const char *word = option_value(arguments, "--shard");
  unsigned long index, shards;
  if (!word)
    return true;
  if (!parse_shard(word, &index, &shards))
    return FAIL(error, STATUS_INPUT, "--shard takes I/N, with I from 1 to N, not '%s'",
                excerpt(word).text);
  mpz_t before;
  mpz_init(before);
  mpz_mul_ui(before, count, index - 1);
  mpz_tdiv_q_ui(before, before, shards);
  mpz_mul_ui(count, count, index);
  mpz_tdiv_q_ui(count, count, shards);
  mpz_sub(count, count, before);
  mpz_add(first, first, before);
  mpz_clear(before);
  return true;
}

static bool read_options(const Arguments *arguments, SweepOptions *options, Error *error) {
  uint64_t threads = processor_count() < MAX_THREADS ? processor_count() : MAX_THREADS;
  const char *engine = option_value(arguments, "--engine");
  bool ok = option_number(arguments, "--threads", 1, MAX_THREADS, &threads, error) &&
            (!engine || engine_parse(engine, &options->engine, error));
  options->threads = (unsigned)threads;
  return ok;
}

typedef struct {
  const Arguments *arguments;
  const Input *input;
  SweepOptions options;
  mpz_t first, count;
  Progress meter;
  double rate; // assignments a second, once it is known
  bool too_long;
} Sweep;

static const char *unit_of(const Space *space) {
  return space->kind == SPACE_ROUTES ? "routes" : "assignments";
}

static bool takes_longer(const Sweep *sweep, double seconds) {
  return mpz_cmp_d(sweep->count, sweep->rate * seconds) > 0;
}

static void print_length(const Sweep *sweep) {
  Text text = {0};
  if (mpz_sizeinbase(sweep->count, 10) <= 30)
    text_add_grouped(&text, sweep->count);
  else
    text_format(&text, "about 10^%zu", mpz_sizeinbase(sweep->count, 10) - 1);
  text_format(&text, " %s would take about ", unit_of(&sweep->input->space));
  describe_duration(&text, sweep->count, sweep->rate);
  text_add(&text, ", at ");
  describe_rate(&text, sweep->rate);
  fprintf(stderr, "dlds: %s: %s a second\n", sweep->input->document.name, text.bytes);
  text_free(&text);
}

static Status refuse(const Sweep *sweep) {
  static const char *const others[] = {
      [SPACE_ROUTES] = "",
      [SPACE_WIRED] = "",
      [SPACE_PAPER] = "  to decide the paper's Accept on far fewer assignments: --space wired\n"};
  SpaceKind kind = sweep->input->space.kind;
  fprintf(stderr,
          "  to learn whether the proof is correct: dlds check\n"
          "  for the exact totals without a sweep: dlds count --space %s\n"
          "%s"
          "  to sweep a part: --from and --count, or --shard on each of many machines\n"
          "  to start a sweep of more than an hour: --force\n",
          space_name(kind), others[kind]);
  return STATUS_INPUT;
}

static bool go_on(void *context, SweepProgress progress) {
  Sweep *sweep = context;
  if (sweep->rate == 0 && progress.seconds >= TRIAL_SECONDS) {
    unsigned threads = sweep->options.threads, processors = processor_count();
    sweep->rate =
        (double)progress.done / progress.seconds * (threads < processors ? threads : processors);
    sweep->too_long =
        takes_longer(sweep, MOST_SECONDS) && !option_given(sweep->arguments, "--force");
    if (takes_longer(sweep, NOTABLE_SECONDS))
      print_length(sweep);
  }
  if (sweep->rate != 0 && !sweep->too_long)
    progress_update(&sweep->meter, progress.done);
  return !sweep->too_long && !interrupted();
}

static void explain_resuming(const Sweep *sweep, const mpz_t done) {
  static const char *const replaced[] = {"--from", "--count", "--shard"};
  const Arguments *arguments = sweep->arguments;
  Text text = {0};
  describe_shell_word(&text, arguments->operands.items[0]);
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    bool kept = true;
    for (size_t r = 0; r < COUNT_OF(replaced); r++)
      kept &= strcmp(given->name, replaced[r]) != 0;
    if (kept)
      text_format(&text, *given->value ? " %s " : " %s", given->name);
    if (kept && *given->value)
      describe_shell_word(&text, given->value);
  }
  mpz_t next, left;
  mpz_inits(next, left, NULL);
  mpz_add(next, sweep->first, done);
  mpz_sub(left, sweep->count, done);
  fflush(stdout);
  gmp_fprintf(stderr,
              "dlds: interrupted; to resume:\n"
              "  dlds sweep %s --from %Zd --count %Zd\n"
              "  dlds merge --complete joins the parts of a sweep that runs with --json\n",
              text.bytes, next, left);
  mpz_clears(next, left, NULL);
  text_free(&text);
}

static Status report(const Sweep *sweep, const Totals *totals, Engine engine, double seconds) {
  const Space *space = &sweep->input->space;
  Error error;
  if (!crosscheck_range(totals, space, sweep->first, &error)) {
    error_prefix(&error, "%s: ", sweep->input->document.name);
    return report_error(&error);
  }
  bool stats = option_given(sweep->arguments, "--stats");
  json_t *extra = result_range_keys(space, totals, sweep->first);
  if (stats)
    json_object_update_new(extra, json_pack("{ss si sf}", "engine", engine_name(engine), "threads",
                                            (int)sweep->options.threads, "seconds", seconds));
  Status status = report_sweep(sweep->arguments, sweep->input->document.name, CHECKER_HOST, space,
                               totals, extra);
  if (stats && !option_given(sweep->arguments, "--json")) {
    Text rate = {0};
    describe_rate(&rate, mpz_get_d(totals->assignments) / seconds);
    printf("engine: %s, threads: %u, %.3g seconds, %s %s a second\n", engine_name(engine),
           sweep->options.threads, seconds, rate.bytes, unit_of(space));
    text_free(&rate);
  }
  if (mpz_cmp(totals->assignments, sweep->count) < 0)
    explain_resuming(sweep, totals->assignments);
  return status;
}

static Status perform(Sweep *sweep) {
  const Space *space = &sweep->input->space;
  Totals totals;
  totals_init(&totals, space);
  interrupt_catch();
  progress_start(&sweep->meter, unit_of(space), sweep->count);
  double started = seconds_now();
  Engine engine = sweep_run(&totals, space, sweep->first, sweep->count, &sweep->options);
  double seconds = seconds_now() - started;
  progress_end(&sweep->meter);
  Status status = sweep->too_long ? refuse(sweep) : report(sweep, &totals, engine, seconds);
  totals_free(&totals);
  interrupt_finish();
  return status;
}

static Status sweep_input(const Arguments *arguments, const Input *input) {
  Error error;
  Sweep sweep = {arguments, input, .options = {.go_on = go_on, .context = &sweep}};
  mpz_inits(sweep.first, sweep.count, NULL);
  bool ok = read_options(arguments, &sweep.options, &error) &&
            input_range(arguments, &input->space, sweep.first, sweep.count, &error) &&
            take_shard(arguments, sweep.first, sweep.count, &error);
  Status status = ok ? perform(&sweep) : report_error(&error);
  mpz_clears(sweep.first, sweep.count, NULL);
  return status;
}

static Status run(const Arguments *arguments) {
  Input input;
  Status status = input_read_space(&input, arguments, arguments->operands.items[0]);
  if (status == STATUS_OK)
    status = sweep_input(arguments, &input);
  input_free(&input);
  return status;
}

const Command command_sweep = {
    .name = "sweep",
    .usage = "FILE [options]",
    .summary = "evaluate the grid in C, assignment by assignment",
    .description = "Evaluates every assignment of a space, or of a range of it, and gives the\n"
                   "totals and the first failure. Short of the whole space the verdict is at best\n"
                   "partial. A sweep that would take more than an hour says how long, and stops\n"
                   "with exit status 2 unless --force is given. Ctrl-C prints the result so far\n"
                   "and the command that resumes.\n",
    .examples = "dlds sweep proof.dot\n"
                "dlds sweep proof.xml --space wired\n"
                "dlds sweep proof.xml --space paper --from 1_000_000 --count 1_000_000_000\n"
                "dlds sweep proof.xml --shard 3/8 --json > shard-3.json\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = (const Option[]){OPTION_SPACE,
                                OPTION_CONCLUSION,
                                OPTIONS_ASSUME,
                                OPTION_TREE,
                                OPTIONS_RANGE,
                                {"--shard", "I/N", "take part I, from 1, of N equal parts"},
                                {"--threads", "T", "use T threads (default: one per processor)"},
                                {"--engine", "auto|avx512|avx2|portable|reference",
                                 "the evaluator (default: the fastest here)"},
                                {"--force", NULL, "sweep however long it takes"},
                                {"--stats", NULL, "also give the evaluator and the time"},
                                OPTION_JSON,
                                {0}},
    .run = run,
};
