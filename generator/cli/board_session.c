#include "cli/board_session.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "cli/board_port.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/waves.h"
#include "fpga/audit.h"
#include "fpga/channel_model.h"

static bool is_simulated(const Session *session) {
  return option_given(session->arguments, "--simulate");
}

// A bridge of which nothing is known is hurried only on the user's word.
static bool read_ceiling(Session *session, Error *error) {
  const Record *record = &session->record;
  uint64_t baud = record->bridge->guessed ? record->baud : UINT32_MAX;
  if (!option_number(session->arguments, "--baud", 1, UINT32_MAX, &baud, error))
    return false;
  session->most_baud = (unsigned)baud;
  if (!option_given(session->arguments, "--baud") || baud == record->baud)
    return true;
  if (baud < record->baud)
    return FAIL(error, STATUS_INPUT,
                "--baud %u: the board starts at %u baud, and cannot go below that\n"
                "  give its description a lower baud, and build again",
                session->most_baud, record->baud);
  return bridge_check_rate(record->bridge, session->most_baud, error);
}

static bool prepare_waves(Session *session, Error *error) {
  if (!option_given(session->arguments, "--vcd"))
    return true;
  char *rules = format_string("%s/board.mk", session->directory);
  Text text = {0};
  bool ok = waves_check_option(session->arguments, error) && file_read(rules, &text, error) &&
            (strstr(text_string(&text), "obj/board-vcd") ||
             FAIL(error, STATUS_INPUT,
                  "%s: this project's model writes no waveform\n"
                  "  make the project again, with dlds generate",
                  session->directory)) &&
            (session->scratch = directory_make_temporary(error));
  if (ok)
    session->waves = format_string("%s/waves.vcd", session->scratch);
  text_free(&text);
  free(rules);
  return ok;
}

bool session_open(Session *session, Error *error) {
  return record_read(&session->record, session->directory, error) && read_ceiling(session, error) &&
         prepare_waves(session, error);
}

static bool keep_waves(const Session *session, Error *error) {
  Text waves = {0};
  text_add(&waves, "$comment " GENERATED_MARK ". $end\n");
  bool ok = file_read(session->waves, &waves, error) &&
            output_write_option(session->arguments, "--vcd", &waves, error);
  if (ok && waves.length >= MOST_WAVES_BYTES)
    fprintf(stderr, "dlds: warning: the waveform ends early, at %d MB\n", MOST_WAVES_BYTES >> 20);
  text_free(&waves);
  return ok;
}

bool session_close(Session *session, Error *error) {
  bool recorded = session->link.channel && session->waves;
  link_close(&session->link);
  bool ok = !recorded || keep_waves(session, error);
  if (session->scratch)
    directory_remove(session->scratch);
  free(session->scratch);
  free(session->waves);
  record_free(&session->record);
  return ok;
}

static Channel *open_channel(const Session *session, Error *error) {
  const Record *record = &session->record;
  const char *device = option_value(session->arguments, "--port");
  if (is_simulated(session))
    return channel_open_model(&(ModelOptions){session->directory,
                                              option_given(session->arguments, "--netlist"),
                                              session->waves},
                              record, error);
  if (!bridge_check_rate(record->bridge, record->baud, error))
    return NULL;
  return device ? channel_open_port(device, record->baud, error) : board_port_open(record, error);
}

static LinkUse use_of(const Link *link) {
  const Flight *flight = &link->flight;
  return (LinkUse){link_now(link), flight->seconds, flight->bytes, link->retries};
}

// After a proof that left the board in doubt, it is greeted again.
static bool reach_board(Session *session, Error *error) {
  const Record *record = &session->record;
  Link *link = &session->link;
  bool known = link->channel && !link->flight.in_doubt;
  if (!link->channel) {
    Channel *channel = open_channel(session, error);
    if (!channel)
      return false;
    if (!is_simulated(session))
      interrupt_catch(); // so that the port and the board are left as they were found
    link_open(link, channel, record->bridge, record->clock_hz);
  }
  session->before = use_of(link);
  return known || (link_identify(link, record->digest, error) &&
                   link_hurry(link, session->most_baud, error));
}

bool session_connect(Session *session, Error *error) {
  if (session->refusal.status != STATUS_OK)
    *error = session->refusal;
  else if (!reach_board(session, error))
    session->refusal = *error;
  return session->refusal.status == STATUS_OK;
}

uint64_t session_bytes(const Session *session) {
  return use_of(&session->link).bytes - session->before.bytes;
}

json_int_t session_line_ms(const Session *session) {
  return llround(1e3 * (session->link.flight.seconds - session->before.line_seconds));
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

char *session_origin(const Session *session) {
  const Record *record = &session->record;
  return format_string("%s %s at %g MHz",
                       option_given(session->arguments, "--netlist")
                           ? "a simulation of the netlist for"
                       : is_simulated(session) ? "a simulation of"
                                               : "the board",
                       excerpt(record->board).text, record->clock_hz / 1e6);
}

json_t *session_keys(Session *session) {
  const Link *link = &session->link;
  unsigned retries = link->retries - session->before.retries, baud = link->channel->baud;
  if (retries)
    fprintf(stderr, "dlds: warning: the link is unreliable: %u request%s had to be repeated\n",
            retries, retries == 1 ? "" : "s");
  if (link->failed_baud != session->reported_baud)
    fprintf(stderr, "dlds: warning: the line fails at %u baud; --baud %u saves trying that\n",
            link->failed_baud, baud);
  session->reported_baud = link->failed_baud;
  return json_pack("{ss sb sI sI sI}", "board", session->record.board, "simulated",
                   is_simulated(session), "baud", (json_int_t)baud, "link_ms",
                   (json_int_t)llround(1e3 * (link->flight.answered_at - session->before.time)),
                   "retries", (json_int_t)retries);
}

static void print_origin(const Session *session, bool compared) {
  char *origin = session_origin(session);
  printf("  from %s; %s\n", origin,
         compared ? "the host's totals are the same" : "the host has not computed these as well");
  free(origin);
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
  json_t *keys = session_keys(session);
  json_object_set_new(keys, "compared", json_boolean(compared));
  if (extra)
    json_object_update_new(keys, extra);
  Checker checker = strcmp(session->record.kind, "folded") ? CHECKER_SPATIAL : CHECKER_FOLDED;
  Status status = report_sweep(session->arguments, name, checker, space, totals, keys);
  if (!option_given(session->arguments, "--json"))
    print_origin(session, compared);
  return status;
}
