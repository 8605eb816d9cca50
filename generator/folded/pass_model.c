#include "folded/pass_model.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "folded/model_cache.h"
#include "folded/project.h"
#include "simulation/makefile.h"

enum { PIECE = 4096, NUMBER_BYTES = 4 };

static bool compile(PassModel *model, const Project *project, Error *error) {
  model->program = format_string("%s/obj/pass", model->directory);
  if (!makefile_require_verilator(error) || !project_write(project, model->directory, error))
    return false;
  if (!makefile_run(model->directory, (const char *[]){"obj/pass", NULL}, model->log, error))
    return FAIL_WITHIN(error, "cannot compile the simulation: ");
  model_cache_keep(project, model->program);
  return true;
}

bool pass_model_open(PassModel *model, const PassCapacity *pass, bool traced, Error *error) {
  *model = (PassModel){.directory = directory_make_temporary(error)};
  if (!model->directory)
    return false;
  model->log = format_string("%s/log", model->directory);
  model->waves = traced ? format_string("%s/waves.vcd", model->directory) : NULL;
  Project project = {0};
  folded_add_model(&project, pass, traced);
  model->program = model_cache_find(&project);
  bool ok = model->program || compile(model, &project, error);
  project_free(&project);
  return ok;
}

static bool put(int pipe, const char *bytes, size_t length) {
  while (length) {
    ssize_t written = write(pipe, bytes, length);
    if (written < 0 && errno != EINTR)
      return false;
    bytes += written > 0 ? written : 0;
    length -= written > 0 ? (size_t)written : 0;
  }
  return true;
}

static bool get(int pipe, void *into, size_t length) {
  for (char *bytes = into; length;) {
    ssize_t got = read(pipe, bytes, length);
    if (!got || (got < 0 && errno != EINTR))
      return false;
    bytes += got > 0 ? got : 0;
    length -= got > 0 ? (size_t)got : 0;
  }
  return true;
}

static bool put_number(int pipe, size_t number) {
  char bytes[NUMBER_BYTES];
  for (size_t i = 0; i < sizeof bytes; i++)
    bytes[i] = (char)(number >> 8 * i);
  return put(pipe, bytes, sizeof bytes);
}

static bool get_number(int pipe, uint32_t *number) {
  uint8_t bytes[NUMBER_BYTES] = {0};
  bool ok = get(pipe, bytes, sizeof bytes);
  for (size_t i = sizeof bytes; i--;)
    *number = *number << 8 | bytes[i];
  return ok;
}

static bool feed(const Process *process, const Stream *stream, const Watcher *watcher,
                 bool *wanted) {
  const Text *bytes = &stream->bytes;
  bool alive = put_number(process->input, bytes->length);
  for (size_t sent = 0; alive && *wanted && sent < bytes->length; sent += PIECE) {
    size_t left = bytes->length - sent;
    alive = put(process->input, bytes->bytes + sent, left < PIECE ? left : PIECE);
    *wanted = watcher->progress(watcher->context, stream_work(stream, sent).steps);
  }
  return alive && *wanted;
}

static bool collect(const Process *process, PassAnswer *answer, const Stream *stream) {
  bool ok = get(process->output, answer->results, PASS_RESULT_BYTES) &&
            get_number(process->output, &answer->slowest_step);
  for (size_t n = ok && stream->needs.version == 1 ? pass_formulas_held(answer) : 0; ok && n; n--) {
    char formula[FORMULA_BYTES] = {0};
    ok = get(process->output, formula, sizeof formula);
    text_append(&answer->table, formula, sizeof formula);
  }
  return ok;
}

static int stop(PassModel *model) {
  bool running = model->running;
  model->running = false;
  return running ? process_wait(&model->process) : 0;
}

bool pass_model_run(PassModel *model, PassAnswer *answer, const Stream *stream,
                    const Watcher *watcher, Error *error) {
  Launch launch = {.arguments = (const char *[]){model->program, model->waves, NULL},
                   .log = model->log,
                   .pipe_input = true,
                   .pipe_output = true};
  if (!model->running && !process_start(&model->process, &launch, error))
    return false;
  model->running = true;
  bool wanted = true;
  if (feed(&model->process, stream, watcher, &wanted) && collect(&model->process, answer, stream))
    return true;
  int status = stop(model);
  if (!wanted || !watcher->progress(watcher->context, 0))
    return FAIL(error, STATUS_TOOL, PASS_STOPPED);
  return process_fail(&launch, status, error) ||
         FAIL_WITHIN(error, "the simulation did not finish: ");
}

bool pass_model_waves(PassModel *model, Text *waves, Error *error) {
  if (stop(model))
    return FAIL(error, STATUS_TOOL, "the simulation did not finish its waveform");
  text_add(waves, "$comment " GENERATED_MARK ". $end\n");
  return file_read(model->waves, waves, error) || FAIL_WITHIN(error, "cannot keep the waveform: ");
}

void pass_model_close(PassModel *model) {
  stop(model);
  if (model->directory)
    directory_remove(model->directory);
  free(model->directory);
  free(model->program);
  free(model->log);
  free(model->waves);
}
