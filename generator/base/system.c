#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"

static unsigned processors_online(void) {
  long count = sysconf(_SC_NPROCESSORS_ONLN);
  return count > 0 ? (unsigned)count : 1;
}

void system_await_end(int line) {
  enum { MOST_DESCRIPTORS = 1024 };
  for (int descriptor = 0; descriptor < MOST_DESCRIPTORS; descriptor++)
    if (descriptor != line)
      close(descriptor);
  while (read(line, &(char){0}, 1) < 0 && errno == EINTR)
    continue;
}

#if defined(__linux__) && !defined(DLDS_POSIX_ONLY)
#include <linux/serial.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>

bool system_pipe(int ends[2]) {
  return !pipe2(ends, O_CLOEXEC);
}

void tether_in_child(void) {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
}

Tether tether_in_parent(pid_t child) {
  (void)child;
  return (Tether){0};
}

unsigned system_processors(void) {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) ? processors_online()
                                                        : (unsigned)CPU_COUNT(&allowed);
}

// A modem's `device` is the interface; that of a converter such as FTDI's lies within it.
int system_usb_interface(const char *device) {
  static const char *const places[] = {"device", "device/.."};
  char digits[8] = "";
  for (size_t i = 0; i < COUNT_OF(places) && !*digits && starts_with(device, "/dev/"); i++) {
    char *path =
        format_string("/sys/class/tty/%s/%s/bInterfaceNumber", device + strlen("/dev/"), places[i]);
    FILE *file = fopen(path, "r");
    if (file && !fgets(digits, sizeof digits, file))
      *digits = '\0';
    if (file)
      fclose(file);
    free(path);
  }
  return *digits ? (int)strtol(digits, NULL, 16) : -1;
}

bool system_low_latency(int port, bool wanted) {
  struct serial_struct settings;
  if (ioctl(port, TIOCGSERIAL, &settings) || !!(settings.flags & (int)ASYNC_LOW_LATENCY) == wanted)
    return false;
  settings.flags ^= (int)ASYNC_LOW_LATENCY;
  return !ioctl(port, TIOCSSERIAL, &settings);
}

#else

bool system_pipe(int ends[2]) {
  if (pipe(ends))
    return false;
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  return true;
}

void tether_in_child(void) {}

_Noreturn static void guard(int line, pid_t child) {
  signal(SIGINT, SIG_IGN);
  system_await_end(line);
  kill(child, SIGTERM);
  _exit(0);
}

Tether tether_in_parent(pid_t child) {
  int ends[2];
  if (!system_pipe(ends))
    return (Tether){0};
  pid_t pid = fork();
  if (!pid)
    guard(ends[0], child);
  close(ends[0]);
  if (pid > 0)
    return (Tether){pid, ends[1]};
  close(ends[1]);
  return (Tether){0};
}

unsigned system_processors(void) {
  return processors_online();
}

int system_usb_interface(const char *device) {
  (void)device;
  return -1;
}

bool system_low_latency(int port, bool wanted) {
  (void)port, (void)wanted;
  return false;
}

#endif

void tether_release(Tether *tether) {
  if (!tether->guard)
    return;
  kill(tether->guard, SIGKILL);
  while (waitpid(tether->guard, NULL, 0) < 0 && errno == EINTR)
    continue;
  close(tether->line);
  *tether = (Tether){0};
}
