// export --folded: the checker core, and the files that go beside it.
#pragma once

#include "cli/core_stream.h"
#include "core/core.h"

#define OPTIONS_CORE                                                                               \
  {"--folded", NULL, "write the checker core, which takes any proof at run time"}, OPTION_WORDS,   \
      {"--bus", BUS_NAMES, "core: AXI4-Stream, or registers (default: stream)"},                   \
      {"--external-memory", NULL, "core: leave the memory outside the Verilog, as ports"}, {       \
    "--fusesoc", NULL, "core: put a FuseSoC core file and a testbench beside OUT"                  \
  }

// Fails for an option of the core without --folded, and for one of a grid with it.
bool core_export_check_usage(const Arguments *arguments, Error *error);

bool core_export(const Arguments *arguments, ExportFormat format, Error *error);
