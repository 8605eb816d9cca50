// A stream of bytes to and from a board: a serial port, or the UART pins of its Verilated model.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "link/bridge.h"

enum { LINE_BITS_PER_BYTE = 10 };

// A channel holds this many bytes for a host that is not reading. More may be lost.
enum { CHANNEL_UNREAD_BYTES = 4096 };

// All times are in seconds, and a model's time is simulated time.
typedef struct Channel Channel;
struct Channel {
  unsigned baud;
  double latency; // by which a reply may be late

  // May return before the bytes have left.
  bool (*send)(Channel *channel, const uint8_t *bytes, size_t length, Error *error);
  // Returns when `length` bytes have come or `seconds` have passed, which is no failure.
  bool (*receive)(Channel *channel, uint8_t *bytes, size_t length, double seconds, size_t *received,
                  Error *error);
  bool (*wait)(Channel *channel, double seconds, Error *error); // for a board that is at work
  bool (*set_rate)(Channel *channel, unsigned baud, Error *error);
  double (*now)(const Channel *channel);
  void (*close)(Channel *channel); // and frees it
};

// Null on failure.
Channel *channel_open_port(const char *device, unsigned baud, Error *error);

// A board's UART pins, on which time passes only in `run`.
typedef struct Uart Uart;
struct Uart {
  void (*send)(Uart *uart, const uint8_t *bytes, size_t length);
  void (*set_rate)(Uart *uart, double baud); // of the host's end
  // Appends what the board sends in `seconds`. It may stop early, once that is `most` bytes.
  bool (*run)(Uart *uart, double seconds, size_t most, Text *bytes, Error *error);
  void (*close)(Uart *uart); // and frees them
};

// The pins as a host sees them through a model of the bridge. The channel owns them.
Channel *channel_through_bridge(Uart *uart, const Bridge *bridge, unsigned baud);
