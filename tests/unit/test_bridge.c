// The bridges' rates, and the model of a bridge, on a line whose far end sends back what it gets.
#include <math.h>
#include <string.h>

#include "link/rate.h"
#include "unit.h"

typedef struct {
  Uart uart;
  double baud, bytes_due, ran;
  size_t queued;
} Echo;

static void echo_send(Uart *uart, const uint8_t *bytes, size_t length) {
  (void)bytes;
  ((Echo *)uart)->queued += length;
}

static void echo_set_rate(Uart *uart, double baud) {
  ((Echo *)uart)->baud = baud;
}

static bool echo_run(Uart *uart, double seconds, size_t most, Text *bytes, Error *error) {
  (void)most, (void)error;
  Echo *echo = (Echo *)uart;
  echo->ran += seconds;
  echo->bytes_due += seconds * echo->baud / (double)LINE_BITS_PER_BYTE + 1e-6;
  for (; echo->bytes_due >= 1 && echo->queued; echo->bytes_due--, echo->queued--)
    text_add(bytes, ".");
  return true;
}

static void echo_close(Uart *uart) {
  (void)uart;
}

static Channel *open_echo(Echo *echo, const char *bridge) {
  *echo = (Echo){.uart = {echo_send, echo_set_rate, echo_run, echo_close}, .baud = 1e6};
  return channel_through_bridge(&echo->uart, bridge_find(bridge), 1000000);
}

static uint8_t bytes[20000];

static size_t receive(Channel *channel, size_t length) {
  size_t received;
  assert_true(channel->receive(channel, bytes, length, 1, &received, NULL));
  return received;
}

static long microseconds_for(Channel *channel, size_t length) {
  double before = channel->now(channel);
  assert_true(channel->send(channel, bytes, length, NULL));
  assert_int_equal(receive(channel, length), length);
  return lround(1e6 * (channel->now(channel) - before));
}

static void a_short_reply_waits_for_the_timer_and_a_full_packet_restarts_it(void **state) {
  (void)state;
  Echo echo;
  Channel *channel = open_echo(&echo, "ft231x");
  assert_int_equal(microseconds_for(channel, 3), 16000);
  assert_int_equal(microseconds_for(channel, 61), 16000);
  assert_int_equal(microseconds_for(channel, 62), 620);
  assert_int_equal(microseconds_for(channel, 63), 16630);
  channel->close(channel);
}

static void a_board_at_work_gets_the_time_that_the_timer_took(void **state) {
  (void)state;
  Echo echo;
  Channel *channel = open_echo(&echo, "ft2232h");
  microseconds_for(channel, 3);
  assert_true(echo.ran < 1e-3);
  assert_true(channel->wait(channel, 0.004, NULL));
  assert_int_equal(lround(1e6 * echo.ran), 20000);
  channel->close(channel);
}

static void a_host_that_does_not_read_loses_bytes(void **state) {
  (void)state;
  Echo echo;
  Channel *channel = open_echo(&echo, "ft231x");
  assert_true(channel->send(channel, bytes, 10000, NULL));
  assert_int_equal(lround(1e5 * channel->now(channel)), 10000 - 512);
  assert_true(channel->wait(channel, 0.1, NULL));
  assert_int_equal(receive(channel, 10000), CHANNEL_UNREAD_BYTES + 512);
  channel->close(channel);

  channel = open_echo(&echo, "daplink");
  assert_true(channel->send(channel, bytes, 10000, NULL));
  bytes[receive(channel, 10000)] = 0;
  assert_non_null(strstr((const char *)bytes, ".<DAPLink:Overflow>"));
  channel->close(channel);
}

static void a_bridge_makes_the_nearest_rate_that_it_can(void **state) {
  (void)state;
  Echo echo;
  Channel *channel = open_echo(&echo, "ft231x");
  assert_true(channel->set_rate(channel, 6000000, NULL));
  assert_int_equal(lround(echo.baud), 3000000);
  channel->close(channel);
  assert_int_equal(lround(bridge_real_rate(bridge_find("cp2102"), 1000000)), 921600);
  assert_true(bridge_check_rate(bridge_find("ft231x"), 921600, NULL));
  assert_true(bridge_check_rate(bridge_find("ch340"), 115200, NULL));
  assert_false(bridge_check_rate(bridge_find("ft231x"), 2500000, &(Error){0}));
}

static void a_raised_rate_suits_the_bridge_the_clock_and_the_way_back(void **state) {
  (void)state;
  const Bridge *bridge = bridge_find("ft2232h");
  assert_int_equal(rate_at_most(bridge, 72000000, 1000000, UINT32_MAX), 12000000);
  assert_int_equal(rate_at_most(bridge, 36000000, 1000000, UINT32_MAX), 6000000);
  assert_int_equal(rate_at_most(bridge, 35999999, 1000000, UINT32_MAX), 4000000);
  assert_int_equal(rate_at_most(bridge, 72000000, 1000000, 1999999), 0);
  assert_int_equal(rate_at_most(bridge, 30000000, 3000000, UINT32_MAX), 0);
  assert_int_equal(rate_at_most(bridge_find("ft231x"), 72000000, 1000000, UINT32_MAX), 3000000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_short_reply_waits_for_the_timer_and_a_full_packet_restarts_it),
      cmocka_unit_test(a_board_at_work_gets_the_time_that_the_timer_took),
      cmocka_unit_test(a_host_that_does_not_read_loses_bytes),
      cmocka_unit_test(a_bridge_makes_the_nearest_rate_that_it_can),
      cmocka_unit_test(a_raised_rate_suits_the_bridge_the_clock_and_the_way_back),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
