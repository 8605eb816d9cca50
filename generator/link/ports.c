#include "link/ports.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include <libserialport.h>

#include "base/sort.h"
#include "base/system.h"

#define DEVICES "/sys/bus/usb/devices"

bool usb_id_parse(const char *text, uint32_t *id) {
  static const char digits[] = "0123456789abcdefABCDEF";
  if (strspn(text, digits) != 4 || text[4] != ':' || strspn(text + 5, digits) != 4 || text[9])
    return false;
  *id = (uint32_t)(strtoul(text, NULL, 16) << 16 | strtoul(text + 5, NULL, 16));
  return *id != 0;
}

Excerpt usb_id_name(uint32_t id) {
  Excerpt name;
  snprintf(name.text, sizeof name.text, "%04x:%04x", id >> 16, id & 0xffff);
  return name;
}

static bool has_interface(const char *device, uint32_t wanted) {
  int interface = wanted == NONE ? -1 : system_usb_interface(device);
  return interface < 0 || (uint32_t)interface == wanted;
}

static UsbPort make_port(const char *device, uint32_t id, const char *product, const char *serial,
                         int bus, int address) {
  const char *const details[] = {product ? product : "", serial ? serial : ""};
  Text text = {0};
  text_add(&text, usb_id_name(id).text);
  for (size_t i = 0; i < COUNT_OF(details); i++)
    if (*details[i]) {
      text_add(&text, ", ");
      text_add_printable(&text, details[i], 40);
    }
  return (UsbPort){copy_string(device),
                   text.bytes,
                   copy_string(details[0]),
                   copy_string(details[1]),
                   id,
                   bus,
                   address};
}

static int compare_ports(const void *left, const void *right) {
  return compare_naturally(((const UsbPort *)left)->device, ((const UsbPort *)right)->device);
}

UsbPorts usb_ports_find(const UsbMatch *match) {
  UsbPorts found = {0};
  struct sp_port **ports;
  if (sp_list_ports(&ports) != SP_OK)
    return found;
  for (size_t i = 0; ports[i]; i++) {
    int vendor, product;
    if (sp_get_port_transport(ports[i]) != SP_TRANSPORT_USB)
      continue;
    bool known = sp_get_port_usb_vid_pid(ports[i], &vendor, &product) == SP_OK;
    uint32_t id = known ? (uint32_t)vendor << 16 | (uint32_t)product : 0;
    const char *device = sp_get_port_name(ports[i]);
    int bus, address;
    if (sp_get_port_usb_bus_address(ports[i], &bus, &address) != SP_OK)
      bus = address = 0;
    if (!match || (id == match->id && has_interface(device, match->interface)))
      PUSH(found, make_port(device, id, sp_get_port_usb_product(ports[i]),
                            sp_get_port_usb_serial(ports[i]), bus, address));
  }
  sp_free_port_list(ports);
  if (found.count)
    qsort(found.items, found.count, sizeof *found.items, compare_ports);
  return found;
}

bool usb_same_device(const UsbPort *a, const UsbPort *b) {
  return a->address ? a->bus == b->bus && a->address == b->address
                    : *a->serial && !strcmp(a->description, b->description);
}

// The first line of one of a device's files, or nothing.
static Excerpt attribute(const char *device, const char *name) {
  char *path = format_string(DEVICES "/%s/%s", device, name);
  FILE *file = fopen(path, "r");
  Excerpt value;
  if (!file || !fgets(value.text, sizeof value.text, file))
    *value.text = '\0';
  value.text[strcspn(value.text, "\n")] = '\0';
  if (file)
    fclose(file);
  free(path);
  return value;
}

static void add_devices(UsbPorts *found) {
  DIR *folder = opendir(DEVICES);
  for (const struct dirent *entry; folder && (entry = readdir(folder));) {
    const char *name = entry->d_name;
    uint32_t id = (uint32_t)(strtoul(attribute(name, "idVendor").text, NULL, 16) << 16 |
                             strtoul(attribute(name, "idProduct").text, NULL, 16));
    int bus = (int)strtol(attribute(name, "busnum").text, NULL, 10),
        address = (int)strtol(attribute(name, "devnum").text, NULL, 10);
    char *place = format_string("%03d/%03d", bus, address);
    if (id && address)
      PUSH(*found, make_port(place, id, attribute(name, "product").text,
                             attribute(name, "serial").text, bus, address));
    free(place);
  }
  if (folder)
    closedir(folder);
}

UsbPorts usb_devices_find(uint32_t interface) {
  UsbPorts found = usb_ports_find(NULL);
  add_devices(&found);
  for (size_t i = 0; i < found.count; i++)
    for (size_t k = found.count; --k > i;)
      if (usb_same_device(&found.items[i], &found.items[k])) {
        UsbPort other = found.items[k];
        if (*other.device == '/' && !has_interface(found.items[i].device, interface)) {
          found.items[k] = found.items[i];
          found.items[i] = other;
        }
        usb_ports_remove(&found, k);
      }
  return found;
}

void usb_ports_remove(UsbPorts *ports, size_t index) {
  UsbPort *port = &ports->items[index];
  free(port->device);
  free(port->description);
  free(port->product);
  free(port->serial);
  memmove(port, port + 1, (--ports->count - index) * sizeof *port);
}

void usb_ports_free(UsbPorts *ports) {
  while (ports->count)
    usb_ports_remove(ports, ports->count - 1);
  free(ports->items);
}

void usb_ports_describe(Text *text) {
  UsbPorts ports = usb_ports_find(NULL);
  text_add(text,
           ports.count
               ? "\n  the USB serial ports here are:"
               : "\n  there is no USB serial port here: plug the board in, or use --simulate");
  for (size_t i = 0; i < ports.count; i++)
    text_format(text, "\n    %s (%s)", ports.items[i].device, ports.items[i].description);
  usb_ports_free(&ports);
}
