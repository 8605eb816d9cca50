// One proof's sweeper as a board's core: its project and its bitstream.
#pragma once

#include "fpga/bitstream.h"
#include "rtl/design.h"

// The project keeps the proof and its assumptions here, for `run`.
#define SPATIAL_ASSUMPTIONS "source/assumptions.txt"

typedef struct {
  const Space *space;
  const char *name;       // of the proof's file, for messages
  const Text *source;     // its bytes
  const char *conclusion; // the one that was asked for, or null
  size_t tree;            // which of the file's proofs it is, from 1; or 0
  DesignOptions shape;
} Spatial;

typedef struct {
  unsigned lanes;
  double per_clock; // assignments, on average
} Pace;

// Writes the project, with its testbench, and builds nothing. Only `most_lanes` runs tools.
bool spatial_generate(const Spatial *spatial, const BuildOptions *options, size_t *files,
                      Error *error);

// Unless the shape says how many, the lanes are those of fpga/lane_search.h.
bool spatial_build(Bitstream *bitstream, Pace *pace, const Spatial *spatial,
                   const BuildOptions *options, Error *error);
