// The folded grid as a core for a board's top level.
#pragma once

#include "folded/capacity.h"
#include "fpga/top.h"

// Adds its Verilog to the project's rtl/. The caller frees the core's parameters.
Core folded_core_emit(Project *project, const Capacity *capacity);
