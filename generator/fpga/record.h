// board.json: what `flash` and `run` need to know of the project in a directory.
#pragma once

#include <jansson.h>

#include "base/project.h"
#include "fpga/pll.h"

#define RECORD_FILE "board.json"

typedef struct {
  json_t *root; // owns the rest
  const char *board, *programmer;
  const char *programmers[STORAGE_UNKNOWN]; // null where the board has none
  UsbMatch usb;
  const Bridge *bridge;
  const char *bitstream; // within the directory; null unless it was built
  const char *kind;      // of the core: "spatial" or "folded"
  json_t *core;          // whatever that kind of core needs
  uint64_t digest;
  uint32_t clock_hz, baud;
} Record;

// Adds or replaces the file. `core` is an object with a "kind".
void record_add(Project *project, const Board *board, const Clock *clock, uint64_t digest,
                json_t *core, const char *bitstream);

// Free the record whatever the result.
bool record_read(Record *record, const char *directory, Error *error);
void record_free(Record *record);
