// Stands in for libserialport, which takes no pseudo-terminal for a port. It moves bytes over one,
// insists on the protocol's line settings, and fails to open with the errno in $OPEN_ERROR.
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include <libserialport.h>

struct sp_port {
  const char *name;
  int descriptor;
};

static struct sp_port only = {"/dev/ttyUSB7", -1};

static enum sp_return expect(int condition) {
  errno = condition ? errno : EINVAL;
  return condition ? SP_OK : SP_ERR_FAIL;
}

enum sp_return sp_list_ports(struct sp_port ***list) {
  static struct sp_port *ports[] = {&only, NULL};
  *list = ports;
  return SP_OK;
}

enum sp_return sp_get_port_by_name(const char *name, struct sp_port **port) {
  only.name = name;
  *port = &only;
  return SP_OK;
}

enum sp_return sp_open(struct sp_port *port, enum sp_mode mode) {
  const char *failure = getenv("OPEN_ERROR");
  if (failure) {
    errno = (int)strtol(failure, NULL, 10);
    return SP_ERR_FAIL;
  }
  port->descriptor = open(port->name, O_RDWR | O_NOCTTY);
  return expect(port->descriptor >= 0 && mode == SP_MODE_READ_WRITE);
}

enum sp_return sp_blocking_read(struct sp_port *port, void *bytes, size_t count, unsigned timeout) {
  size_t done = 0;
  while (done < count && poll(&(struct pollfd){port->descriptor, POLLIN, 0}, 1, (int)timeout) > 0) {
    ssize_t length = read(port->descriptor, (char *)bytes + done, count - done);
    if (length <= 0)
      return expect(0);
    done += (size_t)length;
  }
  return timeout ? (enum sp_return)done : expect(0); // the real one would wait for ever
}

enum sp_return sp_blocking_write(struct sp_port *port, const void *bytes, size_t count,
                                 unsigned timeout) {
  return timeout ? (enum sp_return)write(port->descriptor, bytes, count) : expect(0);
}

enum sp_return sp_set_baudrate(struct sp_port *port, int baud) {
  return expect(port && baud == 1000000);
}
enum sp_return sp_set_bits(struct sp_port *port, int bits) {
  return expect(port && bits == 8);
}
enum sp_return sp_set_parity(struct sp_port *port, enum sp_parity parity) {
  return expect(port && parity == SP_PARITY_NONE);
}
enum sp_return sp_set_stopbits(struct sp_port *port, int bits) {
  return expect(port && bits == 1);
}
enum sp_return sp_set_flowcontrol(struct sp_port *port, enum sp_flowcontrol control) {
  return expect(port && control == SP_FLOWCONTROL_NONE);
}
enum sp_return sp_flush(struct sp_port *port, enum sp_buffer buffers) {
  return expect(port && buffers == SP_BUF_BOTH);
}
enum sp_return sp_close(struct sp_port *port) {
  return expect(!close(port->descriptor));
}
enum sp_transport sp_get_port_transport(const struct sp_port *port) {
  return port ? SP_TRANSPORT_USB : SP_TRANSPORT_NATIVE;
}
char *sp_get_port_name(const struct sp_port *port) {
  return (char *)port->name;
}
int sp_last_error_code(void) {
  return errno;
}
void sp_free_port(struct sp_port *port) {
  (void)port;
}
void sp_free_port_list(struct sp_port **list) {
  (void)list;
}
