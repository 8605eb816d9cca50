// Reading a board's description, and filling in what its part and its pin file settle.
#pragma once

#include "fpga/board.h"

// Free the board whatever the result.
bool description_read(Board *board, const char *file, bool built_in, const char *content,
                      Error *error);
