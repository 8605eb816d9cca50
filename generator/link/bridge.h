// The USB bridges that stand between a host and a board's UART.
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/text.h"

typedef struct {
  const char *name;      // as a board's description has it
  uint32_t rates[12];    // those worth trying, the highest first; ends in 0
  uint32_t divided_hz;   // it also makes this ÷ n, for n from 2 on in eighths; 0 if it does not
  bool any_rate;         // no limit to its rates is known
  bool guessed;          // nor anything else, so it is not hurried
  uint32_t to_host;      // bytes in its buffer
  uint32_t to_board;     // likewise
  uint32_t packet;       // it hands on this many bytes at once, and fewer only on its timer
  uint32_t timer_ms;     // as it is at power-up
  const char *complaint; // what it puts into the data when its buffer overflows, or null
} Bridge;

const Bridge *bridge_find(const char *name); // null if there is none
void bridge_names(Text *text);               // "ft2232h, ft232h, ... or unknown"

// The bridge with this USB id, vendor first, or else the one that is called "unknown".
const Bridge *bridge_of_usb(uint32_t id);

// Fails with STATUS_INPUT, and the rates that would do, unless it makes this one closely enough.
bool bridge_check_rate(const Bridge *bridge, uint32_t baud, Error *error);

// The rate on the line when it is asked for this one.
double bridge_real_rate(const Bridge *bridge, uint32_t baud);
