#include "link/link.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "link/rate.h"

enum { ATTEMPTS = 6 };
enum { SHORTEST_PIECE = 64, STREAK_TO_GROW = 16 };
enum { STRIKES_TO_SLOW = 3, BYTES_TO_FORGIVE = 128 << 10 };
enum { TAGS = 16 }; // with fewer requests in flight, no reply can be taken for another's

void link_open(Link *link, Channel *channel, const Bridge *bridge, uint32_t clock_hz) {
  *link = (Link){.channel = channel,
                 .flight = {.channel = channel, .starting_baud = channel->baud},
                 .bridge = bridge,
                 .clock_hz = clock_hz,
                 .piece = LONGEST_REPLY};
}

void link_close(Link *link) {
  Channel *channel = link->channel;
  if (!channel)
    return;
  rate_leave(&link->flight, &(Error){0});
  channel->close(channel);
  link->channel = NULL;
}

bool link_wait(Link *link, double seconds, Error *error) {
  return link->channel->wait(link->channel, seconds, error);
}

double link_now(const Link *link) {
  return link->channel->now(link->channel);
}

unsigned link_rate_at_most(const Link *link, unsigned most) {
  unsigned starting = link->flight.starting_baud;
  unsigned baud = link->abilities & BOARD_CHANGES_RATE
                      ? rate_at_most(link->bridge, link->clock_hz, starting, most)
                      : 0;
  return baud ? baud : starting;
}

bool link_hurry(Link *link, unsigned most, Error *error) {
  link->strikes = 0;
  link->piece = LONGEST_REPLY;
  for (unsigned baud; (baud = link_rate_at_most(link, most)) != link->flight.starting_baud;
       most = baud - 1) {
    bool works;
    if (!rate_try(&link->flight, link->clock_hz, baud, &works, error))
      return false;
    if (works)
      return true;
    link->failed_baud = baud;
  }
  return rate_leave(&link->flight, error);
}

static bool give_up(const Losses *losses, Error *error) {
  if (losses->garbled)
    return FAIL(error, STATUS_TOOL,
                "the board's replies are garbled: none of %d was intact\n"
                "  check the cable, that no other program has the port open, and that the board\n"
                "  holds this build: dlds flash",
                ATTEMPTS);
  return FAIL(error, STATUS_TOOL,
              "the board is silent: %d requests got no reply\n"
              "  check that it is powered and flashed, and that this port is its UART; without\n"
              "  --port, dlds looks for that",
              ATTEMPTS);
}

// Replies may only be late, as on a busy host.
static double patience_of(const Losses *losses) {
  return 1 + losses->count / 2.0;
}

// Frames get shorter with each loss, and a raised rate is given up after a few.
static bool recover(Link *link, Losses *losses, Error *error) {
  Flight *flight = &link->flight;
  uint64_t heard = flight->heard - flight->arrived_count;
  if (!flight_abandon(flight, patience_of(losses), error))
    return false;
  losses->garbled |= flight->heard > heard;
  link->retries++;
  link->streak = 0;
  link->piece = link->piece / 4 > SHORTEST_PIECE ? link->piece / 4 : SHORTEST_PIECE;
  link->strikes = flight->sent - link->sent_at_loss > BYTES_TO_FORGIVE ? 1 : link->strikes + 1;
  link->sent_at_loss = flight->sent;
  unsigned baud = flight->channel->baud;
  if (baud == flight->starting_baud || link->strikes < STRIKES_TO_SLOW || link->rate_is_fixed)
    return ++losses->count < ATTEMPTS || give_up(losses, error);
  *losses = (Losses){0};
  link->failed_baud = baud;
  return link_hurry(link, baud - 1, error);
}

bool link_take(Link *link, bool wait, Losses *losses, LinkReply *reply, Error *error) {
  if (!flight_take(&link->flight, wait ? patience_of(losses) : 0, reply, error))
    return false;
  if (*reply == REPLY_INTACT && ++link->streak % STREAK_TO_GROW == 0 && link->piece < LONGEST_REPLY)
    link->piece *= 2;
  return *reply != REPLY_LOST || recover(link, losses, error);
}

static bool is_divisible(const LinkRequest *request) {
  return request->operation == DO_READ || request->operation == DO_WRITE;
}

// A place in a list of requests.
typedef struct {
  const LinkRequest *request, *end;
  size_t offset;
} Cursor;

