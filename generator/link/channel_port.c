// The channel to a real board, through libserialport.
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include <libserialport.h>

#include "base/memory.h"
#include "base/seconds.h"
#include "base/system.h"
#include "base/text.h"
#include "link/channel.h"
#include "link/ports.h"

// An FTDI chip holds bytes back for up to 16 ms; the rest is for a busy host.
#define LATENCY_SECONDS 0.2

// A driver reports the speed that its chip really makes. The line tolerates this much.
#define MOST_SPEED_ERROR 0.02

// A write may have to wait for this many in the driver and the bridge.
enum { QUEUED_BYTES = 16384 };

typedef struct {
  Channel channel;
  struct sp_port *port;
  char *device; // with links resolved, which libserialport 0.1.1 does not do
  int handle;
  bool hurried; // its latency timer has to be put back
} Port;

static unsigned milliseconds(double seconds) {
  return (unsigned)ceil(seconds * 1000) + 1; // 0 would wait for ever
}

static bool fail_lost(const Port *port, const char *cause, Error *error) {
  return FAIL(error, STATUS_TOOL, "%s: %s\n  was the board unplugged?", port->device, cause);
}

static bool port_send(Channel *channel, const uint8_t *bytes, size_t length, Error *error) {
  Port *port = (Port *)channel;
  double seconds = 1 + 20.0 * (double)(length + QUEUED_BYTES) / channel->baud;
  int sent = sp_blocking_write(port->port, bytes, length, milliseconds(seconds));
  if (sent < 0)
    return fail_lost(port, strerror(sp_last_error_code()), error);
  return (size_t)sent == length || fail_lost(port, "the port takes no more bytes", error);
}

static bool port_receive(Channel *channel, uint8_t *bytes, size_t length, double seconds,
                         size_t *received, Error *error) {
  Port *port = (Port *)channel;
  int count = seconds > 0 ? sp_blocking_read(port->port, bytes, length, milliseconds(seconds))
                          : sp_nonblocking_read(port->port, bytes, length);
  *received = count < 0 ? 0 : (size_t)count;
  return count >= 0 || fail_lost(port, strerror(sp_last_error_code()), error);
}

static bool port_wait(Channel *channel, double seconds, Error *error) {
  (void)channel, (void)error;
  double whole, part = modf(seconds, &whole);
  nanosleep(&(struct timespec){(time_t)whole, (long)(part * 1e9)}, NULL);
  return true;
}

static double port_now(const Channel *channel) {
  (void)channel;
  return seconds_now();
}

static void port_close(Channel *channel) {
  Port *port = (Port *)channel;
  if (port->hurried)
    system_low_latency(port->handle, false);
  if (port->port) {
    sp_close(port->port);
    sp_free_port(port->port);
  }
  free(port->device);
  free(port);
}

static bool fail_absent(const char *name, const char *cause, Error *error) {
  Text ports = {0};
  usb_ports_describe(&ports);
  error_set(error, STATUS_TOOL, "%s: %s%s", name, cause, ports.bytes);
  text_free(&ports);
  return false;
}

// The group is dialout on Debian and Fedora, and uucp on Arch.
static bool fail_forbidden(const char *device, Error *error) {
  struct stat status;
  const mode_t needed = S_IRGRP | S_IWGRP;
  bool shared = !stat(device, &status) && status.st_gid && (status.st_mode & needed) == needed;
  const struct group *group = shared ? getgrgid(status.st_gid) : NULL;
  error_set(error, STATUS_TOOL,
            "%s: no permission to use it\n%s%s%s"
            "  until it is unplugged: sudo setfacl -m u:$USER:rw %s",
            device, group ? "  for good, once you log in again: sudo usermod -aG " : "",
            group ? group->gr_name : "", group ? " $USER\n" : "", device);
  return false;
}

