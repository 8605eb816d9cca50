#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

static const struct {
  const char *program, *package;
} packages[] = {
    {"dot", "graphviz"},          {"neato", "graphviz"},
    {"vvp", "iverilog"},          {"icepack", "fpga-icestorm"},
    {"iceprog", "fpga-icestorm"}, {"openFPGALoader", "openfpgaloader"},
};

static bool is_program(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISREG(status.st_mode) && !access(path, X_OK);
}

char *tool_find(const char *program) {
  if (strchr(program, '/'))
    return is_program(program) ? copy_string(program) : NULL;
  const char *search = getenv("PATH");
  for (const char *at = search ? search : "/usr/bin:/bin"; *at; at += *at == ':') {
    size_t length = strcspn(at, ":");
    char *path = format_string("%.*s/%s", (int)length, at, program);
    if (length && is_program(path))
      return path;
    free(path);
    at += length;
  }
  return NULL;
}

bool tool_require(const char *program, Error *error) {
  char *path = tool_find(program);
  bool found = path != NULL;
  free(path);
  if (found)
    return true;
  if (strchr(program, '/'))
    return FAIL(error, STATUS_TOOL, "%s is missing", program);
  const char *package = program;
  for (size_t i = 0; i < COUNT_OF(packages); i++)
    if (!strcmp(packages[i].program, program))
      package = packages[i].package;
  return FAIL(error, STATUS_TOOL, "%s is not installed\n  install it: sudo apt-get install %s",
              program, package);
}

_Noreturn static void become(const Launch *launch, int input, int output, int log) {
  int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  log = log < 0 ? nothing : log;
  tether_in_child();
  unsetenv("MAKEFLAGS"); // a make that runs dlds must not steer the make that dlds runs
  unsetenv("MAKELEVEL");
  if (dup2(input < 0 ? nothing : input, STDIN_FILENO) >= 0 &&
      dup2(output < 0 ? log : output, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0 &&
      (!launch->directory || !chdir(launch->directory)))
    execvp(launch->arguments[0], (char *const *)launch->arguments);
  _exit(127);
}

static void close_if_open(int *descriptor) {
  if (*descriptor >= 0)
    close(*descriptor);
  *descriptor = -1;
}

bool process_start(Process *process, const Launch *launch, Error *error) {
  if (!tool_require(launch->arguments[0], error))
    return false;
  int input[2] = {-1, -1}, output[2] = {-1, -1};
  int log = launch->log ? open(launch->log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666) : -1;
  bool ready = (log >= 0 || !launch->log) && (!launch->pipe_input || system_pipe(input)) &&
               (!launch->pipe_output || system_pipe(output));
  pid_t pid = ready ? fork() : -1;
  if (!pid)
    become(launch, input[0], output[1], log);
  if (pid < 0) {
    error_set(error, STATUS_TOOL, "cannot start %s: %s", launch->arguments[0], strerror(errno));
    close_if_open(&input[1]);
    close_if_open(&output[0]);
  }
  close_if_open(&input[0]);
  close_if_open(&output[1]);
  close_if_open(&log);
  *process = (Process){pid, input[1], output[0], pid > 0 ? tether_in_parent(pid) : (Tether){0}};
  return pid > 0;
}

int process_wait(Process *process) {
  close_if_open(&process->input);
  close_if_open(&process->output);
  int status = 0;
  pid_t ended;
  while ((ended = waitpid(process->pid, &status, 0)) < 0 && errno == EINTR)
    continue;
  tether_release(&process->tether);
  if (ended < 0)
    return 127;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static void add_last_lines(Text *quote, Text *log) {
  size_t start = log->length;
  for (unsigned lines = 0; start; start--)
    if (log->bytes[start - 1] == '\n' && ++lines > 12)
      break;
  char *rest = log->bytes + start;
  for (char *line; (line = strtok_r(rest, "\n", &rest));) {
    text_add(quote, "\n  | ");
    text_add_printable(quote, line, 200);
  }
}

bool process_fail(const Launch *launch, int status, Error *error) {
  Text log = {0}, quote = {0};
  if (launch->log && file_read(launch->log, &log, error))
    add_last_lines(&quote, &log);
  error_set(error, STATUS_TOOL, "%s failed with status %d%s", launch->arguments[0], status,
            text_string(&quote));
  text_free(&log);
  text_free(&quote);
  return false;
}

bool process_run(const Launch *launch, Error *error) {
  Process process;
  if (!process_start(&process, launch, error))
    return false;
  int status = process_wait(&process);
  return !status || process_fail(launch, status, error);
}

unsigned processor_count(void) {
  return system_processors();
}
