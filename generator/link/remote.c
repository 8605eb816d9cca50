#include "link/remote.h"

#include <stdlib.h>
#include <string.h>

enum { COUNT_BYTES = 8, MOST_READINGS = 5 };

static uint64_t count_at(const uint8_t *results, size_t index) {
  uint64_t count = 0;
  for (size_t i = COUNT_BYTES; i--;)
    count = count << 8 | results[RESULT_COUNTS + index * COUNT_BYTES + i];
  return count;
}

bool remote_follow(Link *link, const Watcher *watcher, double patience, bool *stopped,
                   Error *error) {
  *stopped = false;
  uint64_t before = 0;
  double longest = link->channel->latency / 2, pause = longest / 32, moved = link_now(link);
  for (;;) {
    uint8_t results[RESULT_COUNTS + COUNT_BYTES];
    if (!link_read(link, RESULT_STATUS, results, sizeof results, error))
      return false;
    if (!(results[RESULT_STATUS] & BOARD_RUNNING))
      return true;
    uint64_t done = count_at(results, 0);
    if (done != before && !*stopped)
      moved = link_now(link);
    before = done;
    if (link_now(link) - moved > patience)
      return FAIL(error, STATUS_TOOL,
                  *stopped
                      ? "the board does not stop"
                      : "the board says that it is running, but its count stands still\n"
                        "  flash it again; if that does not help, build with a slower --clock");
    if (!*stopped && !watcher->progress(watcher->context, done)) {
      *stopped = true;
      if (!link_stop(link, error))
        return false;
    }
    pause = 2 * pause < longest ? 2 * pause : longest;
    if (!link_wait(link, pause, error))
      return false;
  }
}

bool remote_read_steady(Link *link, uint32_t address, uint8_t *results, size_t length,
                        Error *error) {
  uint8_t *again = allocate(length, 1);
  bool ok = link_read(link, address, again, length, error), agreed = false;
  for (int i = 1; ok && !agreed && i < MOST_READINGS; i++) {
    memcpy(results, again, length);
    ok = link_read(link, address, again, length, error);
    agreed = !memcmp(results, again, length) && !(results[RESULT_STATUS] & BOARD_RUNNING);
  }
  free(again);
  return ok && (agreed || FAIL(error, STATUS_TOOL,
                               "the board's results keep changing after the end of its sweep\n"
                               "  check its power, and that no other program is using it"));
}

void remote_totals(Totals *totals, const uint8_t *results, const mpz_t first) {
  mpz_ptr counts[] = {totals->assignments, totals->ill_formed, totals->undischarged,
                      totals->genuine, totals->vacuous};
  for (size_t i = 0; i < COUNT_OF(counts); i++)
    mpz_set_ui(counts[i], count_at(results, i));
  totals->has_witness = results[RESULT_STATUS] & BOARD_FAILED;
  if (totals->has_witness)
    mpz_add_ui(totals->witness, first, count_at(results, COUNT_OF(counts)));
}
