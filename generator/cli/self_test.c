#include "cli/self_test.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/version.h"
#include "cli/report.h"
#include "folded/specimens.h"
#include "fpga/audit.h"
#include "fpga/spatial_run.h"

enum { MOST_SWEPT = 4096 };

// A folded grid gets the specimens. A spatial one can take no proof but its own.
typedef struct {
  Session *session;
  bool spatial;
  Specimens specimens;
  Saved saved;
  json_t *report, *rates;
  unsigned best_baud; // the highest at which all was right, or 0
  bool faulty;        // something went wrong that a lower rate does not mend
} Test;

static bool check_usage(const Arguments *arguments, Error *error) {
  static const char *const taken[] = {"--self-test", "--port", "--simulate", "--netlist",
                                      "--baud",      "--vcd",  "--json"};
  const char *other = arguments->operands.count > 1 ? "FILE" : NULL;
  for (size_t i = 0; !other && i < arguments->given.count; i++) {
    other = arguments->given.items[i].name;
    for (size_t k = 0; other && k < COUNT_OF(taken); k++)
      other = strcmp(other, taken[k]) ? other : NULL;
  }
  return !other || FAIL(error, STATUS_INPUT,
                        "%s does not go with --self-test, which has its own proofs", other);
}

static bool prepare(Test *test, Error *error) {
  const Session *session = test->session;
  if (test->spatial)
    return saved_load(&test->saved, session->directory, &session->record, error);
  Capacity capacity;
  return (capacity_from_json(&capacity, session->record.core, error) ||
          FAIL_WITHIN(error, "%s/" RECORD_FILE ": ", session->directory)) &&
         specimens_make(&test->specimens, &capacity, error);
}

static bool carry_on(void *context, uint64_t done) {
  (void)context, (void)done;
  return !interrupted();
}

static bool sweep_own(const Saved *saved, Link *link, const Watcher *watcher, Error *error) {
  mpz_t first, count;
  mpz_init(first);
  mpz_init_set(count, saved->space.size);
  if (mpz_cmp_ui(count, MOST_SWEPT) > 0)
    mpz_set_ui(count, MOST_SWEPT);
  Totals totals;
  totals_init(&totals, &saved->space);
  bool stopped, compared;
  bool ok = saved_start(saved, link, first, count, error) &&
            remote_follow(link, watcher, link_patience(link), &stopped, error) &&
            saved_read_totals(saved, link, first, count, false, &totals, error) &&
            audit_totals(&totals, &saved->space, first, &compared, error);
  totals_free(&totals);
  mpz_clears(first, count, NULL);
  return ok;
}

static bool try_proof(Test *test, size_t index, Error *error) {
  Link *link = &test->session->link;
  Watcher watcher = {carry_on, NULL};
  return test->spatial ? sweep_own(&test->saved, link, &watcher, error)
                       : specimen_try(&test->specimens, index, link, &watcher, error);
}

static json_t *first_line(const Error *error) {
  json_t *line = json_stringn(error->message, strcspn(error->message, "\n"));
  return line ? line : json_string("an error");
}

static json_int_t milliseconds_since(const Link *link, double time) {
  return llround(1e3 * (link_now(link) - time));
}

// Returns false if the board cannot be reached at all, so that no other rate is worth trying.
static bool try_rate(Test *test, unsigned baud) {
  Session *session = test->session;
  Link *link = &session->link;
  Error error;
  bool reached =
      link_identify(link, session->record.digest, &error) && link_hurry(link, baud, &error);
  bool agreed = reached && (link->channel->baud == baud ||
                            FAIL(&error, STATUS_TOOL, "the line does not carry this rate"));
  size_t right = 0, count = test->spatial ? 1 : test->specimens.count;
  unsigned retries = link->retries;
  double began = link_now(link);
  while (agreed && right < count && try_proof(test, right, &error))
    right++;
  bool lines_fault = reached && baud != session->record.baud && (!agreed || link->flight.in_doubt);
  test->best_baud = right == count ? baud : test->best_baud;
  test->faulty |= right < count && !lines_fault;
  json_array_append_new(test->rates,
                        json_pack("{sI sI sI sI sI so*}", "baud", (json_int_t)baud, "proofs",
                                  (json_int_t)count, "right", (json_int_t)right, "retries",
                                  (json_int_t)(link->retries - retries), "link_ms",
                                  milliseconds_since(link, began), "error",
                                  right < count ? first_line(&error) : NULL));
  return reached;
}