static LinkRequest piece_at(const Link *link, const Cursor *cursor) {
  LinkRequest piece = *cursor->request;
  if (!is_divisible(&piece))
    return piece;
  piece.address += (uint32_t)cursor->offset;
  piece.length -= cursor->offset;
  piece.length = piece.length < link->piece ? piece.length : link->piece;
  if (piece.data)
    piece.data += cursor->offset;
  else
    piece.payload += cursor->offset;
  return piece;
}

static void pass_empty(Cursor *cursor) {
  while (cursor->request != cursor->end && is_divisible(cursor->request) &&
         !cursor->request->length)
    cursor->request++;
}

static void move_on(Cursor *cursor, size_t length) {
  cursor->offset += length;
  if (cursor->offset == cursor->request->length)
    *cursor = (Cursor){cursor->request + 1, cursor->end, 0};
  pass_empty(cursor);
}

bool link_transfer(Link *link, const LinkRequest *requests, size_t count, Error *error) {
  Flight *flight = &link->flight;
  const LinkRequest *end = requests + count;
  Cursor sent = {requests, end, 0};
  pass_empty(&sent);
  Cursor answered = sent;
  Losses losses = {0};
  while (answered.request != end) {
    bool may_send = sent.request != end && flight->count + 1 < TAGS;
    LinkReply reply = REPLY_AWAITED;
    size_t length = flight_oldest(flight)->length;
    if (flight->count && !link_take(link, !may_send, &losses, &reply, error))
      return false;
    if (reply == REPLY_INTACT) {
      move_on(&answered, length);
      losses = (Losses){0};
    } else if (reply == REPLY_LOST) {
      sent = answered;
    } else if (may_send) {
      LinkRequest piece = piece_at(link, &sent);
      move_on(&sent, piece.length);
      if (!flight_post(flight, &piece, sent.request == end, error))
        return false;
    }
  }
  return true;
}

bool link_identify(Link *link, uint64_t digest, Error *error) {
  Flight *flight = &link->flight;
  uint8_t identity[16] = {0};
  if ((flight->count && !flight_abandon(flight, 1, error)) || !rate_leave(flight, error) ||
      !link_transfer(link, &(LinkRequest){DO_IDENTIFY, 0, sizeof identity, NULL, identity}, 1,
                     error))
    return false;
  if (memcmp(identity, "dlds", 4) != 0)
    return FAIL(error, STATUS_TOOL, "what replies is not a dlds design");
  if (identity[4] != PROTOCOL_VERSION)
    return FAIL(error, STATUS_TOOL,
                "the board speaks version %u of the protocol, and this dlds version %d\n"
                "  build and flash it again",
                identity[4], PROTOCOL_VERSION);
  link->abilities = identity[5];
  uint64_t found = 0;
  for (size_t i = sizeof identity; i-- > 8;)
    found = found << 8 | identity[i];
  return found == digest || FAIL(error, STATUS_TOOL,
                                 "the board holds another design: its digest is %016" PRIx64
                                 ", and this build's is %016" PRIx64 "\n"
                                 "  program it first, with dlds flash",
                                 found, digest);
}

bool link_read(Link *link, uint32_t address, void *bytes, size_t length, Error *error) {
  return link_transfer(link, &(LinkRequest){DO_READ, address, length, NULL, bytes}, 1, error);
}

bool link_write(Link *link, uint32_t address, const void *bytes, size_t length, Error *error) {
  return link_transfer(link, &(LinkRequest){DO_WRITE, address, length, bytes, NULL}, 1, error);
}

bool link_send_range(Link *link, uint32_t address, const void *bytes, size_t length, Error *error) {
  return link_transfer(link, &(LinkRequest){DO_RANGE, address, length, bytes, NULL}, 1, error);
}

bool link_start_whole(Link *link, Error *error) {
  return link_transfer(link, &(LinkRequest){.operation = DO_START}, 1, error);
}

bool link_start_range(Link *link, const mpz_t first, size_t first_bits, uint64_t count,
                      unsigned count_bits, Error *error) {
  size_t length = (first_bits + count_bits + 7) / 8;
  uint8_t *payload = allocate(length, 1);
  mpz_t range;
  mpz_init(range);
  mpz_mul_2exp(range, first, count_bits);
  mpz_add_ui(range, range, count);
  for (size_t bit = 0; bit < 8 * length; bit++)
    payload[length - 1 - bit / 8] |= (uint8_t)(mpz_tstbit(range, bit) << bit % 8);
  bool ok = link_send_range(link, 0, payload, length, error);
  mpz_clear(range);
  free(payload);
  return ok;
}

bool link_stop(Link *link, Error *error) {
  return link_transfer(link, &(LinkRequest){.operation = DO_STOP}, 1, error);
}
