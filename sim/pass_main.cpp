// The pass under Verilator, offered a byte in every clock, on a memory that starts as noise.
//
// The input is any number of streams, each after its length in 4 bytes. The output for each is the
// 16 bytes of results, the clocks of the slowest step after the first in 4 bytes, and the formula
// table if the pass of a stream 1 has ended. Numbers have their low byte first. With -DWAVES, the
// argument names a VCD file.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

#include "Vtop.h"
#include "verilated.h"
#ifdef WAVES
#include "verilated_vcd_c.h"
#endif

namespace {

constexpr uint64_t PATIENCE = 1 << 18; // clocks; no instruction takes as many
constexpr int STREAM_2 = 0x02;         // as the first byte

void put(uint32_t value, int bytes) {
  for (; bytes--; value >>= 8)
    std::putchar(static_cast<unsigned char>(value));
}

class Bench {
public:
  explicit Bench(VerilatedContext &context) : top(&context), memory(1 << 18) {
    std::mt19937 noise(1);
    for (uint16_t &word : memory)
      word = noise();
  }

#ifdef WAVES
  void trace(const char *path) {
    top.trace(&waves, 99);
    waves.open(path);
  }
#endif

  bool run(uint32_t length) {
    top.rst = 1;
    top.byte_valid = 0;
    tick();
    top.rst = 0;
    slowest = 0;
    stepped = false;
    top.byte_valid = 1;
    bool has_table = true;
    for (uint32_t at = 0; at < length; at++) {
      int byte = std::getchar();
      if (byte == EOF)
        return false;
      has_table &= at || byte != STREAM_2;
      top.byte_data = byte;
      wait([&] { return tick(); });
    }
    top.byte_valid = 0;
    wait([&] { return tick(), !(top.results[0] & 1); });
    answer(has_table);
    return !std::fflush(stdout);
  }

private:
  template <typename Done> void wait(Done done) {
    for (uint64_t clocks = 0; !done(); clocks++)
      if (clocks == PATIENCE) {
        std::fprintf(stderr, "the engine hangs\n");
        std::exit(1);
      }
  }

  void set_clock(bool high) {
    top.clk = high;
    top.eval();
#ifdef WAVES
    waves.dump(top.contextp()->time());
    top.contextp()->timeInc(5);
#endif
  }

  // Returns whether the engine was ready for a byte.
  bool tick() {
    set_clock(0);
    bool ready = top.byte_ready;
    uint32_t steps = top.results[1] >> 16;
    uint16_t &word = memory[top.address];
    uint16_t read = top.write ? ~word : word; // a write leaves SPRAM's output undefined
    if (top.write)
      word = top.write_data;
    set_clock(1);
    top.read_data = read;
    since_step++;
    if ((top.results[1] >> 16) != steps) {
      slowest = stepped && since_step > slowest ? since_step : slowest;
      since_step = 0;
      stepped = true;
    }
    return ready;
  }

  void answer(bool has_table) {
    for (int i = 0; i < 4; i++)
      put(top.results[i], 4);
    put(slowest, 4);
    for (uint32_t at = 0; has_table && top.ended && at < 4 * (top.results[1] & 0xffff); at++) {
      top.peek = at;
      tick();
      tick();
      put(top.read_data, 2);
    }
  }

  Vtop top;
#ifdef WAVES
  VerilatedVcdC waves;
#endif
  std::vector<uint16_t> memory;
  uint32_t slowest = 0, since_step = 0;
  bool stepped = false;
};

} // namespace

int main([[maybe_unused]] int count, [[maybe_unused]] char **words) {
  VerilatedContext context;
  context.randReset(2); // registers start with seeded noise, so a missing reset shows
  context.randSeed(1);
  context.traceEverOn(count > 1);
  Bench bench(context);
#ifdef WAVES
  bench.trace(words[1]);
#endif
  for (uint8_t bytes[4]; std::fread(bytes, 1, 4, stdin) == 4;)
    if (!bench.run(bytes[0] | bytes[1] << 8 | bytes[2] << 16 | uint32_t{bytes[3]} << 24))
      return 1;
}
