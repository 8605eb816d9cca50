// The peer of dlds sweep: a Verilator model of the exported grid, given one assignment after
// another. The inputs are in memory before the clock starts, so only the model is timed. PORT is
// the input port's name, and Vtop the model. Usage: verilator_sweep INPUTS
#include <cstdio>
#include <cstring>
#include <ctime>
#include <fstream>
#include <vector>

#include "Vtop.h"

int main(int count, char **words) {
  if (count != 2)
    return 2;
  Vtop model;
  constexpr size_t size = sizeof model.PORT, stride = (size + 3) / 4 * 4;
  std::ifstream file(words[1], std::ios::binary | std::ios::ate);
  if (!file)
    return 2;
  std::vector<char> inputs(static_cast<size_t>(file.tellg()));
  file.seekg(0).read(inputs.data(), static_cast<std::streamsize>(inputs.size()));

  size_t ill_formed = 0, open = 0;
  std::clock_t started = std::clock();
  for (size_t at = 0; at < inputs.size(); at += stride) {
    std::memcpy(static_cast<void *>(&model.PORT), &inputs[at], size);
    model.eval();
    ill_formed += model.invalid;
    open += !model.acc;
  }
  double seconds = static_cast<double>(std::clock() - started) / CLOCKS_PER_SEC;
  std::printf("{\"assignments\": %zu, \"ill_formed\": %zu, \"open\": %zu, \"seconds\": %g}\n",
              inputs.size() / stride, ill_formed, open, seconds);
  model.final();
}
