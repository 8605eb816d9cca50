// Takes streams from the serial port, which anyone may write to. It lights the green LED for a
// proof of the statement that it was built with, and the red one for anything else.
#include "checker.h"

#define SERIAL (*(volatile int32_t *)0x10000000)
#define LEDS (*(volatile uint32_t *)0x20000000)
#define CHECKER ((volatile void *)0x40000000)

enum { GREEN = 1, RED = 2, PAUSE = 30000 }; // so many polls are about 50 ms, and end a stream

static const uint8_t statement[] = {
#include "statement.inc"
};

// The next byte, or -1 after a pause.
static int32_t receive(void) {
  int32_t received = -1;
  for (int polls = 0; received < 0 && polls < PAUSE; polls++)
    received = SERIAL;
  return received;
}

int main(void) {
  struct dlds_checker checker = {.base = CHECKER};
  for (;;) {
    if (!dlds_checker_seal(&checker, statement, sizeof statement))
      LEDS = RED;
    int32_t received;
    while ((received = receive()) < 0)
      continue;
    LEDS = 0;
    for (; received >= 0; received = receive())
      dlds_checker_feed(&checker, &(uint8_t){(uint8_t)received}, 1);
    LEDS = dlds_checker_finish(&checker) ? GREEN : RED;
  }
}

__asm__(".section .start, \"ax\"\n"
        "li sp, 2048\n"
        "j main\n"
        ".previous");
