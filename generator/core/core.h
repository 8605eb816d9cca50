// dlds_proof_checker: the pass as a core for other designs, and the files that come with it.
// Each function appends a whole file, which carries GENERATED_MARK.
#pragma once

#include "netlist/export.h"

typedef enum { BUS_STREAM, BUS_WISHBONE, BUS_AXI_LITE } CoreBus;
#define BUS_NAMES "stream|wishbone|axi-lite"

typedef struct {
  CoreBus bus;
  uint32_t words;       // a power of two
  bool external_memory; // the top has its ports, and does not hold it
} CoreOptions;

void core_verilog(Text *file, CoreOptions options);

// BLIF, AIGER, JSON or EDIF, by Yosys. The memory is always external.
bool core_netlist(Text *file, CoreOptions options, ExportFormat format, Error *error);

void core_driver(Text *file);

// A FuseSoC core file for `stem`.v, and the testbench that it names, `stem`_bench.v.
void core_fusesoc(Text *file, CoreOptions options, const char *stem);
bool core_bench(Text *file, CoreOptions options, Error *error);
