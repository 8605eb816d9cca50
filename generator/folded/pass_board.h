// Carrying a stream to a board's pass, whatever its bytes are, and bringing the answer back.
#pragma once

#include "folded/pass.h"

// The watcher is told how many steps are done. If it stops the pass, that is a failure.
bool pass_carry(PassAnswer *answer, Link *link, const Stream *stream, const PassCapacity *pass,
                const Watcher *watcher, Error *error);
