// Board descriptions: the built-in ones in boards/, and users' own. docs/hardware.md has the
// format.
//
// Every word of a description is checked to be harmless in a Makefile, a script and Verilog.
#pragma once

#include <jansson.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"
#include "fpga/pins.h"
#include "link/bridge.h"
#include "link/ports.h"

#define DEFAULT_BOARD "icebreaker"

// Where a bitstream goes: into flash memory, or into the FPGA until the power is off.
typedef enum { STORAGE_PERSISTENT, STORAGE_VOLATILE, STORAGE_UNKNOWN } Storage;

typedef struct {
  char name[64], title[128];
  bool built_in;
  Family family;
  char device[32], package[32]; // as nextpnr calls them
  char programmer[256];         // words with one space between; the bitstream's path follows them
  char programmers[STORAGE_UNKNOWN][256]; // the same for each storage, or empty
  UsbMatch usb;                           // of its serial port
  char usb_product[64], usb_hint[64];     // what that port's product string must hold, and may hold
  const Bridge *bridge;
  uint32_t dfu_suffix; // the USB id to end the bitstream with, or 0
  char before_flash[256], after_flash[256], persistent_warning[256]; // for its owner, or empty
  Text constraints, pin_file; // the content of the .pcf or .lpf, and its printable name
  uint32_t speed;             // ECP5 only
  uint32_t clock_hz, baud;    // of the oscillator, and of the UART
  uint32_t leds;
  uint32_t pull_ups;  // pins that only the constraints' pull-ups hold high
  uint32_t held_high; // pins that are driven high
  bool leds_active_low;
  bool pll_pad; // iCE40 only: the clock's pin feeds nothing but the PLL's own pad

  // What the part has.
  bool pll;
  uint32_t logic_cells;
  uint32_t ram_blocks, ram_block_bits; // data bits, without parity
  uint32_t spram_blocks;               // of 256 kbit
  uint32_t fastest_hz;                 // the most that its PLL and RAM are given

  // Lines with their places. A board with mistakes can be generated, but is unlikely to build.
  Text mistakes, warnings;
} Board;

// The top level's ports that have several bits.
#define BOARD_BUSES(board)                                                                         \
  ((const Bus[]){{"led", (board)->leds},                                                           \
                 {"pulled_up", (board)->pull_ups},                                                 \
                 {"held_high", (board)->held_high},                                                \
                 {0}})

// A built-in board's name, or the path of a description. Free the board whatever the result.
bool board_load(Board *board, const char *name, Error *error);
void board_free(Board *board);
bool board_is_built_in(const char *name);
const char *board_built_in_text(const char *name); // the description of one that is

// The keys of board.json that say how to reach the board, and what its owner has to do.
json_t *board_access(const Board *board);

// The built-in boards, the smallest first.
typedef ARRAY(Board) Boards;
Boards boards_built_in(void);
void boards_free(Boards *boards);

const char *storage_name(Storage storage); // "persistent" or "volatile"
