// Long runs: a progress line with the time left, and Ctrl-C.
#pragma once

#include "base/text.h"

// One line on standard error that redraws itself. It shows only on a terminal, and only once the
// run has lasted half a second.
typedef struct {
  const char *unit; // "routes"
  mpz_t total;
  double started, due;
  bool terminal, drawn;
} Progress;

void progress_start(Progress *progress, const char *unit, const mpz_t total);
void progress_update(Progress *progress, uint64_t done); // cheap enough to call often
void progress_end(Progress *progress);                   // erases the line

// How long `count` items take at `rate` a second: "40 seconds", "3.1e+12 years".
void describe_duration(Text *text, const mpz_t count, double rate);
void describe_rate(Text *text, double rate); // "12.5 million"

// From now on the first SIGINT or SIGTERM only makes `interrupted` true, and breaks off a blocking
// call with EINTR. A second one ends the program.
void interrupt_catch(void);
bool interrupted(void);

// If a signal was caught: flushes the output and ends by that signal, so that no script takes a
// run that was cut short for a finished one.
void interrupt_finish(void);
