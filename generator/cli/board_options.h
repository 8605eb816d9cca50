// What generate and build share: the board, the clock, the directory and the proof's own bytes.
#pragma once

#include "cli/input.h"
#include "fpga/spatial.h"

#define OPTION_BOARD                                                                               \
  { "--board", "BOARD", "a name from dlds boards, or a description (default: " DEFAULT_BOARD ")" }

// Loads --board, and warns of what is wrong with it. Free the board whatever the result.
bool board_option_load(const Arguments *arguments, Board *board, Error *error);

// Reads -o, --board and --clock. Free the board whatever the result.
bool board_options_read(const Arguments *arguments, Board *board, BuildOptions *options,
                        Error *error);

typedef struct {
  Input input;
  Text source;
  Spatial spatial;
} SpatialInput;

// As input_read_space for the first operand, with the design's options. Free it whatever the
// result.
Status spatial_input_read(SpatialInput *input, const Arguments *arguments);
void spatial_input_free(SpatialInput *input);
