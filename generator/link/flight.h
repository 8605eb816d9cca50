// Requests on their way to a board, and their replies on the way back. docs/protocol.md has the
// frames. Nothing here repeats a request; link.h does.
#pragma once

#include "link/channel.h"

typedef enum { DO_IDENTIFY, DO_READ, DO_WRITE, DO_RANGE, DO_START, DO_STOP, DO_RATE } LinkOperation;

enum { LONGEST_REPLY = 2048, MOST_IN_FLIGHT = 256 };

typedef struct {
  LinkOperation operation;
  uint32_t address;
  size_t length;          // of the payload, or of the reply's data: that up to LONGEST_REPLY
  const uint8_t *payload; // at most one of these two is set
  uint8_t *data;          // has to last until the reply is taken
} LinkRequest;

typedef struct {
  LinkRequest request;
  uint8_t command;
  double ends; // on the line, with its reply
} Awaited;

typedef struct {
  Channel *channel;
  unsigned starting_baud;
  uint8_t tag;
  Awaited awaited[MOST_IN_FLIGHT]; // a ring
  size_t first, count;
  bool in_doubt; // the last request that was posted has not been answered
  size_t due;    // the bytes of all their replies,
  uint8_t arrived[CHANNEL_UNREAD_BYTES];
  size_t arrived_count; // and those of them that are here
  double sent_by;       // when all that was sent will have left
  double answered_at;   // when the last intact reply came
  uint64_t sent, heard; // bytes, so far
  uint64_t bytes;       // those of them that were not idle
  double seconds;       // that these take on the line, one after another
} Flight;

// There has to be room for one more. A request cuts the reply to the one before short, so unless
// this is the `last` before all replies are taken, idle bytes follow it for as long as its reply.
bool flight_post(Flight *flight, const LinkRequest *request, bool last, Error *error);

// Keeps the line busy with bytes that the board ignores.
bool flight_idle(Flight *flight, size_t bytes, Error *error);

// Brings the board back to its starting rate, which the channel has to be at.
bool flight_recall(Flight *flight, Error *error);

static inline const LinkRequest *flight_oldest(const Flight *flight) {
  return &flight->awaited[flight->first].request;
}

typedef enum { REPLY_INTACT, REPLY_LOST, REPLY_AWAITED } LinkReply;

// Takes the oldest request's reply. With `patience`, which is a number of the channel's latencies,
// it waits, and never gives REPLY_AWAITED. After REPLY_LOST, abandon the flight.
bool flight_take(Flight *flight, double patience, LinkReply *reply, Error *error);

// Forgets all requests, and drops what arrives until the line is quiet for half of `patience`.
bool flight_abandon(Flight *flight, double patience, Error *error);

uint16_t link_checksum(const uint8_t *bytes, size_t length);