// A short request's time shows whether the bridge's timer is at 16 ms or at 1.
static bool greet(Test *test, Error *error) {
  Session *session = test->session;
  Link *link = &session->link;
  if (!session_connect(session, error))
    return false;
  double began = link_now(link);
  if (!link_identify(link, session->record.digest, error))
    return false;
  json_object_set_new(test->report, "round_trip_ms", json_integer(milliseconds_since(link, began)));
  return true;
}

// From the starting rate upward.
static void try_rates(Test *test, unsigned most) {
  Link *link = &test->session->link;
  Indices rates = {0};
  for (unsigned baud = 0; baud != test->session->record.baud; most = baud - 1)
    PUSH(rates, baud = link_rate_at_most(link, most));
  link->rate_is_fixed = true;
  while (rates.count && !interrupted() && try_rate(test, rates.items[--rates.count]))
    continue;
  free(rates.items);
}

// Nothing in it names the user, their machine or their files.
static json_t *describe_setup(const Session *session) {
  const Record *record = &session->record;
  struct utsname system = {0};
  uname(&system);
  return json_pack("{ss so? ss ss so sf ss sb}", "dlds", DLDS_VERSION, "system",
                   json_sprintf("%s %s %s", system.sysname, system.release, system.machine),
                   "board", record->board, "design", record->kind, "digest",
                   json_sprintf("%016" PRIx64, record->digest), "clock_mhz", record->clock_hz / 1e6,
                   "bridge", record->bridge->name, "simulated",
                   option_given(session->arguments, "--simulate"));
}

static long long number_in(const json_t *object, const char *key) {
  return json_integer_value(json_object_get(object, key));
}

static const char *string_in(const json_t *object, const char *key) {
  const char *string = json_string_value(json_object_get(object, key));
  return string ? string : "";
}

static void print_plain(const Test *test) {
  const Record *record = &test->session->record;
  const json_t *report = test->report;
  char *origin = session_origin(test->session);
  printf("self-test of %s\n  dlds " DLDS_VERSION ", on %s\n  %s design %s, bridge %s", origin,
         string_in(report, "system"), record->kind, string_in(report, "digest"),
         record->bridge->name);
  free(origin);
  if (json_object_get(report, "round_trip_ms"))
    printf(", round trip %lld ms\n\n      baud   right  retries      ms",
           number_in(report, "round_trip_ms"));
  for (size_t i = 0; i < json_array_size(test->rates); i++) {
    const json_t *rate = json_array_get(test->rates, i);
    const char *error = string_in(rate, "error");
    printf("\n  %8lld  %lld of %lld  %7lld  %6lld%s%s", number_in(rate, "baud"),
           number_in(rate, "right"), number_in(rate, "proofs"), number_in(rate, "retries"),
           number_in(rate, "link_ms"), *error ? "  " : "", error);
  }
  if (test->faulty)
    printf("\n\nfailed%s%s\n", *string_in(report, "error") ? ": " : "", string_in(report, "error"));
  else
    printf("\n\npassed, up to %u baud\n", test->best_baud);
}

static Status examine(Test *test) {
  Session *session = test->session;
  Error error;
  unsigned most = session->most_baud;
  session->most_baud = session->record.baud;
  test->report = describe_setup(session);
  test->rates = json_array();
  json_object_set_new(test->report, "rates", test->rates);
  if (greet(test, &error)) {
    interrupt_catch();
    try_rates(test, most);
  } else {
    test->faulty = true;
    json_object_set_new(test->report, "error", first_line(&error));
    report_error(&error);
  }
  test->faulty |= interrupted();
  json_object_set_new(test->report, "passed", json_boolean(!test->faulty));
  if (option_given(session->arguments, "--json"))
    report_json(json_incref(test->report));
  else
    print_plain(test);
  json_decref(test->report);
  return test->faulty ? STATUS_TOOL : STATUS_OK;
}

Status self_test_run(Session *session) {
  Test test = {.session = session, .spatial = !strcmp(session->record.kind, "spatial")};
  Error error;
  Status status = check_usage(session->arguments, &error) && prepare(&test, &error)
                      ? examine(&test)
                      : report_error(&error);
  specimens_free(&test.specimens);
  saved_free(&test.saved);
  return status;
}
