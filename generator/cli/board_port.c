#include "cli/board_port.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fpga/target.h"

static bool fail_none(const Record *record, Error *error) {
  Text ports = {0};
  usb_ports_describe(&ports);
  const char *step = json_string_value(json_object_get(record->root, "after_flash"));
  if (step) {
    text_add(&ports, "\n  after flashing: ");
    text_add_printable(&ports, step, SIZE_MAX);
  }
  error_set(error, STATUS_TOOL, "found no %s, which is the USB device %s%s",
            excerpt(record->board).text, usb_id_name(record->usb.id).text, ports.bytes);
  text_free(&ports);
  return false;
}

static bool ask(const Record *record, const UsbPorts *ports, size_t *chosen) {
  fprintf(stderr, "dlds: several ports could be the %s:\n", excerpt(record->board).text);
  for (size_t i = 0; i < ports->count; i++)
    fprintf(stderr, "  %zu  %s (%s)\n", i + 1, ports->items[i].device, ports->items[i].description);
  fprintf(stderr, "which one, 1 to %zu? ", ports->count);
  char answer[32], *end;
  if (!fgets(answer, sizeof answer, stdin))
    return false;
  *chosen = strtoul(answer, &end, 10) - 1;
  return *chosen < ports->count && !end[strspn(end, " \t\r\n")];
}

static bool choose(const Record *record, const UsbPorts *ports, size_t *chosen, Error *error) {
  if (ports->count == 1 ||
      (isatty(STDIN_FILENO) && isatty(STDERR_FILENO) && ask(record, ports, chosen)))
    return true;
  Text options = {0};
  for (size_t i = 0; i < ports->count; i++)
    text_format(&options, "\n  --port %s (%s)", ports->items[i].device,
                ports->items[i].description);
  error_set(error, STATUS_INPUT, "several ports could be the %s; say which:%s",
            excerpt(record->board).text, options.bytes);
  text_free(&options);
  return false;
}

Channel *board_port_open(const Record *record, Error *error) {
  if (!record->usb.id) {
    error_set(error, STATUS_INPUT,
              "the description of %s has no usb_id to find it by\n  give --port DEV, or --simulate",
              excerpt(record->board).text);
    return NULL;
  }
  UsbPorts ports = usb_ports_find(&record->usb);
  target_narrow(&ports, record);
  Channel *channel = NULL;
  size_t chosen = 0;
  if (ports.count ? choose(record, &ports, &chosen, error) : fail_none(record, error)) {
    const UsbPort *port = &ports.items[chosen];
    fprintf(stderr, "dlds: using %s (%s)\n", port->device, port->description);
    channel = channel_open_port(port->device, record->baud, error);
  }
  usb_ports_free(&ports);
  return channel;
}

static bool fail_other_devices(const Record *record, const UsbPorts *devices, Error *error) {
  Text options = {0};
  for (size_t i = 0; i < devices->count; i++)
    text_format(&options, "\n    --port %s (%s)", devices->items[i].device,
                devices->items[i].description);
  error_set(error, STATUS_TOOL, "found no %s, and wrote nothing\n  %s%s",
            excerpt(record->board).text,
            devices->count ? "these seem to be other devices; if one is the board, name it:"
                           : "plug it in, with a cable that carries data",
            text_string(&options));
  text_free(&options);
  return false;
}

// The user may name any of a device's ports, by a link too. Returns null if it is none of these.
static const UsbPort *find_named(const UsbPorts *devices, const char *name) {
  char *real = realpath(name, NULL);
  UsbPorts ports = usb_ports_find(NULL);
  const UsbPort *found = NULL;
  for (size_t i = 0; i < devices->count; i++) {
    const UsbPort *device = &devices->items[i];
    bool named = !strcmp(device->device, real ? real : name);
    for (size_t k = 0; real && k < ports.count; k++)
      named |= !strcmp(ports.items[k].device, real) && usb_same_device(&ports.items[k], device);
    found = named ? device : found;
  }
  usb_ports_free(&ports);
  free(real);
  return found;
}

static bool aim(Words *words, const UsbPort *device, size_t in_reach, Error *error) {
  if (!target_aim(words, device) && in_reach > 1)
    return FAIL(error, STATUS_INPUT,
                "%s cannot be told which of %zu devices to write to\n  unplug the others",
                excerpt(words->items[0]).text, in_reach);
  fprintf(stderr, "dlds: using %s (%s)\n", device->device, device->description);
  return true;
}

bool board_port_aim(Words *words, const Record *record, const char *port, Error *error) {
  if (!target_is_open(words, record))
    return !port || FAIL(error, STATUS_INPUT,
                         "--port is no use here: the command of %s finds the board by itself",
                         excerpt(record->board).text);
  UsbPorts devices = target_in_reach(words, record), candidates = target_candidates(words, record);
  size_t chosen = 0;
  bool ok;
  if (port) {
    const UsbPort *named = find_named(&devices, port);
    ok = named ? aim(words, named, devices.count, error)
               : fail_other_devices(record, &devices, error) ||
                     FAIL_WITHIN(error, "%s: ", excerpt(port).text);
  } else if (candidates.count) {
    ok = choose(record, &candidates, &chosen, error) &&
         aim(words, &candidates.items[chosen], devices.count, error);
  } else { // with nothing to harm, the programmer may look for itself
    ok = !devices.count || fail_other_devices(record, &devices, error);
  }
  usb_ports_free(&candidates);
  usb_ports_free(&devices);
  return ok;
}
