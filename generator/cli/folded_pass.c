#include "cli/folded_pass.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/claim.h"
#include "cli/report.h"
#include "results/faults.h"

Status pass_job_read(PassJob *job, const Arguments *arguments, const char *path) {
  *job = (PassJob){.arguments = arguments};
  Status status = input_read_any_conclusion(&job->input, arguments, path, NULL);
  if (status != STATUS_OK) {
    input_free(&job->input);
    return status;
  }
  verdict_compute(&job->host, &job->input.document.proof);
  return STATUS_OK;
}

void pass_job_free(PassJob *job) {
  text_free(&job->answer.table);
  stream_free(&job->stream);
  verdict_free(&job->host);
  input_free(&job->input);
}

bool pass_job_plan(PassJob *job, const PassCapacity *pass, Error *error) {
  const Proof *proof = &job->input.document.proof;
  Formula claim = job->input.claim == NONE ? proof_conclusion(proof) : job->input.claim;
  return stream_make(&job->stream, proof, claim, &job->host, pass, error);
}

Status pass_job_fail(const PassJob *job, Error *error) {
  error_prefix(error, "%s: ", job->input.document.name);
  return report_error(error);
}

static bool show_progress(void *progress, uint64_t done) {
  progress_update(progress, done);
  return !interrupted();
}

Watcher pass_job_watch(PassJob *job) {
  mpz_t total;
  mpz_init_set_ui(total, job->stream.work.steps);
  progress_start(&job->progress, "steps", total);
  mpz_clear(total);
  interrupt_catch();
  return (Watcher){show_progress, &job->progress};
}

static json_t *json_of_stream(const Stream *stream) {
  const PassNeeds *needs = &stream->needs;
  return json_pack("{sI sI sI sI sI sI sI sI sI}", "steps",
                   (json_int_t)stream->proof->derivation.steps.count, "steps_taken",
                   (json_int_t)stream->work.steps, "table_formulas", (json_int_t)needs->places,
                   "vector_bits", (json_int_t)needs->bits, "live_results", (json_int_t)needs->slots,
                   "words", (json_int_t)capacity_words(needs), "stream_version",
                   (json_int_t)needs->version, "stream_bytes", (json_int_t)stream->bytes.length,
                   "step_bytes", (json_int_t)stream->step_bytes);
}

static void print_json(const PassJob *job, const PassResult *result, const Witness *witness,
                       json_t *keys) {
  const Stream *stream = &job->stream;
  const Proof *proof = stream->proof;
  json_t *object =
      json_pack("{ss ss}", "verdict", result->accepted ? "accepted" : "rejected", "engine", "pass");
  state_in_json(object, job->arguments, json_of_conclusion(proof), CHECKER_FOLDED);
  json_object_update_new(object,
                         json_pack("{ss so so so ss}", "space", "routes", "assignments",
                                   json_of_count(job->host.routes), "ill_formed",
                                   json_of_count(job->host.ill_formed), "undischarged",
                                   json_of_count(job->host.undischarged), "counted_by", "host"));
  json_set_open(object, proof, result->open);
  json_object_set_new(object, "open_by", json_string(stream->needs.version == 1 ? "chip" : "host"));
  if (witness->ill_formed)
    json_set_faults(object, proof, witness);
  if (!result->accepted)
    json_object_set_new(object, "witness",
                        claim_is_met(proof, stream->claim) ? json_of_witness(proof, witness)
                                                           : claim_witness(proof, stream->claim));
  json_object_update_new(
      object, json_pack("{sI sb}", "clocks", (json_int_t)result->clocks, "compared", true));
  json_object_update_new(object, json_of_stream(stream));
  json_object_update_recursive(object, keys);
  report_json(object);
}

static void add_count(Text *text, uint64_t count, const char *noun) {
  mpz_t number;
  mpz_init_set_ui(number, count);
  text_add_grouped(text, number);
  text_format(text, " %s%s", noun, count == 1 ? "" : "s");
  mpz_clear(number);
}

static void print_plain(const PassJob *job, const PassResult *result, const Witness *witness,
                        const char *origin) {
  const Stream *stream = &job->stream;
  const Proof *proof = stream->proof;
  Text text = {0};
  text_format(&text, "%s: %s: a pass over ", job->input.document.name,
              result->accepted ? "accepted" : "rejected");
  add_count(&text, proof->derivation.steps.count, "step");
  text_add(&text, ", in ");
  add_count(&text, result->clocks, "clock");
  text_add(&text, "\n");
  if (!claim_is_met(proof, stream->claim)) {
    text_add(&text, "  ");
    claim_explain(&text, proof, stream->claim);
    text_add(&text, "\n");
  }
  if (!job->host.accepted)
    describe_faults(&text, proof, witness);
  text_add(&text, "  by the host's count, ");
  describe_routes(&text, job->host.routes, job->host.ill_formed, job->host.undischarged);
  state_in_text(&text, json_of_conclusion(proof), CHECKER_FOLDED);
  describe_open(&text, proof, result->open);
  printf("%s  from %s; %s\n", text.bytes, origin,
         stream->needs.version == 1
             ? "the host's verdict and open set are the same"
             : "the host's verdict is the same, and the open set is the host's");
  text_free(&text);
}

Status pass_job_conclude(const PassJob *job, json_t *keys, char *origin) {
  PassResult result;
  Witness witness = {0};
  Error error;
  Status status;
  if (pass_judge(&result, &job->answer, &job->stream, &job->host, &error)) {
    if (!job->host.accepted)
      witness_find(&witness, job->stream.proof, &job->host);
    if (option_given(job->arguments, "--json"))
      print_json(job, &result, &witness, keys);
    else
      print_plain(job, &result, &witness, origin);
    status = result.accepted ? STATUS_OK : STATUS_REJECTED;
  } else {
    status = pass_job_fail(job, &error);
  }
  witness_free(&witness);
  free(result.open);
  json_decref(keys);
  free(origin);
  return status;
}
