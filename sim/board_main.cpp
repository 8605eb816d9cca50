// A board's top level under Verilator, with a host's UART on its pins.
// Usage: board CLOCK_HZ BAUD [WAVES]. It takes a command per line, and time passes only in
// `receive`:
//
//   send HEX              queues bytes for the board
//   receive COUNT CLOCKS  prints in hex what arrives, once COUNT bytes have or CLOCKS have passed
//   baud RATE             changes the host's rate, at once
//   leds                  prints the levels of the LED pins, as a number
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <deque>
#include <iostream>
#include <memory>
#include <string>

#include "Vtop.h"
#include "verilated.h"
#ifdef WAVES
#include <filesystem>

#include "verilated_vcd_c.h"
#endif

namespace {

constexpr uint64_t RESET_CLOCKS = 33000;

#ifdef WAVES
// Writes a waveform from the end of the reset on, until its file is long.
class Waves {
public:
  void open(Vtop &top, const char *name, uint64_t clock_hz) {
    top.trace(&file, 99);
    file.open((path = name).c_str());
    half_period = 500000000000 / clock_hz; // in picoseconds
  }

  void dump() {
    if (!file.isOpen())
      return;
    file.dump(half_period * edges++);
    if (edges % 4096 == 0 && std::filesystem::file_size(path) >= MOST_BYTES)
      file.close();
  }

private:
  static constexpr uint64_t MOST_BYTES = 128 << 20;
  VerilatedVcdC file;
  std::string path;
  uint64_t half_period = 0, edges = 0;
};
#else
struct Waves {
  void open(Vtop &, const char *, uint64_t) {}
  void dump() {}
};
#endif

// The host keeps the exact baud rate, so the board's error in it is simulated too.
class Host {
public:
  Host(Vtop &top, Waves &waves, uint64_t clock_hz, uint64_t baud)
      : top(top), waves(waves), clock_hz(clock_hz), baud(baud) {}

  void send(unsigned byte) {
    for (unsigned frame = 0x200 | byte << 1; frame; frame >>= 1)
      outgoing.push_back(frame & 1);
  }

  void receive(size_t count, uint64_t clocks) {
    while (incoming.size() < count && clocks--)
      step();
    for (; count && !incoming.empty(); count--, incoming.pop_front())
      std::printf("%02x", incoming.front());
    std::printf("\n");
  }

  void change_rate(uint64_t rate) { baud = rate; }

  void step() {
    drive();
    top.oscillator = 0;
    top.eval();
    waves.dump();
    top.oscillator = 1;
    top.eval();
    waves.dump();
    sample();
  }

private:
  // A phase gains `baud` in each clock, so a bit has passed when it reaches `clock_hz`.
  bool bit_passed(uint64_t &phase) const {
    phase += baud;
    bool passed = phase >= clock_hz;
    phase -= passed ? clock_hz : 0;
    return passed;
  }

  void drive() {
    if (!bit_passed(drive_phase))
      return;
    top.rx = outgoing.empty() || outgoing.front();
    if (!outgoing.empty())
      outgoing.pop_front();
  }

  void sample() {
    if (!receiving) {
      receiving = was_high && !top.tx;
      sample_phase = clock_hz / 2;
      samples = sample_count = 0;
    } else if (bit_passed(sample_phase)) {
      samples |= unsigned{top.tx} << sample_count++;
      receiving = sample_count < 10 && !(samples & 1);
      if (samples >> 9)
        incoming.push_back(samples >> 1 & 0xff);
    }
    was_high = top.tx;
  }

  Vtop &top;
  Waves &waves;
  const uint64_t clock_hz;
  uint64_t baud;
  std::deque<bool> outgoing;
  std::deque<unsigned> incoming;
  uint64_t drive_phase = 0, sample_phase = 0;
  unsigned samples = 0, sample_count = 0;
  bool receiving = false, was_high = false;
};

} // namespace

int main(int count, char **words) {
  if (count != 3 && count != 4) {
    std::fprintf(stderr, "usage: %s CLOCK_HZ BAUD [WAVES]\n", words[0]);
    return 2;
  }
  std::signal(SIGINT, SIG_IGN); // on Ctrl-C the host still wants to stop the sweep and read it
  VerilatedContext context;
  context.randReset(2); // registers start with seeded noise, so a missing reset shows
  context.randSeed(1);
  context.traceEverOn(count == 4);
  auto top = std::make_unique<Vtop>(&context);
  Waves waves;
  Host host(*top, waves, std::stoull(words[1]), std::stoull(words[2]));
  top->rx = 1;
  for (uint64_t clock = 0; clock < RESET_CLOCKS; clock++)
    host.step();
  if (count == 4)
    waves.open(*top, words[3], std::stoull(words[1]));

  std::string command, hex;
  for (uint64_t bytes, clocks, rate; std::cin >> command; std::fflush(stdout)) {
    if (command == "send" && std::cin >> hex)
      for (size_t i = 0; i < hex.size(); i += 2)
        host.send(std::stoul(hex.substr(i, 2), nullptr, 16));
    else if (command == "receive" && std::cin >> bytes >> clocks)
      host.receive(bytes, clocks);
    else if (command == "baud" && std::cin >> rate)
      host.change_rate(rate);
    else if (command == "leds")
      std::printf("%u\n", unsigned{top->led});
    else
      return 2;
  }
  top->final();
}
