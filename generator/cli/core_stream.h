// convert --format stream|statement: the checker core's input.
#pragma once

#include "cli/command.h"

#define STREAM_FORMATS "stream|statement"
#define OPTION_WORDS                                                                               \
  { "--words", "N", "the checker core's memory, a power of two (default: 4096)" }
#define OPTIONS_STREAM                                                                             \
  OPTION_WORDS, {                                                                                  \
    "--json", NULL, "stream, statement: print their lengths as JSON"                               \
  }

bool core_read_words(const Arguments *arguments, uint32_t *words, Error *error);

// Whether the call is one for core_stream_run: it names one of STREAM_FORMATS, or is usable only
// with one, since it has their options or no FILE.
bool core_stream_is_asked(const Arguments *arguments);
Status core_stream_run(const Arguments *arguments);
