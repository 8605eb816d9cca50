// Where a pin file, an iCE40's .pcf or an ECP5's .lpf, puts the top level's ports.
#pragma once

#include "base/memory.h"
#include "fpga/part.h"

typedef struct {
  char port[32], pin[16]; // cut short if need be, and printable
  size_t line;
} Pin;

typedef ARRAY(Pin) Pins;

// Lines that place no port are passed over: they are nextpnr's to judge.
Pins pins_read(const char *content, Family family);

const char *pins_extension(Family family); // "pcf" or "lpf"

const Pin *pins_find(const Pins *pins, const char *port); // or null

// One more than the highest bit of the bus that is placed, up to 32. The only bit of a bus may be
// written without its index.
uint32_t pins_width(const Pins *pins, const char *bus);

typedef struct {
  const char *name;
  uint32_t width;
} Bus;

// Adds a line for the ports that have no pin, and one for each that shares its pin with another.
// The ports are oscillator, rx, tx and the bits of the buses, which end with {0}.
void pins_check(Text *mistakes, const Pins *pins, const char *file, Family family,
                const Bus *buses);

// Appends the pin file as nextpnr wants it, to which a bus of one bit has no index.
void pins_emit(Text *text, const char *content, const Bus *buses);
