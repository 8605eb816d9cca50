// Which USB device is a project's board, and telling its programmer so.
#pragma once

#include "fpga/programmer.h"

// Drops the ports that their product strings show to be something else. If some name the board,
// only those stay.
void target_narrow(UsbPorts *ports, const Record *record);

// Whether dlds knows which devices the command might write to, and the command leaves that open.
bool target_is_open(const Words *words, const Record *record);

// The devices that such a command might take if it were told nothing.
UsbPorts target_in_reach(const Words *words, const Record *record);

// Those of them that may be the board.
UsbPorts target_candidates(const Words *words, const Record *record);

// Adds the options that name the device. Returns false if the programmer has none that would.
bool target_aim(Words *words, const UsbPort *device);
