// Feeding a stream to the pass's queue on a board, as fast as the line and the engine allow.
#pragma once

#include "folded/pass.h"

typedef struct {
  const Stream *stream;
  uint32_t queue_bytes;
} Load;

// Begins a pass and has the queue take all of the stream. The engine may still be at work then.
bool feed_stream(Link *link, const Load *load, const Watcher *watcher, Error *error);

// Waits until the engine has nothing left to do. The queue has taken all of the stream.
bool feed_await_idle(Link *link, const Load *load, Error *error);

enum { PASS_ADDRESS = 0x40000 };
