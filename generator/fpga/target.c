#include "fpga/target.h"

#include <stdlib.h>
#include <string.h>

enum {
  FT2232 = 0x04036010,
  FT4232 = 0x04036011,
  FT232H = 0x04036014,
  FT231X = 0x04036015,
  ICELINK = 0x1d50602b
};

static bool is_called(const UsbPort *port, const char *name) {
  return name && *name && strcasestr(port->product, name);
}

static bool is_another(const UsbPort *port, const Boards *boards) {
  for (size_t i = 0; i < boards->count; i++)
    if (is_called(port, boards->items[i].usb_product) || is_called(port, boards->items[i].usb_hint))
      return true;
  return false;
}

void target_narrow(UsbPorts *ports, const Record *record) {
  const char *product = json_string_value(json_object_get(record->root, "usb_product"));
  const char *name =
      product ? product : json_string_value(json_object_get(record->root, "usb_hint"));
  bool named = product != NULL;
  for (size_t i = 0; i < ports->count; i++)
    named |= is_called(&ports->items[i], name);
  // A description of the user's own may well be of a board that is built in.
  Boards others = !named && board_is_built_in(record->board) ? boards_built_in() : (Boards){0};
  for (size_t i = ports->count; i--;)
    if (named ? !is_called(&ports->items[i], name) : is_another(&ports->items[i], &others))
      usb_ports_remove(ports, i);
  boards_free(&others);
}

static bool runs(const Words *words, const char *program) {
  const char *slash = strrchr(words->items[0], '/');
  return !strcmp(slash ? slash + 1 : words->items[0], program);
}

// openFPGALoader looks for the id of the cable that it is given. With a probe that is not FTDI's it
// refuses to choose among several, as dfu-util and tinyprog do.
static bool reaches(const Words *words, const Record *record, uint32_t id) {
  if (runs(words, "iceprog"))
    return id == FT2232 || id == FT232H;
  if (runs(words, "openFPGALoader"))
    return id == record->usb.id && (id == FT2232 || id == FT4232 || id == FT232H || id == FT231X);
  return runs(words, "icesprog") && id == ICELINK;
}

bool target_is_open(const Words *words, const Record *record) {
  static const char *const naming[] = {
      "-d", "--device", "--busdev-num", "--ftdi-serial", "--usb-serial-num", "--cable-index"};
  for (size_t i = 1; words->items[i]; i++)
    for (size_t k = 0; k < COUNT_OF(naming); k++)
      if (starts_with(words->items[i], naming[k]))
        return false;
  return runs(words, "iceprog") || runs(words, "icesprog") ||
         reaches(words, record, record->usb.id);
}

UsbPorts target_in_reach(const Words *words, const Record *record) {
  UsbPorts devices = usb_devices_find(record->usb.interface);
  for (size_t i = devices.count; i--;)
    if (!reaches(words, record, devices.items[i].id))
      usb_ports_remove(&devices, i);
  return devices;
}

UsbPorts target_candidates(const Words *words, const Record *record) {
  UsbPorts devices = target_in_reach(words, record);
  if (!reaches(words, record, record->usb.id)) // the serial port is on a device of its own
    return devices;
  for (size_t i = devices.count; i--;)
    if (devices.items[i].id != record->usb.id)
      usb_ports_remove(&devices, i);
  target_narrow(&devices, record);
  return devices;
}

static bool add_option(Words *words, const char *option, char *value) {
  PUSH(*words, NULL);
  PUSH(*words, NULL);
  memmove(words->items + 3, words->items + 1, (words->count - 3) * sizeof *words->items);
  words->items[1] = copy_string(option);
  words->items[2] = value;
  return true;
}

// openFPGALoader's --busdev-num is no use: version 0.10 reads it as hexadecimal, and later ones as
// decimal.
bool target_aim(Words *words, const UsbPort *device) {
  if (runs(words, "iceprog") && device->address)
    return add_option(words, "-d", format_string("d:%03d/%03d", device->bus, device->address));
  if (runs(words, "iceprog") && *device->serial)
    return add_option(
        words, "-d",
        format_string("s:0x%04x:0x%04x:%s", device->id >> 16, device->id & 0xffff, device->serial));
  if (runs(words, "openFPGALoader") && device->address && *device->device == '/')
    return add_option(words, "-d", copy_string(device->device));
  return runs(words, "openFPGALoader") && *device->serial &&
         add_option(words, "--ftdi-serial", copy_string(device->serial));
}
