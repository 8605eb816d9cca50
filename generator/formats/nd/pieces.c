#include "formats/nd/pieces.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"

bool pieces_open(Pieces *pieces, const char *path) {
  struct stat status;
  if (!strcmp(path, "-") || stat(path, &status) || !S_ISREG(status.st_mode) ||
      status.st_size <= PIECE_BYTES || status.st_size > MAX_FILE_BYTES)
    return false;
  *pieces = (Pieces){open(path, O_RDONLY | O_CLOEXEC), .size = (size_t)status.st_size};
  if (pieces->descriptor >= 0)
    pieces->buffer = allocate(PIECE_BYTES + 1, 1);
  return pieces->buffer;
}

const char *pieces_next(Pieces *pieces) {
  ssize_t got = pread(pieces->descriptor, pieces->buffer, PIECE_BYTES, (off_t)pieces->offset);
  size_t length = got > 0 ? (size_t)got : 0;
  while (length && pieces->buffer[length - 1] != '\n')
    length--;
  if (pieces->offset + length > pieces->size || !text_is_plain(pieces->buffer, length))
    length = 0;
  pieces->buffer[length] = '\0';
  pieces->offset += length;
  pieces->complete = !got && pieces->offset == pieces->size;
  return pieces->buffer;
}

void pieces_close(Pieces *pieces) {
  close(pieces->descriptor);
  free(pieces->buffer);
}
