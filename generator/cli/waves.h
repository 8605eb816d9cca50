// --vcd: the file that takes a simulation's waveform.
#pragma once

#include "cli/command.h"

// If the option is given: fails if its file is in the way, or is named as another format's would
// be.
bool waves_check_option(const Arguments *arguments, Error *error);
