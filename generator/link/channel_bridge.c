// A model of a USB bridge: its rates, its two buffers and its latency timer.
//
// Most of a short exchange is spent waiting for the timer, with nothing on the line. That time is
// counted, but the board's clocks are simulated only if the host then says, by `wait`, that the
// board is at work. So a model is never faster than the real thing.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "link/channel.h"

#define POLL_SECONDS 1e-3 // the host's driver looks for a packet at least this often
#define TURN_BYTES 4.0    // a board that has sent nothing for this long has nothing to send

typedef struct {
  Channel channel;
  Uart *uart;
  const Bridge *bridge;
  double byte_seconds;
  double now, sent_by, timer_ends;
  double skipped; // time since the last request for which the board has not been run
  double quiet;   // time for which it has sent nothing
  bool overflown; // and the host has not been told
  Text held;      // in the bridge
  Text unread;    // in the host's driver
} Bridged;

static double timer_seconds(const Bridge *bridge) {
  return bridge->timer_ms / 1e3;
}

static void drop_front(Text *text, size_t count) {
  if (!count)
    return;
  memmove(text->bytes, text->bytes + count, text->length - count + 1);
  text->length -= count;
}

// Full packets go at once, and a short one when the timer ends. Either restarts it.
static void hand_on(Bridged *line) {
  const Bridge *bridge = line->bridge;
  size_t room = CHANNEL_UNREAD_BYTES - line->unread.length;
  size_t count = line->held.length < room ? line->held.length : room;
  bool timed = line->now >= line->timer_ends;
  count -= timed ? 0 : count % bridge->packet;
  text_append(&line->unread, text_string(&line->held), count);
  drop_front(&line->held, count);
  if (timed || count)
    line->timer_ends = line->now + timer_seconds(bridge);

  if (line->held.length > bridge->to_host) {
    line->held.length = bridge->to_host;
    line->overflown = true;
  } else if (line->overflown && count) {
    line->overflown = false;
    text_add(&line->held, bridge->complaint ? bridge->complaint : "");
  }
}

// Lets some time pass, up to `until` at most, for a host that lacks `wanted` bytes.
static bool advance(Bridged *line, double until, size_t wanted, Error *error) {
  double from = line->now, end = fmin(until, line->timer_ends);
  double turn = TURN_BYTES * line->byte_seconds;
  size_t before = line->held.length;
  bool ok = true;
  if (from < line->sent_by) {
    end = fmin(end, fmin(line->sent_by, from + POLL_SECONDS));
    ok = line->uart->run(line->uart, end - from, CHANNEL_UNREAD_BYTES, &line->held, error);
  } else if (line->quiet < (before < wanted ? turn + POLL_SECONDS : turn)) {
    size_t more = before < wanted ? wanted - before : before - wanted + 1;
    end = fmin(end, from + turn + fmin(1.05 * (double)more * line->byte_seconds, POLL_SECONDS));
    ok = line->uart->run(line->uart, end - from, more, &line->held, error);
    line->quiet = line->held.length > before ? 0 : line->quiet + end - from;
  } else {
    line->skipped += end - from;
  }
  line->now = end;
  hand_on(line);
  return ok;
}

static bool advance_to(Bridged *line, double until, Error *error) {
  while (line->now < until)
    if (!advance(line, until, 0, error))
      return false;
  return true;
}

// USB holds the host back while the buffer toward the board is full, so that one never overflows.
static bool bridged_send(Channel *channel, const uint8_t *bytes, size_t length, Error *error) {
  Bridged *line = (Bridged *)channel;
  line->uart->send(line->uart, bytes, length);
  line->sent_by = fmax(line->sent_by, line->now) + (double)length * line->byte_seconds;
  line->skipped = line->quiet = 0;
  return advance_to(line, line->sent_by - line->bridge->to_board * line->byte_seconds, error);
}

static bool bridged_receive(Channel *channel, uint8_t *bytes, size_t length, double seconds,
                            size_t *received, Error *error) {
  Bridged *line = (Bridged *)channel;
  double until = line->now + seconds;
  for (*received = 0;;) {
    size_t count = length - *received;
    count = line->unread.length < count ? line->unread.length : count;
    memcpy(bytes + *received, text_string(&line->unread), count);
    drop_front(&line->unread, count);
    *received += count;
    if (*received == length || line->now >= until)
      return true;
    if (!advance(line, until, length - *received, error))
      return false;
  }
}

static bool bridged_wait(Channel *channel, double seconds, Error *error) {
  Bridged *line = (Bridged *)channel;
  bool ok = advance_to(line, line->now + seconds, error) &&
            line->uart->run(line->uart, line->skipped, CHANNEL_UNREAD_BYTES, &line->held, error);
  line->skipped = 0;
  return ok;
}

static void use_rate(Bridged *line, unsigned baud) {
  line->channel.baud = baud;
  line->byte_seconds = (double)LINE_BITS_PER_BYTE / bridge_real_rate(line->bridge, baud);
}

// Like FTDI's driver, it takes the nearest rate that it can make, and says nothing.
static bool bridged_set_rate(Channel *channel, unsigned baud, Error *error) {
  Bridged *line = (Bridged *)channel;
  if (!advance_to(line, line->sent_by, error))
    return false;
  use_rate(line, baud);
  line->uart->set_rate(line->uart, bridge_real_rate(line->bridge, baud));
  return true;
}

static double bridged_now(const Channel *channel) {
  return ((const Bridged *)channel)->now;
}

static void bridged_close(Channel *channel) {
  Bridged *line = (Bridged *)channel;
  line->uart->close(line->uart);
  text_free(&line->held);
  text_free(&line->unread);
  free(line);
}

Channel *channel_through_bridge(Uart *uart, const Bridge *bridge, unsigned baud) {
  Bridged *line = allocate(1, sizeof *line);
  double latency = 2 * (timer_seconds(bridge) + POLL_SECONDS);
  *line = (Bridged){.channel = {baud, latency, bridged_send, bridged_receive, bridged_wait,
                                bridged_set_rate, bridged_now, bridged_close},
                    .uart = uart,
                    .bridge = bridge,
                    .timer_ends = timer_seconds(bridge)};
  use_rate(line, baud);
  return &line->channel;
}
