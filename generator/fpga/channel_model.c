// The model's commands are in sim/board_main.cpp.
#include "fpga/channel_model.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/file.h"
#include "simulation/makefile.h"

typedef struct {
  Uart uart;
  ModelOptions options;
  uint32_t clock_hz, baud;
  Process process;
  bool started;
  bool trusted;  // it has answered, or was made afresh
  Text commands; // since the last answer
} Model;

static const char *target_of(const ModelOptions *options) {
  return options->netlist ? "obj/board-netlist" : options->waves ? "obj/board-vcd" : "obj/board";
}

// What make takes for finished, though a full disk or a killed compiler may have cut it short.
static void remove_compiled(const ModelOptions *options) {
  const char *const names[] = {target_of(options), "obj/verilated.o", "obj/verilated_threads.o",
                               "obj/verilated_vcd_c.o"};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    char *path = format_string("%s/%s", options->directory, names[i]);
    unlink(path);
    free(path);
  }
}

static bool compile(const ModelOptions *options, bool afresh, Error *error) {
  char *log = format_string("%s/obj/model.log", options->directory);
  if (afresh)
    remove_compiled(options);
  bool ok =
      makefile_run(options->directory, (const char *[]){target_of(options), NULL}, log, error);
  free(log);
  return ok;
}

static bool launch(Model *model, Error *error) {
  const ModelOptions *options = &model->options;
  char *program = format_string("%s/%s", options->directory, target_of(options));
  char *clock = format_string("%u", model->clock_hz), *baud = format_string("%u", model->baud);
  model->started = process_start(
      &model->process,
      &(Launch){.arguments = (const char *[]){program, clock, baud, options->waves, NULL},
                .pipe_input = true,
                .pipe_output = true},
      error);
  free(program);
  free(clock);
  free(baud);
  return model->started;
}

static bool is_damage(const Error *error) {
  return strstr(error->message, "obj/verilated") != NULL;
}

// Whoever else wants this project's model waits meanwhile, and then finds it made.
static bool start(Model *model, bool afresh, Error *error) {
  const ModelOptions *options = &model->options;
  char *outputs = format_string("%s/obj", options->directory);
  bool ok = makefile_require_verilator(error) && directory_make(outputs, error);
  int lock = ok ? open(outputs, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
  while (lock >= 0 && flock(lock, LOCK_EX) && errno == EINTR)
    continue;
  ok = ok &&
       (compile(options, afresh, error) || (is_damage(error) && compile(options, true, error)) ||
        FAIL_WITHIN(error, "cannot compile the simulated board: "));
  ok = ok && (launch(model, error) || (compile(options, true, error) && launch(model, error)));
  if (lock >= 0)
    close(lock);
  free(outputs);
  return ok;
}

static void stop(Model *model) {
  if (model->started)
    process_wait(&model->process);
  model->started = false;
}

static bool converse(Model *model, Text *line) {
  const char *commands = model->commands.bytes;
  text_clear(line);
  for (size_t left = model->commands.length; left;) {
    ssize_t written = write(model->process.input, commands, left);
    if (written < 0 && errno == EINTR)
      continue;
    if (written <= 0)
      return false;
    commands += written;
    left -= (size_t)written;
  }
  while (!ends_with(text_string(line), "\n")) {
    char piece[4096];
    ssize_t length = read(model->process.output, piece, sizeof piece);
    if (length < 0 && errno == EINTR)
      continue;
    if (length <= 0)
      return false;
    text_append(line, piece, (size_t)length);
  }
  return true;
}

// A program that ends before its first answer is damaged, and is made again.
static bool ask(Model *model, Text *line, Error *error) {
  bool answered = model->started && converse(model, line), suspect = !model->trusted;
  model->trusted = true;
  if (!answered && suspect) {
    stop(model);
    if (!start(model, true, error))
      return false;
    answered = converse(model, line);
  }
  text_clear(&model->commands);
  return answered || FAIL(error, STATUS_TOOL, "the simulated board has ended unexpectedly");
}

static void model_send(Uart *uart, const uint8_t *bytes, size_t length) {
  static const char digits[] = "0123456789abcdef";
  Text *commands = &((Model *)uart)->commands;
  text_add(commands, "send ");
  for (size_t i = 0; i < length; i++)
    text_append(commands, (const char[]){digits[bytes[i] >> 4], digits[bytes[i] & 15]}, 2);
  text_add(commands, "\n");
}

static void model_set_rate(Uart *uart, double baud) {
  text_format(&((Model *)uart)->commands, "baud %.0f\n", baud);
}

static bool model_run(Uart *uart, double seconds, size_t most, Text *bytes, Error *error) {
  Model *model = (Model *)uart;
  Text line = {0};
  text_format(&model->commands, "receive %zu %.0f\n", most, ceil(seconds * model->clock_hz));
  bool ok = ask(model, &line, error);
  for (size_t i = 0; ok && i + 1 < line.length; i += 2)
    text_append(bytes,
                &(char){(char)strtoul((char[]){line.bytes[i], line.bytes[i + 1], 0}, NULL, 16)}, 1);
  text_free(&line);
  return ok;
}

static void model_close(Uart *uart) {
  Model *model = (Model *)uart;
  stop(model);
  text_free(&model->commands);
  free(model);
}

Channel *channel_open_model(const ModelOptions *options, const Record *record, Error *error) {
  Model *model = allocate(1, sizeof *model);
  *model = (Model){.uart = {model_send, model_set_rate, model_run, model_close},
                   .options = *options,
                   .clock_hz = record->clock_hz,
                   .baud = (uint32_t)lround(bridge_real_rate(record->bridge, record->baud))};
  if (start(model, false, error))
    return channel_through_bridge(&model->uart, record->bridge, record->baud);
  model_close(&model->uart);
  return NULL;
}
