// A handler may unlink a file, but may not walk a folder. So each temporary folder has a *janitor*:
// a process that waits for its line from dlds to close, and then removes the folder. That also
// covers SIGKILL and crashes. A handler closes the line, and waits for the janitor.
#include "cli/signals.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/system.h"

enum { MOST_SCRATCH = 64, REMOVAL_TRIES = 50, REMOVAL_PAUSE_NS = 20000000 };

static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

typedef struct {
  const char *_Atomic path; // null in a free entry
  _Atomic pid_t janitor;    // or 0; with one, `path` is our copy
  int line;
} Scratch;

static Scratch scratch[MOST_SCRATCH];
static pid_t owner; // a child has our handlers until it starts its program

static void dismiss(Scratch *entry) {
  pid_t janitor = entry->janitor;
  entry->janitor = 0;
  close(entry->line);
  while (waitpid(janitor, NULL, 0) < 0 && errno == EINTR)
    continue;
}

void signals_clean_up(void) {
  for (size_t i = 0; getpid() == owner && i < MOST_SCRATCH; i++) {
    const char *path = scratch[i].path;
    if (scratch[i].janitor)
      dismiss(&scratch[i]);
    else if (path && unlink(path))
      rmdir(path);
  }
}

static void set_handler(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigfillset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

static void end_by(int number) {
  signals_clean_up();
  set_handler(number, SIG_DFL);
  raise(number);
}

static void end_if_unread(int number) {
  int cause = errno;
  struct pollfd outputs[] = {{.fd = STDOUT_FILENO}, {.fd = STDERR_FILENO}};
  if (poll(outputs, COUNT_OF(outputs), 0) > 0 &&
      ((outputs[0].revents | outputs[1].revents) & (POLLERR | POLLHUP)))
    end_by(number);
  errno = cause;
}

// Unlike SIG_IGN, a handler is not handed down to the tools.
static void do_nothing(int number) {
  (void)number;
}

// A tool may still be writing in the folder, so one try is not enough.
_Noreturn static void be_janitor(const char *path, int line) {
  setsid(); // out of reach of what is sent to the whole job
  for (size_t i = 0; i < COUNT_OF(fatal); i++)
    set_handler(fatal[i], SIG_IGN);
  file_on_scratch(NULL);
  system_await_end(line);
  for (unsigned tries = 0; tries < REMOVAL_TRIES && !access(path, F_OK); tries++) {
    if (tries)
      nanosleep(&(struct timespec){.tv_nsec = REMOVAL_PAUSE_NS}, NULL);
    directory_remove(path);
  }
  _exit(0);
}

static void hire_janitor(Scratch *entry) {
  int ends[2];
  pid_t pid = -1;
  if (system_pipe(ends)) {
    if (!(pid = fork()))
      be_janitor(entry->path, ends[0]);
    close(ends[0]);
    if (pid < 0)
      close(ends[1]);
  }
  entry->path = pid < 0 ? NULL : copy_string(entry->path);
  if (pid > 0) {
    entry->line = ends[1];
    entry->janitor = pid;
  }
}

static void note_scratch(ScratchEvent event, const char *path) {
  for (Scratch *entry = scratch; entry < scratch + MOST_SCRATCH; entry++) {
    const char *held = NULL;
    if (event == SCRATCH_COMING) {
      if (atomic_compare_exchange_strong(&entry->path, &held, path))
        return;
    } else if (entry->path == path && event == SCRATCH_FOLDER_MADE) {
      hire_janitor(entry);
      return;
    } else if (entry->path == path) {
      entry->path = NULL;
      return;
    } else if (event == SCRATCH_GONE && entry->janitor && !strcmp(entry->path, path)) {
      dismiss(entry);
      free((char *)atomic_exchange(&entry->path, held));
      return;
    }
  }
}

void signals_end_on(int number) {
  set_handler(number, end_by);
}

void signals_install(void) {
  owner = getpid();
  file_on_scratch(note_scratch);
  struct sigaction old;
  for (size_t i = 0; i < COUNT_OF(fatal); i++)
    if (!sigaction(fatal[i], NULL, &old) && old.sa_handler == SIG_DFL) // nohup's choice stands
      signals_end_on(fatal[i]);
  set_handler(SIGPIPE, end_if_unread);
  set_handler(SIGXFSZ, do_nothing);
}
