// A large regular file of plain ASCII, some whole lines at a time.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { PIECE_BYTES = 128 << 10 };

typedef struct {
  int descriptor;
  size_t size, offset; // of the file, and of the next piece
  char *buffer;
  bool complete; // every byte has been given, and the last was a line end
} Pieces;

// False, with nothing to close, unless the file is regular, large and within the limit.
bool pieces_open(Pieces *pieces, const char *path);

// It replaces the one before. It is empty at the end, and where the file is not as described.
const char *pieces_next(Pieces *pieces);

void pieces_close(Pieces *pieces);
