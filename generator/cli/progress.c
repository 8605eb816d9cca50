#include "cli/progress.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/seconds.h"
#include "cli/signals.h"

static const double FIRST_DELAY = 0.5, REDRAW_DELAY = 0.2;

void describe_duration(Text *text, const mpz_t count, double rate) {
  static const struct {
    const char *name;
    double seconds, most;
  } units[] = {{"second", 1, 120},
               {"minute", 60, 120},
               {"hour", 3600, 48},
               {"day", 86400, 730},
               {"year", 31557600, 1e6}};
  long exponent;
  double fraction = mpz_get_d_2exp(&exponent, count);
  double digits = log10(fraction / rate) + (double)exponent * log10(2); // may pass any double
  for (size_t i = 0; i < COUNT_OF(units); i++) {
    double value = round(pow(10, digits) / units[i].seconds);
    if (value < units[i].most) {
      text_format(text, "%.0f %s%s", value, units[i].name, value == 1 ? "" : "s");
      return;
    }
  }
  digits -= log10(units[COUNT_OF(units) - 1].seconds);
  text_format(text, "%.1fe+%.0f years", pow(10, digits - floor(digits)), floor(digits));
}

void describe_rate(Text *text, double rate) {
  static const char *const names[] = {"", " thousand", " million", " billion"};
  size_t i = 0;
  for (; i + 1 < COUNT_OF(names) && rate >= 1000; i++)
    rate /= 1000;
  text_format(text, "%.*f%s", i && rate < 100, rate, names[i]);
}

void progress_start(Progress *progress, const char *unit, const mpz_t total) {
  double now = seconds_now();
  *progress = (Progress){
      .unit = unit, .started = now, .due = now + FIRST_DELAY, .terminal = isatty(STDERR_FILENO)};
  mpz_init_set(progress->total, total);
}

void progress_update(Progress *progress, uint64_t done) {
  double now = progress->terminal && done ? seconds_now() : 0;
  if (now < progress->due || mpz_cmp_ui(progress->total, done) < 0)
    return;
  double rate = (double)done / (now - progress->started);
  mpz_t left;
  mpz_init(left);
  mpz_sub_ui(left, progress->total, done);
  Text line = {0};
  text_format(&line, "%5.1f%%, ",
              mpz_sizeinbase(left, 2) > 128 ? 0 : 100 * (double)done / mpz_get_d(progress->total));
  describe_rate(&line, (double)done);
  text_add(&line, " done, ");
  describe_rate(&line, rate);
  text_format(&line, " %s a second, ", progress->unit);
  describe_duration(&line, left, rate);
  fprintf(stderr, "\r%s left\033[K", line.bytes);
  text_free(&line);
  mpz_clear(left);
  progress->due = now + REDRAW_DELAY;
  progress->drawn = true;
}

void progress_end(Progress *progress) {
  if (progress->drawn)
    fputs("\r\033[K", stderr);
  mpz_clear(progress->total);
}

static atomic_int caught;

static void note_signal(int number) {
  caught = number;
  signals_end_on(number);
}

void interrupt_catch(void) {
  static const int numbers[] = {SIGINT, SIGTERM};
  struct sigaction action = {.sa_handler = note_signal}, old;
  for (size_t i = 0; i < COUNT_OF(numbers); i++)
    if (!sigaction(numbers[i], NULL, &old) && old.sa_handler != SIG_IGN)
      sigaction(numbers[i], &action, NULL);
}

bool interrupted(void) {
  return caught != 0;
}

void interrupt_finish(void) {
  if (!caught)
    return;
  fflush(stdout);
  raise(caught);
}
