// The packages and the PLLs' pads are those of IceStorm's and Project Trellis's databases.
#include "fpga/part.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static const Package ice_384[] = {
    {"qn32", false, ""}, {"cm36", false, ""}, {"cm49", false, ""}, {0}};
static const Package ice_1k[] = {
    {"swg16tr", false, ""},  {"cm36", false, ""},     {"cm49", false, ""},
    {"cb81", false, ""},     {"vq100", false, ""},    {"cm81", true, " H4 "},
    {"cm121", true, " J5 "}, {"cb121", true, " L9 "}, {"cb132", true, " P7 "},
    {"qn84", true, " A14 "}, {"tq144", true, " 49 "}, {0}};
static const Package ice_4k[] = {{"cm81", true, " G4 "},
                                 {"cm121", true, " L5 B6 "},
                                 {"bg121", true, " L5 B6 "},
                                 {"cm225", true, " N7 D8 "},
                                 {"cb132", true, " P7 A6 "},
                                 {"tq144", true, " 49 129 "},
                                 {0}};
// A 4K part is the 8K's die, which nextpnr uses whole when the package ends in ":4k".
static const Package ice_8k[] = {{"cm81", true, " G4 "},
                                 {"cm121", true, " L5 B6 "},
                                 {"bg121", true, " L5 B6 "},
                                 {"cm225", true, " N7 D8 "},
                                 {"cb132", true, " P7 A6 "},
                                 {"ct256", true, " R9 F7 "},
                                 {"cm81:4k", true, " G4 "},
                                 {"cm121:4k", true, " L5 B6 "},
                                 {"bg121:4k", true, " L5 B6 "},
                                 {"cm225:4k", true, " N7 D8 "},
                                 {"cb132:4k", true, " P7 A6 "},
                                 {"tq144:4k", true, " 49 129 "},
                                 {0}};
static const Package ice_plus[] = {{"sg48", true, " 35 "}, {"uwg30", true, " B3 "}, {0}};
static const Package ice_ultra[] = {{"sg48", true, " 35 "}, {0}};

#define ECP(name)                                                                                  \
  { name, true, "" }
static const Package ecp_25[] = {
    ECP("CABGA256"), ECP("CABGA381"), ECP("CSFBGA285"), ECP("TQFP144"), {0}};
static const Package ecp_45[] = {ECP("CABGA256"),  ECP("CABGA381"), ECP("CABGA554"),
                                 ECP("CSFBGA285"), ECP("TQFP144"),  {0}};
static const Package ecp_85[] = {
    ECP("CABGA381"), ECP("CABGA554"), ECP("CABGA756"), ECP("CSFBGA285"), {0}};

static const Part parts[] = {
    {"lp384", FAMILY_ICE40, 384, 0, 0, 150, ice_384},
    {"lp1k", FAMILY_ICE40, 1280, 16, 0, 150, ice_1k},
    {"hx1k", FAMILY_ICE40, 1280, 16, 0, 250, ice_1k},
    {"lp4k", FAMILY_ICE40, 3520, 20, 0, 150, ice_4k},
    {"hx4k", FAMILY_ICE40, 3520, 20, 0, 250, ice_4k},
    {"lp8k", FAMILY_ICE40, 7680, 32, 0, 150, ice_8k},
    {"hx8k", FAMILY_ICE40, 7680, 32, 0, 250, ice_8k},
    {"up3k", FAMILY_ICE40, 2800, 20, 4, 150, ice_plus},
    {"up5k", FAMILY_ICE40, 5280, 30, 4, 150, ice_plus},
    {"u1k", FAMILY_ICE40, 1100, 16, 0, 150, ice_ultra},
    {"u2k", FAMILY_ICE40, 2048, 20, 0, 150, ice_ultra},
    {"u4k", FAMILY_ICE40, 3520, 20, 0, 150, ice_ultra},
    {"12k", FAMILY_ECP5, 12144, 32, 0, 250, ecp_25},
    {"25k", FAMILY_ECP5, 24288, 56, 0, 250, ecp_25},
    {"45k", FAMILY_ECP5, 43848, 108, 0, 250, ecp_45},
    {"85k", FAMILY_ECP5, 83640, 208, 0, 250, ecp_85},
    {"um-25k", FAMILY_ECP5, 24288, 56, 0, 250, ecp_25},
    {"um-45k", FAMILY_ECP5, 43848, 108, 0, 250, ecp_45},
    {"um-85k", FAMILY_ECP5, 83640, 208, 0, 250, ecp_85},
    {"um5g-25k", FAMILY_ECP5, 24288, 56, 0, 250, ecp_25},
    {"um5g-45k", FAMILY_ECP5, 43848, 108, 0, 250, ecp_45},
    {"um5g-85k", FAMILY_ECP5, 83640, 208, 0, 250, ecp_85},
};

const Part *part_find(const char *device) {
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    if (!strcasecmp(parts[i].device, device))
      return &parts[i];
  return NULL;
}

const Package *part_package(const Part *part, const char *name) {
  for (const Package *package = part->packages; package->name; package++)
    if (!strcasecmp(package->name, name))
      return package;
  return NULL;
}

void part_list_devices(Text *text) {
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    text_format(text, "%s%s", i ? ", " : "", parts[i].device);
}

void part_list_packages(Text *text, const Part *part) {
  for (const Package *package = part->packages; package->name; package++)
    text_format(text, "%s%s", package > part->packages ? ", " : "", package->name);
}

bool package_is_pll_pad(const Package *package, const char *pin) {
  char *spaced = format_string(" %s ", pin);
  bool found = strstr(package->pll_pads, spaced) != NULL;
  free(spaced);
  return found;
}

const char *family_name(Family family) {
  return family == FAMILY_ICE40 ? "ice40" : "ecp5";
}
