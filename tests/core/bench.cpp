// The exported core under Verilator: with registers through its C driver, and otherwise as
// docs/core.md says. Reads pairs of lines, a statement and a whole stream in hex, and prints for
// each whether it was accepted, STATUS and POSITION. The memory is never cleared in between.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "Vtop.h"

using Bytes = std::vector<uint8_t>;
enum { MOST_CLOCKS = 100000000 };

static Vtop *core;
static long clocks;

static void tick() {
  for (uint8_t level : {1, 0}) {
    core->clk = level;
    core->eval();
  }
  if (++clocks > MOST_CLOCKS)
    std::abort();
}

// Holds `valid` high until the clock in which `ready` is.
static void offer(uint8_t &valid, const uint8_t &ready) {
  valid = 1;
  for (core->eval(); !ready;)
    tick();
  tick();
  valid = 0;
}

static void reset() {
  core->rst = 1;
  tick();
  core->rst = 0;
}

#if defined(BUS_wishbone)
static uint32_t transfer(bool writing, uint32_t offset, uint32_t value, uint8_t lanes) {
  core->wb_cyc_i = 1;
  core->wb_we_i = writing;
  core->wb_adr_i = offset;
  core->wb_dat_i = value;
  core->wb_sel_i = lanes;
  core->eval();
  uint32_t read = core->wb_dat_o;
  offer(core->wb_stb_i, core->wb_ack_o);
  return read;
}
#elif defined(BUS_axi)
static uint32_t transfer(bool writing, uint32_t offset, uint32_t value, uint8_t lanes) {
  core->s_axil_awaddr = core->s_axil_araddr = offset;
  core->s_axil_wdata = value;
  core->s_axil_wstrb = lanes;
  core->s_axil_wvalid = writing;
  if (writing)
    offer(core->s_axil_awvalid, core->s_axil_awready);
  else
    offer(core->s_axil_arvalid, core->s_axil_arready);
  core->s_axil_wvalid = 0;
  if (writing)
    offer(core->s_axil_bready, core->s_axil_bvalid);
  else
    offer(core->s_axil_rready, core->s_axil_rvalid);
  return core->s_axil_rdata;
}
#endif

#if defined(BUS_wishbone) || defined(BUS_axi)
#define DLDS_CHECKER_READ(base, offset) transfer(false, offset, 0, 15)
#define DLDS_CHECKER_WRITE(base, offset, value, bytes)                                             \
  transfer(true, offset, value, (1 << (bytes)) - 1)
#include "checker.h"

static void check(const Bytes &statement, const Bytes &stream) {
  static dlds_checker checker;
  bool accepted = dlds_checker_proves(&checker, statement.data(), statement.size(), stream.data(),
                                      stream.size());
  if (dlds_checker_finish(&checker)) // a verdict is given once
    std::abort();
  std::cout << accepted << ' ' << checker.status << ' '
            << DLDS_CHECKER_READ(nullptr, DLDS_CHECKER_POSITION) << '\n';
}
#else
static void send(const Bytes &bytes, size_t from) {
  for (size_t at = from; at < bytes.size(); at++) {
    core->s_axis_tdata = bytes[at];
    offer(core->s_axis_tvalid, core->s_axis_tready);
  }
  while (core->busy)
    tick();
}

static void check(const Bytes &statement, const Bytes &stream) {
  reset();
  send(statement, 0);
  if (core->sealed)
    send(stream, statement.size());
  std::cout << int{core->accepted} << ' '
            << (core->done | core->accepted << 1 | core->sealed << 2 | core->reason << 8) << ' '
            << core->position << '\n';
}
#endif

static Bytes from_hex(const std::string &line) {
  Bytes bytes;
  for (size_t at = 0; at < line.size(); at += 2)
    bytes.push_back(static_cast<uint8_t>(std::stoi(line.substr(at, 2), nullptr, 16)));
  return bytes;
}

int main() {
  static Vtop model;
  core = &model;
  model.eval();
  reset();
  for (std::string statement, stream;
       std::getline(std::cin, statement) && std::getline(std::cin, stream); clocks = 0)
    check(from_hex(statement), from_hex(stream));
  model.final();
}
