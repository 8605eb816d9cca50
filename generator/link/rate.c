#include "link/rate.h"

#include <math.h>

enum { LEAST_CLOCKS_PER_BIT = 6, PERIOD_PARTS = 16, ASKINGS = 3 };
enum { TRIAL_REQUESTS = 8, TRIAL_BYTES = 32 };

unsigned rate_at_most(const Bridge *bridge, uint32_t clock_hz, unsigned starting, unsigned most) {
  for (const uint32_t *rate = bridge->rates; 2 * (uint64_t)*rate >= 3 * (uint64_t)starting; rate++)
    if (*rate <= most && *rate <= clock_hz / LEAST_CLOCKS_PER_BIT)
      return *rate;
  return 0;
}

bool rate_leave(Flight *flight, Error *error) {
  Channel *channel = flight->channel;
  return channel->baud == flight->starting_baud ||
         (channel->set_rate(channel, flight->starting_baud, error) && flight_recall(flight, error));
}

static bool take_all(Flight *flight, bool *intact, Error *error) {
  LinkReply reply = REPLY_INTACT;
  while (flight->count && reply == REPLY_INTACT)
    if (!flight_take(flight, 1, &reply, error))
      return false;
  *intact = reply == REPLY_INTACT;
  return *intact || flight_abandon(flight, 1, error);
}

// Bytes back to back in both directions, with runs of zeros and of ones, and with neither.
static bool pass_trial(Flight *flight, bool *works, Error *error) {
  static const uint32_t addresses[TRIAL_REQUESTS] = {0x000000, 0x555555, 0xaaaaaa, 0x808080,
                                                     0x7f7f7f, 0x010101, 0x333333, 0xf0f0f0};
  uint8_t identity[TRIAL_BYTES];
  for (size_t i = 0; i < TRIAL_REQUESTS; i++)
    if (!flight_post(flight, &(LinkRequest){DO_IDENTIFY, addresses[i], TRIAL_BYTES, NULL, identity},
                     i + 1 == TRIAL_REQUESTS, error))
      return false;
  return take_all(flight, works, error);
}

bool rate_try(Flight *flight, uint32_t clock_hz, unsigned baud, bool *works, Error *error) {
  Channel *channel = flight->channel;
  LinkRequest request = {.operation = DO_RATE,
                         .address = (uint32_t)lround((double)PERIOD_PARTS * clock_hz / baud)};
  bool agreed = *works = false;
  if (!rate_leave(flight, error))
    return false;
  for (int i = 0; i < ASKINGS && !agreed; i++)
    if (!flight_post(flight, &request, true, error) || !take_all(flight, &agreed, error))
      return false;
  // A port that refuses the rate is one more way in which it does not work.
  if (agreed && channel->set_rate(channel, baud, &(Error){0}) && !pass_trial(flight, works, error))
    return false;
  return *works ||
         (channel->set_rate(channel, flight->starting_baud, error) && flight_recall(flight, error));
}
