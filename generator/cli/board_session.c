#include "cli/board_session.h"

#include <stdio.h>

#include "cli/report.h"
#include "fpga/audit.h"

static bool is_simulated(const Session *session) {
  return option_given(session->arguments, "--simulate");
}

bool session_connect(Session *session, Error *error) {
  const Record *record = &session->record;
  bool netlist = option_given(session->arguments, "--netlist");
  session->link.channel =
      is_simulated(session)
          ? channel_open_model(session->directory, netlist, record->clock_hz, record->baud, error)
          : channel_open_port(option_value(session->arguments, "--port"), record->baud, error);
  return session->link.channel && link_identify(&session->link, record->digest, error);
}

typedef struct {
  Progress progress;
  uint64_t shown;
} Meter;

// A count that is read while it changes can be off, so the meter is kept in order and in range.
static bool show_progress(void *context, uint64_t done) {
  Meter *meter = context;
  if (done > meter->shown && mpz_cmp_ui(meter->progress.total, done) >= 0)
    meter->shown = done;
  progress_update(&meter->progress, meter->shown);
  return !interrupted();
}

bool session_follow(Session *session, const char *unit, const mpz_t count, double patience,
                    bool *stopped, Error *error) {
  Meter meter = {0};
  interrupt_catch();
  progress_start(&meter.progress, unit, count);
  bool ok =
      remote_follow(&session->link, &(Watcher){show_progress, &meter}, patience, stopped, error);
  progress_end(&meter.progress);
  return ok;
}

static void print_origin(const Session *session, bool compared) {
  const Record *record = &session->record;
  printf("  from %s %s at %g MHz; %s\n",
         option_given(session->arguments, "--netlist") ? "a simulation of the netlist for"
         : is_simulated(session)                       ? "a simulation of"
                                                       : "the board",
         excerpt(record->board).text, record->clock_hz / 1e6,
         compared ? "the host's totals are the same" : "the host has not computed these as well");
}

Status session_report(Session *session, const char *name, const Space *space, const Totals *totals,
                      const mpz_t first, json_t *extra) {
  Error error;
  bool compared;
  if (!audit_totals(totals, space, first, &compared, &error)) {
    json_decref(extra);
    error_prefix(&error, "%s: ", name);
    return report_error(&error);
  }
  if (session->link.retries)
    fprintf(stderr, "dlds: warning: the link is unreliable: %u request%s had to be repeated\n",
            session->link.retries, session->link.retries == 1 ? "" : "s");
  json_t *keys =
      json_pack("{ss sb sb sI}", "board", session->record.board, "simulated", is_simulated(session),
                "compared", compared, "retries", (json_int_t)session->link.retries);
  if (extra)
    json_object_update_new(keys, extra);
  Status status = report_totals(session->arguments, name, space, totals, keys);
  if (!option_given(session->arguments, "--json"))
    print_origin(session, compared);
  return status;
}
