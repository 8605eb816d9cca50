// Preloaded into dlds: a signal comes just as a finished draft is to get its name.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

int rename(const char *old, const char *new) {
  (void)old, (void)new;
  const char *number = getenv("RAISE");
  return raise(number ? (int)strtol(number, NULL, 10) : SIGTERM) - 1;
}
