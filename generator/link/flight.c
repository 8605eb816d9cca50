#include "link/flight.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FLAG = 0x7e, ESCAPE = 0x7d, IDLE = 0xff, REPLY_OVERHEAD = 3 };

// A board at a raised rate returns to its starting rate on the zero. The rest lets it find its
// feet.
static const uint8_t recall[] = {0, IDLE, IDLE, IDLE};

uint16_t link_checksum(const uint8_t *bytes, size_t length) {
  unsigned crc = 0xffff;
  for (size_t i = 0; i < length; i++) {
    crc ^= (unsigned)bytes[i] << 8;
    for (int bit = 0; bit < 8; bit++)
      crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return (uint16_t)crc;
}

static void add_escaped(Text *frame, const uint8_t *bytes, size_t length) {
  for (size_t i = 0; i < length; i++)
    if (bytes[i] == FLAG || bytes[i] == ESCAPE)
      text_append(frame, (const char[]){ESCAPE, (char)(bytes[i] ^ 0x20)}, 2);
    else
      text_append(frame, (const char *)&bytes[i], 1);
}

static void add_checked(Text *frame, const uint8_t *bytes, size_t length) {
  uint16_t crc = link_checksum(bytes, length);
  add_escaped(frame, bytes, length);
  add_escaped(frame, (const uint8_t[]){(uint8_t)(crc >> 8), (uint8_t)crc}, 2);
}

static void add_frame(Text *frame, const LinkRequest *request, uint8_t command) {
  size_t first = request->address, last = first + (request->length ? request->length - 1 : 0);
  const uint8_t header[] = {command,        (uint8_t)(first >> 16), (uint8_t)(first >> 8),
                            (uint8_t)first, (uint8_t)(last >> 8),   (uint8_t)last};
  text_append(frame, (const char[]){FLAG}, 1);
  add_checked(frame, header, sizeof header);
  if (request->payload)
    add_checked(frame, request->payload, request->length);
}

static size_t reply_bytes(const LinkRequest *request) {
  return (request->data ? request->length : 0) + REPLY_OVERHEAD;
}

static double line_seconds(const Flight *flight, size_t bytes) {
  return (double)LINE_BITS_PER_BYTE * (double)bytes / flight->channel->baud;
}

static void count_bytes(Flight *flight, size_t bytes) {
  flight->bytes += bytes;
  flight->seconds += line_seconds(flight, bytes);
}

static double seconds_until(const Flight *flight, double time) {
  return fmax(0, time - flight->channel->now(flight->channel));
}

static bool receive(Flight *flight, uint8_t *bytes, size_t length, double seconds, size_t *received,
                    Error *error) {
  if (!flight->channel->receive(flight->channel, bytes, length, seconds, received, error))
    return false;
  flight->heard += *received;
  count_bytes(flight, *received);
  return true;
}

// Tries to have this many bytes of the replies here.
static bool gather(Flight *flight, size_t wanted, double seconds, Error *error) {
  size_t received = 0, have = flight->arrived_count;
  wanted = wanted < sizeof flight->arrived ? wanted : sizeof flight->arrived;
  bool ok = have >= wanted ||
            receive(flight, flight->arrived + have, wanted - have, seconds, &received, error);
  flight->arrived_count += received;
  return ok;
}

// It reads as it goes, so that replies never pile up in the channel.
static bool send(Flight *flight, const uint8_t *bytes, size_t length, Error *error) {
  Channel *channel = flight->channel;
  flight->sent_by = fmax(flight->sent_by, channel->now(channel)) + line_seconds(flight, length);
  flight->sent += length;
  return channel->send(channel, bytes, length, error) && gather(flight, flight->due, 0, error);
}

bool flight_idle(Flight *flight, size_t bytes, Error *error) {
  uint8_t *idle = memset(allocate(bytes, 1), IDLE, bytes);
  bool ok = send(flight, idle, bytes, error);
  free(idle);
  return ok;
}

bool flight_recall(Flight *flight, Error *error) {
  return send(flight, recall, sizeof recall, error);
}

bool flight_post(Flight *flight, const LinkRequest *request, bool last, Error *error) {
  size_t length = reply_bytes(request);
  assert(flight->count < MOST_IN_FLIGHT && length <= LONGEST_REPLY + REPLY_OVERHEAD);
  Awaited *awaited = &flight->awaited[(flight->first + flight->count++) % MOST_IN_FLIGHT];
  *awaited = (Awaited){*request, (uint8_t)(++flight->tag << 4 | (uint8_t)request->operation), 0};
  flight->due += length;
  flight->in_doubt = true;

  // These two open a conversation, so the board may still be at a rate from an earlier one.
  Text frame = {0};
  if ((request->operation == DO_IDENTIFY || request->operation == DO_RATE) &&
      flight->channel->baud == flight->starting_baud)
    text_append(&frame, (const char *)recall, sizeof recall);
  add_frame(&frame, request, awaited->command);
  bool ok = send(flight, (const uint8_t *)frame.bytes, frame.length, error);
  count_bytes(flight, frame.length);
  text_free(&frame);
  awaited->ends = flight->sent_by + 1.1 * line_seconds(flight, length);
  return ok &&
         (last || flight_idle(flight, length + length / 24 + 2, error)); // it may be 4% slower
}

bool flight_take(Flight *flight, double patience, LinkReply *reply, Error *error) {
  assert(flight->count);
  const Awaited *awaited = &flight->awaited[flight->first];
  size_t length = reply_bytes(&awaited->request);
  double seconds = patience * flight->channel->latency + seconds_until(flight, awaited->ends);
  if (!gather(flight, length, patience > 0 ? seconds : 0, error))
    return false;
  uint8_t *bytes = flight->arrived;
  if (flight->arrived_count < length)
    *reply = patience > 0 ? REPLY_LOST : REPLY_AWAITED;
  else
    *reply =
        *bytes == awaited->command && !link_checksum(bytes, length) ? REPLY_INTACT : REPLY_LOST;
  if (*reply != REPLY_INTACT)
    return true;
  if (awaited->request.data)
    memcpy(awaited->request.data, bytes + 1, awaited->request.length);
  flight->arrived_count -= length;
  memmove(bytes, bytes + length, flight->arrived_count);
  flight->due -= length;
  flight->first = (flight->first + 1) % MOST_IN_FLIGHT;
  flight->in_doubt = --flight->count;
  flight->answered_at = flight->channel->now(flight->channel);
  return true;
}

// A line that brings more than the replies could be is not going to fall quiet.
bool flight_abandon(Flight *flight, double patience, Error *error) {
  uint8_t bytes[256];
  size_t most = flight->due + CHANNEL_UNREAD_BYTES, received = 1;
  flight->count = flight->due = flight->arrived_count = 0;
  for (size_t all = 0; received && all <= most; all += sizeof bytes) {
    double seconds = seconds_until(flight, flight->sent_by) +
                     patience * flight->channel->latency / 2 + line_seconds(flight, sizeof bytes);
    if (!receive(flight, bytes, sizeof bytes, seconds, &received, error))
      return false;
  }
  return true;
}
