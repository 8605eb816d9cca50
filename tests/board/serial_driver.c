// Preloaded after usb_tree.c, it gives any terminal a serial driver's flags, and appends each
// change to $FLAGS_LOG. It also makes waiting for a port last, since a simulated board is slow.
#include <dlfcn.h>
#include <linux/serial.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <unistd.h>

static int flags;

int select(int count, fd_set *reading, fd_set *writing, fd_set *failing, struct timeval *patience) {
  if (patience)
    patience->tv_sec += 30;
  return ((__typeof__(&select))dlsym(RTLD_NEXT, "select"))(count, reading, writing, failing,
                                                           patience);
}

int ioctl(int descriptor, unsigned long request, ...) {
  va_list more;
  va_start(more, request);
  struct serial_struct *settings = va_arg(more, void *);
  va_end(more);
  const char *path = getenv("FLAGS_LOG");
  if (!path || (request != TIOCGSERIAL && request != TIOCSSERIAL))
    return (int)syscall(SYS_ioctl, descriptor, request, settings);
  if (request == TIOCGSERIAL) {
    *settings = (struct serial_struct){.flags = flags};
    return 0;
  }
  flags = settings->flags;
  FILE *log = fopen(path, "a");
  if (!log)
    return -1;
  fputs(flags & (int)ASYNC_LOW_LATENCY ? "1 ms\n" : "16 ms\n", log);
  return fclose(log);
}
