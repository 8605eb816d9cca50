// dlds run, for a folded design.
#include "cli/batch.h"
#include "cli/claim.h"
#include "cli/folded.h"
#include "cli/folded_pass.h"
#include "cli/report.h"
#include "folded/pass_board.h"
#include "folded/upload.h"
#include "sweep/crosscheck.h"

// The count may stand still during the audit, and on the way up to a hypothesis and back.
enum { PATIENT_LATENCIES = 10, PATIENT_CLOCKS_PER_RECORD = 16 };

typedef enum { ENGINE_WALK, ENGINE_PASS, ENGINE_EITHER } Engine; // as in OPTION_ENGINE

typedef struct {
  Session *session;
  Capacity capacity;
  unsigned engine;
} Runner;

static bool check_usage(const Session *session, Error *error) {
  const Arguments *arguments = session->arguments;
  if (arguments->operands.count < 2)
    return FAIL(error, STATUS_INPUT,
                "%s: a folded grid has no proof built in; name one: dlds run DIR FILE",
                session->directory);
  bool from = option_given(arguments, "--from");
  return !(from || option_given(arguments, "--count")) ||
         FAIL(error, STATUS_INPUT,
              "%s: a folded grid walks all routes in an order of its own, so it takes no %s",
              session->directory, from ? "--from" : "--count");
}

static bool sweep(Session *session, const Image *image, const Space *space, Totals *totals,
                  json_int_t *upload_ms, Error *error) {
  Link *link = &session->link;
  if (!session_connect(session, error) || !upload_and_start(link, image, space, error))
    return false;
  *upload_ms = session_line_ms(session);
  double patience =
      (double)PATIENT_LATENCIES * link->channel->latency +
      (double)image_records(image) * (double)PATIENT_CLOCKS_PER_RECORD / session->record.clock_hz;
  bool stopped;
  return session_follow(session, "routes", space->size, patience, &stopped, error) &&
         upload_read_result(link, image, space, stopped, totals, error);
}

// An image's claim is its root's formula, so here it is the host that refuses another.
static Status walk(Session *session, const Input *input) {
  const char *name = input->document.name;
  const Space *space = &input->space;
  Status status = claim_judge(session->arguments, name, space->proof, input->claim);
  if (status != STATUS_OK)
    return status;
  Image image;
  Totals totals;
  Error error;
  json_int_t upload_ms;
  image_encode(&image, space->proof);
  totals_init(&totals, space);
  if (sweep(session, &image, space, &totals, &upload_ms, &error)) {
    json_t *extra = json_pack("{ss sI sI}", "engine", "walk", "records",
                              (json_int_t)image_records(&image), "upload_ms", upload_ms);
    status = session_report(session, name, space, &totals, NULL, extra);
  } else {
    status = report_error(&error);
  }
  totals_free(&totals);
  image_free(&image);
  return status;
}

// Says whether the grid can walk the proof and, if so, builds its space.
static bool prepare_walk(PassJob *job, const Capacity *capacity, Error *error) {
  Proof *proof = &job->input.document.proof;
  WalkSize size = {image_size(proof), proof->derivation.height,
                   mpz_sizeinbase(job->host.routes, 2) <= FOLDED_COUNT_BITS};
  return capacity_check_walk(capacity, &size, error) &&
         space_build(&job->input.space, proof, SPACE_ROUTES, error);
}

// Without --engine a result has the keys of a walk too, wherever the grid could have walked it.
static void add_walk_keys(json_t *keys, PassJob *job, const Capacity *capacity) {
  if (!prepare_walk(job, capacity, &(Error){0}))
    return;
  const Proof *proof = job->stream.proof;
  json_object_set_new(keys, "records", json_integer((json_int_t)image_size(proof)));
  if (job->host.accepted || !claim_is_met(proof, job->stream.claim))
    return;
  Totals checked;
  crosscheck_init(&checked, &job->input.space);
  json_object_set_new(keys, "witness",
                      json_pack("{so}", "assignment", json_of_count(checked.witness)));
  totals_free(&checked);
}

static Status pass(Runner *runner, PassJob *job) {
  Session *session = runner->session;
  Error error;
  if (!session_connect(session, &error))
    return report_error(&error);
  Watcher watcher = pass_job_watch(job);
  bool ok = pass_carry(&job->answer, &session->link, &job->stream, &runner->capacity.pass, &watcher,
                       &error);
  progress_end(&job->progress);
  if (!ok)
    return report_error(&error);
  json_t *keys = json_pack("{sI sI}", "link_bytes", (json_int_t)session_bytes(session), "upload_ms",
                           session_line_ms(session));
  json_object_update_new(keys, session_keys(session));
  if (runner->engine == ENGINE_EITHER && option_given(job->arguments, "--json"))
    add_walk_keys(keys, job, &runner->capacity);
  return pass_job_conclude(job, keys, session_origin(session));
}

// The walk is taken if it is asked for, or if only it has room.
static Status run_job(Runner *runner, PassJob *job) {
  const Capacity *capacity = &runner->capacity;
  Error error, refusal;
  if (runner->engine != ENGINE_WALK && pass_job_plan(job, &capacity->pass, &error))
    return pass(runner, job);
  if (runner->engine == ENGINE_PASS || (runner->engine == ENGINE_EITHER && !capacity->index_bits))
    return pass_job_fail(job, &error);
  if (prepare_walk(job, capacity, &refusal))
    return walk(runner->session, &job->input);
  if (runner->engine == ENGINE_WALK)
    return pass_job_fail(job, &refusal);
  error_prefix(&error, "%s\n  and ", refusal.message);
  return pass_job_fail(job, &error);
}

static Status run_file(void *context, const Arguments *arguments, const char *path) {
  Runner *runner = context;
  PassJob job;
  Status status = pass_job_read(&job, arguments, path);
  if (status != STATUS_OK)
    return status;
  const Arguments *common = runner->session->arguments;
  runner->session->arguments = arguments;
  status = run_job(runner, &job);
  runner->session->arguments = common;
  pass_job_free(&job);
  return status;
}

Status folded_run(Session *session) {
  Runner runner = {.session = session, .engine = ENGINE_EITHER};
  Error error;
  if (!check_usage(session, &error) ||
      !option_choice(session->arguments, "--engine", &runner.engine, &error))
    return report_error(&error);
  if (!capacity_from_json(&runner.capacity, session->record.core, &error)) {
    error_prefix(&error, "%s/" RECORD_FILE ": ", session->directory);
    return report_error(&error);
  }
  return batch_run(session->arguments, 1, run_file, &runner);
}
