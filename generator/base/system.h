// Every call that only Linux or glibc has, each with a POSIX fallback. -DDLDS_POSIX_ONLY picks the
// fallbacks on Linux too, which is how they are tested.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

// A pipe whose ends no started program inherits.
bool system_pipe(int ends[2]);

// For a forked child: closes all else, and waits until the other end of the pipe `line`, to which
// nothing is ever written, has closed.
void system_await_end(int line);

// What ends a child when dlds is killed: the kernel, or else a guard process on a pipe from dlds.
typedef struct {
  pid_t guard; // 0 if there is none
  int line;
} Tether;

void tether_in_child(void); // between fork and exec
Tether tether_in_parent(pid_t child);
void tether_release(Tether *tether); // once the child has ended

unsigned system_processors(void); // that this process may use; at least 1

// Which interface of its USB device a serial port such as /dev/ttyUSB1 is, or -1 if unknown.
int system_usb_interface(const char *device);

// Asks a serial port's driver to hand on bytes soon (an FTDI timer of 1 ms), or not. Says whether
// that changed anything.
bool system_low_latency(int port, bool wanted);
