// The USB serial ports of this machine, and which of them may be a board's. None is opened.
#pragma once

#include "base/memory.h"
#include "base/text.h"

typedef struct {
  uint32_t id;        // the vendor's 16 bits, then the product's; 0 if unknown
  uint32_t interface; // of the UART, on a chip with several; NONE for any
} UsbMatch;

bool usb_id_parse(const char *text, uint32_t *id); // "0403:6010"
Excerpt usb_id_name(uint32_t id);

typedef struct {
  char *device;           // its path; for a device that has no port, its bus and address: "001/005"
  char *description;      // printable: its id, its product and its serial number
  char *product, *serial; // as the device gives them, or empty
  uint32_t id;
  int bus, address; // both 0 if unknown
} UsbPort;

typedef ARRAY(UsbPort) UsbPorts;

// Those that fit, or all if `match` is null, in the order of their names. A port fits any interface
// on a system that does not tell them apart.
UsbPorts usb_ports_find(const UsbMatch *match);

// Each USB device once, under the name of a port with that interface if it has one. A programmer
// can take a device's only port away, so on Linux those with none are listed too.
UsbPorts usb_devices_find(uint32_t interface);

bool usb_same_device(const UsbPort *a, const UsbPort *b);
void usb_ports_remove(UsbPorts *ports, size_t index);
void usb_ports_free(UsbPorts *ports);

// Lines for the end of a message, which list all the ports or say that there is none.
void usb_ports_describe(Text *text);
