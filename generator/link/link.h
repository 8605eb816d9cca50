// The host's end of the serial protocol, which docs/protocol.md describes. Every call repeats a
// request that gets no intact reply, at a lower rate if need be, and in the end fails with
// STATUS_TOOL.
#pragma once

#include <stdio.h> // before gmp.h

#include <gmp.h>

#include "link/flight.h"

enum { PROTOCOL_VERSION = 1 };

// What a board's identity says that it can do.
enum { BOARD_STREAMS = 1, BOARD_CHANGES_RATE = 2 };

typedef struct {
  Channel *channel;
  Flight flight;
  const Bridge *bridge;
  uint32_t clock_hz;
  uint8_t abilities;    // after link_identify
  unsigned failed_baud; // the lowest raised rate that did not work, or 0
  bool rate_is_fixed;   // a rate that fails is not lowered
  unsigned retries;

  size_t piece;          // the bytes in a frame: fewer on a line that loses frames
  unsigned streak;       // intact replies since that changed
  unsigned strikes;      // losses at this rate, close together
  uint64_t sent_at_loss; // of the last of them
} Link;

// The link owns the channel, which is at the board's starting rate.
void link_open(Link *link, Channel *channel, const Bridge *bridge, uint32_t clock_hz);

// Leaves the board at its starting rate. It does nothing to a link that is all zero.
void link_close(Link *link);

// Fails unless the board speaks this version and holds the design with this digest. It begins
// afresh, at the starting rate, so it is also the call to make after another has failed.
bool link_identify(Link *link, uint64_t digest, Error *error);

// The highest rate up to `most` that both ends make, which may be the starting one.
unsigned link_rate_at_most(const Link *link, unsigned most);

// Moves to the highest such rate that works.
bool link_hurry(Link *link, unsigned most, Error *error);

// Has all the requests answered, in order, without waiting for one before it sends the next. A READ
// or a WRITE may have any length, and is left out if that is 0.
bool link_transfer(Link *link, const LinkRequest *requests, size_t count, Error *error);

bool link_read(Link *link, uint32_t address, void *bytes, size_t length, Error *error);
bool link_write(Link *link, uint32_t address, const void *bytes, size_t length, Error *error);
bool link_send_range(Link *link, uint32_t address, const void *bytes, size_t length, Error *error);

bool link_start_whole(Link *link, Error *error);
bool link_start_range(Link *link, const mpz_t first, size_t first_bits, uint64_t count,
                      unsigned count_bits, Error *error);
bool link_stop(Link *link, Error *error);

// Lets the board work for a while.
bool link_wait(Link *link, double seconds, Error *error);
double link_now(const Link *link);

// The seconds for which a board that is at work may seem to stand still, from the link alone.
static inline double link_patience(const Link *link) {
  return 10 * link->channel->latency;
}

// For a caller that posts to the flight itself. Its losses in a row; reset it to {0} on progress.
typedef struct {
  unsigned count;
  bool garbled; // rather than silent
} Losses;

// As flight_take. After REPLY_LOST the flight is empty and the line is fit for another try.
bool link_take(Link *link, bool wait, Losses *losses, LinkReply *reply, Error *error);
