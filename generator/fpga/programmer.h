// Flashing a build's bitstream with the board's programmer.
#pragma once

#include "fpga/record.h"

typedef ARRAY(char *) Words; // ends in null

// The command that flashes the directory's bitstream. Free the words whatever the result.
bool programmer_command(Words *words, const char *directory, const Record *record, Error *error);
void words_free(Words *words);

// Runs it, and explains the usual failures.
bool programmer_run(const Words *words, Error *error);
