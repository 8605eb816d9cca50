// Gives dlds_pass streams at a seeded, uneven pace, on a memory that is never cleared.
//
// A line of input is a stream in hex. A line of output is its results and, if stream 1 has ended,
// its table. The bench fails if the engine hangs, or if a result changes after `busy` has fallen.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include "Vtop.h"
#include "verilated.h"

namespace {

constexpr int PATIENCE = 1 << 14; // clocks; no instruction takes as many in a test's memory
constexpr int WATCH = 6;          // clocks after `busy`
constexpr uint32_t FINISHED = 0x10;

void require(bool holds, const char *otherwise) {
  if (!holds) {
    std::fprintf(stderr, "%s\n", otherwise);
    std::exit(1);
  }
}

struct Bench {
  Vtop top;
  std::minstd_rand random;
  std::vector<uint16_t> memory = std::vector<uint16_t>(1 << 16, 0xc001);

  bool clock() {
    top.clk = 0;
    top.eval();
    bool taken = top.byte_valid && top.byte_ready, writes = top.write;
    uint16_t &word = memory[top.address];
    word = writes ? top.write_data : word;
    top.clk = 1;
    top.eval();
    top.read_data = writes ? random() : word;
    return taken;
  }

  void feed(const std::string &hex, bool stalls) {
    top.rst = 1;
    clock();
    top.rst = 0;
    for (size_t at = 0; at < hex.size(); at += 2) {
      top.byte_valid = 0;
      for (top.byte_data = random(); stalls && random() % 3 == 0;)
        clock();
      top.byte_valid = 1;
      top.byte_data = std::stoi(hex.substr(at, 2), nullptr, 16);
      for (int left = PATIENCE; !clock(); left--)
        require(left, "the engine takes no more bytes");
    }
    top.byte_valid = 0;
    for (int left = PATIENCE; top.results[0] & 1; left--, clock())
      require(left, "the engine stays busy");
  }

  void report(bool has_table) {
    auto results = top.results;
    for (int i = 0; i < WATCH; i++)
      clock();
    for (int i = 0; i < 4; i++) {
      require(top.results[i] == results[i], "a result changed after busy fell");
      std::printf("%u ", results[i]);
    }
    uint32_t words = has_table && results[0] & FINISHED ? 4 * (results[1] & 0xffff) : 0;
    for (top.peek = 0; words--; top.peek++) {
      clock();
      clock();
      std::printf("%u ", top.read_data);
    }
    std::puts("");
  }
};

} // namespace

// With any argument, a byte is on offer in every clock.
int main(int count, char **) {
  Verilated::randReset(2);
  Verilated::randSeed(1);
  std::ios::sync_with_stdio(false);
  Bench bench;
  for (std::string hex; std::getline(std::cin, hex);) {
    bench.feed(hex, count == 1 && bench.random() % 2);
    bench.report(hex[0] != '0' && hex[0] != '8');
  }
}
