// Preloaded into dlds, this makes pseudo-terminals pass for USB serial ports with the real
// libserialport. It shows the folder $USB_TREE in place of /sys/class/tty, and usb1 beside it in
// place of /sys/bus/usb/devices. It supplies the modem lines that a pseudo-terminal lacks. With
// $PORT_SPEED, the driver settles for that speed.
#undef _FORTIFY_SOURCE
#include <asm/termbits.h>
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define CLASS "/sys/class/tty"
#define DEVICES "/sys/bus/usb/devices"
#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static DIR *listing;

static const char *moved(const char *path) {
  static char other[PATH_MAX];
  if (!strncmp(path, CLASS, strlen(CLASS)))
    snprintf(other, sizeof other, "%s%s", getenv("USB_TREE"), path + strlen(CLASS));
  else if (!strncmp(path, DEVICES, strlen(DEVICES)))
    snprintf(other, sizeof other, "%s/../usb1%s", getenv("USB_TREE"), path + strlen(DEVICES));
  else
    return path;
  return other;
}

// A port is /dev/pts/N, so the class's folder has to list names with a slash in them.
DIR *opendir(const char *path) {
  if (strcmp(path, CLASS) != 0)
    return REAL(opendir)(moved(path));
  return listing = REAL(opendir)(moved(CLASS "/pts"));
}

int closedir(DIR *folder) {
  listing = folder == listing ? NULL : listing;
  return REAL(closedir)(folder);
}

struct dirent *readdir(DIR *folder) {
  static struct dirent renamed;
  struct dirent *entry = REAL(readdir)(folder);
  if (folder != listing || !entry || *entry->d_name == '.')
    return entry;
  snprintf(renamed.d_name, sizeof renamed.d_name, "pts/%.20s", entry->d_name);
  return &renamed;
}

int readdir_r(DIR *folder, struct dirent *entry, struct dirent **result) {
  const struct dirent *next = readdir(folder);
  if (next) {
    *entry = (struct dirent){.d_reclen = sizeof *entry};
    snprintf(entry->d_name, sizeof entry->d_name, "%s", next->d_name);
  }
  *result = next ? entry : NULL;
  return 0;
}

FILE *fopen(const char *path, const char *mode) {
  return REAL(fopen)(moved(path), mode);
}

// libserialport 0.1.2 reads the folder with this, and 0.1.1 with fopen.
int open(const char *path, int flags, ...) {
  va_list more;
  va_start(more, flags);
  mode_t mode = flags & O_CREAT ? va_arg(more, mode_t) : 0;
  va_end(more);
  return REAL(open)(moved(path), flags, mode);
}

ssize_t readlink(const char *path, char *target, size_t size) {
  return REAL(readlink)(moved(path), target, size);
}

int lstat(const char *path, struct stat *status) {
  return REAL(lstat)(moved(path), status);
}

// What lstat is called in a library that was built against glibc before 2.33.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
int __lxstat(int version, const char *path, struct stat *status) {
  (void)version;
  return lstat(path, status);
}

int ioctl(int descriptor, unsigned long request, ...) {
  va_list more;
  va_start(more, request);
  void *argument = va_arg(more, void *);
  va_end(more);
  if (request == TIOCMGET)
    *(int *)argument = 0;
  if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
    return 0;
  const char *speed = getenv("PORT_SPEED");
  if (request == TCSETS2 && speed) {
    struct termios2 *line = argument;
    line->c_ispeed = line->c_ospeed = (speed_t)strtoul(speed, NULL, 10);
  }
  return REAL(ioctl)(descriptor, request, argument);
}
