// The programs that make a bitstream, and what place and route reports.
#pragma once

#include "fpga/board.h"

typedef struct {
  const char *names[6]; // ends in null
} Programs;

Programs toolchain_programs(const Board *board);

// As tool_find, but an ECP5 tool may also be its PyPI build, in dlds's own environment.
char *toolchain_find(const char *program);

// These fail with STATUS_TOOL and the commands that install what is missing.
bool toolchain_require(const Board *board, Error *error);
bool toolchain_require_program(const char *program, Error *error); // or programmer

typedef struct {
  uint32_t logic_cells, ram_blocks, spram_blocks;
  bool too_large;     // it needs more of something than the part has, or could not be placed
  bool missed_timing; // it was routed, and is too slow
  double fmax_hz;     // 0 if the log has none
} Layout;

// An absent log gives zeros.
Layout toolchain_read_log(const char *path);
