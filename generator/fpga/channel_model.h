// A project's board top under Verilator, behind a model of the board's USB bridge.
#pragma once

#include "fpga/record.h"
#include "link/channel.h"

// sim/board_main.cpp ends a waveform once it is this long.
enum { MOST_WAVES_BYTES = 128 << 20 };

typedef struct {
  const char *directory;
  bool netlist;      // of what was built, in place of the Verilog
  const char *waves; // the path of a waveform to write until the channel is closed, or null
} ModelOptions;

// Compiles the model if need be, and starts it. Null on failure.
Channel *channel_open_model(const ModelOptions *options, const Record *record, Error *error);
