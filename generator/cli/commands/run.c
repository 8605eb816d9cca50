#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "cli/batch.h"
#include "cli/board_session.h"
#include "cli/claim.h"
#include "cli/folded.h"
#include "cli/report.h"
#include "cli/self_test.h"
#include "fpga/spatial_run.h"

static bool check_usage(const Arguments *arguments, Error *error) {
  bool simulated = option_given(arguments, "--simulate");
  if (simulated && option_given(arguments, "--port"))
    return FAIL(error, STATUS_INPUT, "run takes either --port DEV or --simulate");
  bool netlist = option_given(arguments, "--netlist"), waves = option_given(arguments, "--vcd");
  if (netlist && waves)
    return FAIL(error, STATUS_INPUT, "--vcd shows the Verilog's signals, and not --netlist's");
  return simulated || !(netlist || waves) ||
         FAIL(error, STATUS_INPUT, "%s goes with --simulate", netlist ? "--netlist" : "--vcd");
}

static bool check_spatial_usage(const Session *session, Error *error) {
  static const char *const folded[] = {"--assume", "--allow-open", "--tree",
                                       "--engine", "--csv",        "--claims"};
  const char *given = session->arguments->operands.count > 1 ? "FILE" : NULL;
  for (size_t i = 0; !given && i < COUNT_OF(folded); i++)
    given = option_given(session->arguments, folded[i]) ? folded[i] : NULL;
  return !given || FAIL(error, STATUS_INPUT,
                        "%s: this design has its proof and its assumptions built in\n"
                        "  %s is for a design from dlds build --folded",
                        session->directory, given);
}

static void suggest_resuming(const mpz_t first, const mpz_t count, const mpz_t done) {
  mpz_t next, left;
  mpz_inits(next, left, NULL);
  mpz_add(next, first, done);
  mpz_sub(left, count, done);
  if (mpz_sgn(left))
    gmp_fprintf(stderr, "dlds: stopped; the rest is --from %Zd --count %Zd\n", next, left);
  mpz_clears(next, left, NULL);
}

static Status sweep(Session *session, const Saved *saved) {
  const Space *space = &saved->space;
  Error error;
  Totals totals;
  totals_init(&totals, space);
  mpz_t first, count;
  mpz_inits(first, count, NULL);
  bool stopped = false;
  bool ok = input_range(session->arguments, space, first, count, &error) &&
            saved_check_range(saved, count, &error) && session_connect(session, &error) &&
            saved_start(saved, &session->link, first, count, &error) &&
            session_follow(session, space->kind == SPACE_ROUTES ? "routes" : "assignments", count,
                           link_patience(&session->link), &stopped, &error) &&
            saved_read_totals(saved, &session->link, first, count, stopped, &totals, &error);
  Status status =
      ok ? session_report(session, saved->name, space, &totals, first, NULL) : report_error(&error);
  if (stopped && status != STATUS_TOOL)
    suggest_resuming(first, count, totals.assignments);
  mpz_clears(first, count, NULL);
  totals_free(&totals);
  return status;
}

static Status run_spatial(Session *session) {
  Error error;
  Saved saved = {0};
  Status status = check_spatial_usage(session, &error) &&
                          saved_load(&saved, session->directory, &session->record, &error)
                      ? claim_judge_built(session->arguments, &saved)
                      : report_error(&error);
  if (status == STATUS_OK)
    status = sweep(session, &saved);
  saved_free(&saved);
  return status;
}

static Status run_core(Session *session) {
  bool spatial = !strcmp(session->record.kind, "spatial");
  if (spatial || !strcmp(session->record.kind, "folded"))
    return option_given(session->arguments, "--self-test") ? self_test_run(session)
           : spatial                                       ? run_spatial(session)
                                                           : folded_run(session);
  Error error;
  error_set(&error, STATUS_INPUT, "%s: this dlds knows no core of the kind '%s'",
            session->directory, excerpt(session->record.kind).text);
  return report_error(&error);
}

static Status run(const Arguments *arguments) {
  Session session = {.arguments = arguments, .directory = arguments->operands.items[0]};
  Error error;
  Status status = check_usage(arguments, &error) && session_open(&session, &error)
                      ? run_core(&session)
                      : report_error(&error);
  session.arguments = arguments;
  if (!session_close(&session, &error))
    status = report_error(&error);
  interrupt_finish();
  return status;
}

const Command command_run = {
    .name = "run",
    .usage = "DIR [FILE...] [--port DEV | --simulate] [options]",
    .summary = "have a board check a proof, and print the board's verdict",
    .description =
        "Talks to the design in DIR over the serial port: checks that the board holds it,\n"
        "has it check the proof, and compares its answer with the host's. If they differ\n"
        "there is no verdict, and the exit status is 3.\n"
        "\n"
        "A spatial design has its proof built in. The generator has matched the formulas;\n"
        "the circuit selects routes, discharges hypotheses and counts. Ctrl-C stops its\n"
        "sweep and prints what it has found.\n"
        "\n"
        "A folded design checks the inferences of each FILE on the chip, by the pass if\n"
        "it has one. It agrees with the host on the highest rate that works. With --json,\n"
        "baud is that rate, and link_ms the time from the first byte to the verdict.\n",
    .examples = "dlds run out\n"
                "dlds run out --port /dev/ttyUSB1 --self-test\n"
                "dlds run out --simulate --from 1000 --count 500 --json\n"
                "dlds run folded proof.dot\n"
                "dlds run folded proofs/*.nd --csv\n",
    .least_operands = 1,
    .most_operands = UINT_MAX,
    .options =
        (const Option[]){
            {"--port", "DEV", "the board's serial port (default: found by its USB id)"},
            {"--baud", "RATE", "go no faster than this (default: as fast as works)"},
            {"--simulate", NULL, "drive the UART pins of the top level under Verilator"},
            {"--netlist", NULL, "simulate the iCE40 bitstream, or the ECP5 netlist"},
            {"--vcd", "FILE", "write the simulation's waveform"},
            {"--self-test", NULL, "try sound and wrong proofs at each rate, and report"},
            OPTIONS_RANGE,
            OPTIONS_ASSUME,
            OPTION_TREE,
            OPTION_CONCLUSION,
            OPTION_ENGINE,
            OPTION_JSON,
            OPTIONS_BATCH,
            {0}},
    .run = run,
};
