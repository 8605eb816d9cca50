// The pass under Verilator, with no UART; sim/pass_main.cpp is the other end.
#pragma once

#include "base/process.h"
#include "folded/pass.h"

typedef struct {
  char *directory, *program, *log, *waves; // the last is null unless it is traced
  bool running;
  Process process;
} PassModel;

// Compiles the engine, unless it is in the user's cache. It keeps a waveform if it is `traced`.
// Close the model whatever the result.
bool pass_model_open(PassModel *model, const PassCapacity *pass, bool traced, Error *error);

// One process takes stream after stream. The watcher is told how many steps have been sent.
bool pass_model_run(PassModel *model, PassAnswer *answer, const Stream *stream,
                    const Watcher *watcher, Error *error);

// Ends the simulation, and appends its VCD.
bool pass_model_waves(PassModel *model, Text *waves, Error *error);

void pass_model_close(PassModel *model);
