#include "link/bridge.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

// The line tolerates 2%, and the board's clock may take the rest.
#define MOST_RATE_ERROR 0.005

// Where a buffer's size is not known, it is taken to be small.
// clang-format off
static const Bridge bridges[] = {
    {"ft2232h", {12000000, 6000000, 4000000, 3000000, 2000000, 1000000}, .divided_hz = 12000000,
     .to_host = 4096, .to_board = 4096, .packet = 510, .timer_ms = 16},
    {"ft232h", {12000000, 6000000, 4000000, 3000000, 2000000, 1000000}, .divided_hz = 12000000,
     .to_host = 1024, .to_board = 1024, .packet = 510, .timer_ms = 16},
    {"ft231x", {3000000, 2000000, 1500000, 1000000}, .divided_hz = 3000000,
     .to_host = 512, .to_board = 512, .packet = 62, .timer_ms = 16},
    {"ch340", {3000000, 2000000, 1500000, 1000000, 921600}, .divided_hz = 1500000,
     .to_host = 128, .to_board = 128, .packet = 32, .timer_ms = 1},
    {"cp2102", {921600, 576000, 500000, 460800, 250000, 230400, 115200, 57600, 38400, 19200, 9600},
     .to_host = 576, .to_board = 640, .packet = 64, .timer_ms = 1},
    {"daplink", {3000000, 2000000, 1000000}, .any_rate = true,
     .to_host = 512, .to_board = 512, .packet = 64, .timer_ms = 1,
     .complaint = "<DAPLink:Overflow>\n"},
    {"unknown", {3000000, 2000000, 1500000, 1000000, 921600, 460800, 230400}, .any_rate = true,
     .guessed = true, .to_host = 128, .to_board = 128, .packet = 62, .timer_ms = 16},
};
// clang-format on

const Bridge *bridge_find(const char *name) {
  for (size_t i = 0; i < COUNT_OF(bridges); i++)
    if (!strcmp(bridges[i].name, name))
      return &bridges[i];
  return NULL;
}

static const char *separator(size_t index, bool last) {
  return !index ? "" : last ? " or " : ", ";
}

void bridge_names(Text *text) {
  for (size_t i = 0; i < COUNT_OF(bridges); i++)
    text_format(text, "%s%s", separator(i, i + 1 == COUNT_OF(bridges)), bridges[i].name);
}

const Bridge *bridge_of_usb(uint32_t id) {
  static const struct {
    uint32_t id;
    const char *name;
  } known[] = {{0x04036010, "ft2232h"}, {0x04036014, "ft232h"}, {0x04036015, "ft231x"},
               {0x1a867523, "ch340"},   {0x10c4ea60, "cp2102"}, {0x0d280204, "daplink"},
               {0x1d50602b, "daplink"}};
  for (size_t i = 0; i < COUNT_OF(known); i++)
    if (known[i].id == id)
      return bridge_find(known[i].name);
  return bridge_find("unknown");
}

double bridge_real_rate(const Bridge *bridge, uint32_t baud) {
  if (bridge->any_rate)
    return baud;
  double nearest = bridge->divided_hz / fmax(2, round(8.0 * bridge->divided_hz / baud) / 8);
  for (const uint32_t *rate = bridge->rates; *rate; rate++)
    if (nearest == 0 || fabs((double)*rate - baud) < fabs(nearest - baud))
      nearest = *rate;
  return nearest;
}

bool bridge_check_rate(const Bridge *bridge, uint32_t baud, Error *error) {
  if (fabs(bridge_real_rate(bridge, baud) / baud - 1) <= MOST_RATE_ERROR)
    return true;
  Text rates = {0};
  for (size_t i = 0; bridge->rates[i]; i++)
    text_format(&rates, "%s%u", separator(i, !bridge->rates[i + 1]), bridge->rates[i]);
  error_set(error, STATUS_INPUT, "the board's USB bridge (%s) cannot make %u baud\n  it makes %s",
            bridge->name, baud, rates.bytes);
  text_free(&rates);
  return false;
}
