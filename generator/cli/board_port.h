// Which serial port `run` talks to, and which device `flash` writes to. If several fit, these ask
// at a terminal and fail elsewhere.
#pragma once

#include "fpga/programmer.h"
#include "link/channel.h"

// Opens the one USB serial port that fits the record. Returns null on failure.
Channel *board_port_open(const Record *record, Error *error);

// Has the programmer's command name the board's device. `port` is the user's choice, or null.
bool board_port_aim(Words *words, const Record *record, const char *port, Error *error);