static bool fail_open(const char *device, int code, Error *error) {
  if (code == EACCES || code == EPERM)
    return fail_forbidden(device, error);
  if (code == EBUSY || code == EWOULDBLOCK)
    return FAIL(error, STATUS_TOOL,
                "%s: it is busy: another program has it open\n"
                "  see which, and close it: sudo fuser -v %s\n"
                "  if that is ModemManager: sudo systemctl stop ModemManager",
                device, device);
  return FAIL(error, STATUS_TOOL, "%s: cannot open it as a serial port: %s", device,
              strerror(code));
}

static bool lock(int descriptor) {
  return !flock(descriptor, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK;
}

// libserialport 0.1.1 takes no lock, and changes the line's settings as it opens the port. So the
// lock is tried first, on a descriptor of our own.
static bool open_alone(Port *port, Error *error) {
  int probe = open(port->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  bool ok = probe >= 0 && lock(probe);
  if (ok)
    flock(probe, LOCK_UN);
  ok = (ok && sp_open(port->port, SP_MODE_READ_WRITE) == SP_OK &&
        sp_get_port_handle(port->port, &port->handle) == SP_OK && lock(port->handle)) ||
       fail_open(port->device, errno, error);
  if (probe >= 0)
    close(probe);
  return ok;
}

static bool configure(const Port *port, Error *error) {
  struct sp_port *line = port->port;
  return (sp_set_baudrate(line, (int)port->channel.baud) == SP_OK &&
          sp_set_bits(line, 8) == SP_OK && sp_set_parity(line, SP_PARITY_NONE) == SP_OK &&
          sp_set_stopbits(line, 1) == SP_OK &&
          sp_set_flowcontrol(line, SP_FLOWCONTROL_NONE) == SP_OK &&
          sp_flush(line, SP_BUF_INPUT) == SP_OK) ||
         FAIL(error, STATUS_TOOL, "%s: cannot set it to %u baud, 8N1: %s", port->device,
              port->channel.baud, strerror(sp_last_error_code()));
}

// A driver may settle for another speed without a word, and so may libserialport on glibc 2.42.
static bool check_speed(const Port *port, Error *error) {
  struct sp_port_config *config = NULL;
  int speed = -1;
  if (sp_new_config(&config) == SP_OK && sp_get_config(port->port, config) == SP_OK)
    sp_get_config_baudrate(config, &speed);
  sp_free_config(config);
  unsigned baud = port->channel.baud;
  if (speed < 0)
    return FAIL(error, STATUS_TOOL, "%s: cannot read its speed back", port->device);
  return fabs((double)speed / baud - 1) <= MOST_SPEED_ERROR ||
         FAIL(error, STATUS_TOOL,
              "%s: it was set to %u baud, and runs at %d\n"
              "  if its chip can do that speed, update libserialport; if not, give the board's\n"
              "  description a lower baud, such as 115200, and build again",
              port->device, baud, speed);
}

static bool port_set_rate(Channel *channel, unsigned baud, Error *error) {
  Port *port = (Port *)channel;
  sp_drain(port->port);
  channel->baud = baud;
  return configure(port, error) && check_speed(port, error);
}

static bool find_port(Port *port, const char *name, Error *error) {
  struct stat status;
  struct sp_port *found;
  port->device = realpath(name, NULL);
  if (!port->device || stat(port->device, &status))
    return fail_absent(name, strerror(errno), error);
  if (!S_ISCHR(status.st_mode) || sp_get_port_by_name(port->device, &found) != SP_OK)
    return fail_absent(name, "not a serial port", error);
  port->port = found;
  return true;
}

Channel *channel_open_port(const char *device, unsigned baud, Error *error) {
  Port *port = allocate(1, sizeof *port);
  port->channel = (Channel){baud,      LATENCY_SECONDS, port_send, port_receive,
                            port_wait, port_set_rate,   port_now,  port_close};
  if (find_port(port, device, error) && open_alone(port, error) &&
      port_set_rate(&port->channel, baud, error)) {
    port->hurried = system_low_latency(port->handle, true);
    return &port->channel;
  }
  port_close(&port->channel);
  return NULL;
}
