// The FPGAs that nextpnr takes, and what each has.
#pragma once

#include "base/text.h"

typedef enum { FAMILY_ICE40, FAMILY_ECP5 } Family;

typedef struct {
  const char *name;
  bool pll;
  const char *pll_pads; // iCE40: the pins that reach their PLL only as its own pad, between spaces
} Package;

typedef struct {
  const char *device; // as nextpnr calls it
  Family family;
  uint32_t logic_cells, ram_blocks, spram_blocks;
  uint32_t fastest_mhz;    // the most that its PLL and RAM are given
  const Package *packages; // ends with {0}
} Part;

// These take names in either case, and return null for one that they do not know.
const Part *part_find(const char *device);
const Package *part_package(const Part *part, const char *name);

void part_list_devices(Text *text);
void part_list_packages(Text *text, const Part *part);

bool package_is_pll_pad(const Package *package, const char *pin);

const char *family_name(Family family); // "ice40" or "ecp5"
