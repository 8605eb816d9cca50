// Sends each file to the system's serial port, and prints which LED comes on.
#include <cstdio>
#include <fstream>

#include "Vsystem.h"

enum { BIT_CLOCKS = 104, START_CLOCKS = 100000, MOST_CLOCKS = 3000000 };

static void run(Vsystem &system, int clocks) {
  for (int edge = 0; edge < 2 * clocks; edge++) {
    system.clk = !system.clk;
    system.eval();
  }
}

static void send(Vsystem &system, unsigned char byte) {
  unsigned frame = 1U << 9 | unsigned{byte} << 1;
  for (int bit = 0; bit < 10; bit++) {
    system.rx = frame >> bit & 1;
    run(system, BIT_CLOCKS);
  }
}

int main(int count, char **names) {
  Vsystem system;
  system.clk = 0;
  system.rx = 1;
  for (int i = 1; i < count; i++) {
    std::ifstream file(names[i], std::ios::binary);
    if (file.peek() == EOF) {
      std::fprintf(stderr, "%s: there is nothing to send\n", names[i]);
      return 2;
    }
    run(system, START_CLOCKS);
    for (char byte; file.get(byte);)
      send(system, static_cast<unsigned char>(byte));
    for (int clocks = 0; system.green_n && system.red_n && clocks < MOST_CLOCKS; clocks++)
      run(system, 1);
    if (system.green_n == system.red_n) {
      std::fprintf(stderr, "%s: the LEDs show no verdict\n", names[i]);
      return 3;
    }
    std::printf("%s: %s\n", names[i], system.green_n ? "red, rejected" : "green, accepted");
  }
  system.final();
}
