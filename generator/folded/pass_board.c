#include "folded/pass_board.h"

#include <stdlib.h>
#include <string.h>

#include "folded/feed.h"

enum { MEMORY_ADDRESS = 0x20000 };

// The engine has most likely ended, so all is asked for at once: the table between two readings of
// the results. If those agree, and do not say that it is busy, the table was final too.
static bool read_answer(PassAnswer *answer, Link *link, const Load *load, uint8_t *table,
                        Error *error) {
  size_t length = stream_table_bytes(load->stream);
  uint8_t again[PASS_RESULT_BYTES];
  const LinkRequest requests[] = {
      {DO_READ, PASS_ADDRESS, PASS_RESULT_BYTES, NULL, answer->results},
      {DO_READ, MEMORY_ADDRESS, length, NULL, table},
      {DO_READ, PASS_ADDRESS, PASS_RESULT_BYTES, NULL, again},
  };
  if (!link_transfer(link, requests, COUNT_OF(requests), error))
    return false;
  if (!(again[RESULT_STATUS] & BOARD_RUNNING) && !memcmp(answer->results, again, sizeof again))
    return true;
  return feed_await_idle(link, load, error) &&
         link_read(link, MEMORY_ADDRESS, table, length, error) &&
         remote_read_steady(link, PASS_ADDRESS, answer->results, PASS_RESULT_BYTES, error);
}

bool pass_carry(PassAnswer *answer, Link *link, const Stream *stream, const PassCapacity *pass,
                const Watcher *watcher, Error *error) {
  Load load = {stream, pass->queue_bytes};
  size_t length = stream_table_bytes(stream);
  uint8_t *table = allocate(length, 1);
  bool ok =
      feed_stream(link, &load, watcher, error) && read_answer(answer, link, &load, table, error);
  text_append(&answer->table, (const char *)table, length);
  free(table);
  return ok;
}
