#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"

const char *file_display_name(const char *path) {
  return strcmp(path, "-") ? path : "<stdin>";
}

static bool fail_system(Error *error, const char *action, const char *path) {
  return FAIL(error, STATUS_INPUT, "%s: cannot %s: %s", path, action, strerror(errno));
}

static bool read_all(int descriptor, const char *name, Text *content, Error *error) {
  enum { LEAST_ROOM = 1 << 12 };
  struct stat status;
  off_t size = !fstat(descriptor, &status) && S_ISREG(status.st_mode) ? status.st_size : 0;
  bool large = size > MAX_FILE_BYTES;
  text_add(content, "");
  for (size_t room = (size_t)size + LEAST_ROOM; !large; room = 2) {
    content->bytes = reserve(content->bytes, &content->capacity, content->length + room, 1);
    ssize_t length =
        read(descriptor, content->bytes + content->length, content->capacity - content->length - 1);
    if (length < 0 && errno != EINTR)
      return fail_system(error, "read", name);
    content->length += length > 0 ? (size_t)length : 0;
    content->bytes[content->length] = '\0';
    if (!length)
      return true;
    large = content->length > MAX_FILE_BYTES;
  }
  return FAIL(error, STATUS_INPUT, "%s: the file is past the limit of %d MiB", name,
              MAX_FILE_BYTES >> 20);
}

bool file_read(const char *path, Text *content, Error *error) {
  if (!strcmp(path, "-"))
    return read_all(STDIN_FILENO, file_display_name(path), content, error);
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return fail_system(error, "read", path);
  bool ok = read_all(descriptor, path, content, error);
  close(descriptor);
  return ok;
}

// The mark stands near the start of a file or, in formats that end with comments, near its end.
static bool carries_mark(const char *path, off_t size) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return false;
  char window[4096];
  const off_t starts[] = {0, size > (off_t)sizeof window ? size - (off_t)sizeof window : 0};
  bool found = false;
  for (size_t i = 0; i < COUNT_OF(starts) && !found; i++) {
    ssize_t length = pread(descriptor, window, sizeof window, starts[i]);
    found = length > 0 && memmem(window, (size_t)length, GENERATED_MARK, strlen(GENERATED_MARK));
  }
  close(descriptor);
  return found;
}

bool file_check_replaceable(const char *path, Error *error) {
  struct stat status;
  if (stat(path, &status))
    return true;
  if (S_ISDIR(status.st_mode))
    return FAIL(error, STATUS_INPUT, "%s: is a directory; name a file", path);
  if (!S_ISREG(status.st_mode) || !status.st_size || carries_mark(path, status.st_size))
    return true;
  return FAIL(error, STATUS_INPUT,
              "%s: will not overwrite a file that dlds did not generate\n"
              "  choose another name, or " FORCE_ADVICE,
              path);
}

bool file_is_regular(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISREG(status.st_mode);
}

static bool same_identity(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool file_is_same(const char *input, const char *path) {
  struct stat a, b;
  return !(strcmp(input, "-") ? stat(input, &a) : fstat(STDIN_FILENO, &a)) && !stat(path, &b) &&
         S_ISREG(a.st_mode) && same_identity(&a, &b);
}

static bool write_and_close(int descriptor, const char *bytes, size_t length) {
  while (length) {
    ssize_t written = write(descriptor, bytes, length);
    if (written < 0 && errno == EINTR)
      continue;
    if (written <= 0)
      break;
    bytes += written;
    length -= (size_t)written;
  }
  return !close(descriptor) && !length;
}

// A new file, with the mode and, as far as we may give them, the owners of `model`, if that exists.
static int create_like(const char *path, const char *model) {
  struct stat old;
  bool exists = !stat(model, &old);
  int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
  if (descriptor < 0 || !exists)
    return descriptor;
  bool same_group =
      !fchown(descriptor, old.st_uid, old.st_gid) || !fchown(descriptor, (uid_t)-1, old.st_gid);
  // Another group gets no more than everyone had.
  fchmod(descriptor, old.st_mode & (same_group ? 07777 : 0707 | (old.st_mode & 07) << 3));
  return descriptor;
}

static ScratchWatcher *watcher;

void file_on_scratch(ScratchWatcher *new_watcher) {
  watcher = new_watcher;
}

static void announce(ScratchEvent event, const char *path) {
  int cause = errno;
  if (watcher)
    watcher(event, path);
  errno = cause;
}

// Forgets a draft's name, and removes the file unless it has been renamed.
static void drop_draft(char *draft, bool remove) {
  int cause = errno;
  if (remove)
    unlink(draft);
  announce(SCRATCH_GONE, draft);
  free(draft);
  errno = cause;
}

// A whole new file beside `path`, and like it; or null. A name may be taken by another thread, or
// by a process that was killed.
static char *write_draft(const char *path, const void *bytes, size_t length) {
  for (long number = getpid();; number++) {
    char *draft = format_string("%s.%ld.tmp", path, number);
    if (!access(draft, F_OK)) {
      free(draft);
      continue;
    }
    announce(SCRATCH_COMING, draft);
    int descriptor = create_like(draft, path);
    if (descriptor >= 0 && write_and_close(descriptor, bytes, length))
      return draft;
    drop_draft(draft, descriptor >= 0);
    if (descriptor >= 0 || errno != EEXIST)
      return NULL;
  }
}

// As rename, but it fails with EEXIST where that would replace a file. Not every file system has
// links, and there another process could come in between.
static bool rename_to_new(const char *draft, const char *path) {
  struct stat status;
  if (!link(draft, path)) {
    unlink(draft);
    return true;
  }
  if (errno != EEXIST && lstat(path, &status))
    return !rename(draft, path);
  errno = EEXIST;
  return false;
}

static bool keep_copy(const char *path, Error *error) {
  Text content = {0}, copy = {0};
  if (!file_read(path, &content, error)) {
    text_free(&content);
    return false;
  }
  char *draft = write_draft(path, content.bytes, content.length);
  bool kept = false;
  for (unsigned number = 1; draft && !kept && (number == 1 || errno == EEXIST); number++) {
    text_clear(&copy);
    text_format(&copy, "%s.~%u~", path, number);
    kept = rename_to_new(draft, copy.bytes);
  }
  if (!kept)
    fail_system(error, "keep a copy", path);
  if (draft)
    drop_draft(draft, !kept);
  text_free(&content);
  text_free(&copy);
  return kept;
}

// The copy is made only once the new content is safely written.
static bool replace(const char *path, const void *bytes, size_t length, bool keep, Error *error) {
  char *resolved = realpath(path, NULL); // a link stays a link
  const char *target = resolved ? resolved : path;
  char *draft = write_draft(target, bytes, length);
  bool ok = (draft || fail_system(error, "write", path)) && (!keep || keep_copy(path, error)) &&
            (!rename(draft, target) || fail_system(error, "write", path));
  if (draft)
    drop_draft(draft, !ok);
  free(resolved);
  return ok;
}

bool file_write(const char *path, const void *bytes, size_t length, Error *error) {
  struct stat status;
  if (stat(path, &status) || S_ISREG(status.st_mode))
    return replace(path, bytes, length, false, error);
  int descriptor = open(path, O_WRONLY | O_CLOEXEC);
  return (descriptor >= 0 && write_and_close(descriptor, bytes, length)) ||
         fail_system(error, "write", path);
}

bool file_write_keeping_copy(const char *path, const void *bytes, size_t length, Error *error) {
  return replace(path, bytes, length, true, error);
}

bool directory_make(const char *path, Error *error) {
  char *prefix = format_string("%s/", path);
  for (char *slash = strchr(prefix + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    bool made = !mkdir(prefix, 0777) || errno == EEXIST;
    *slash = '/';
    if (!made) {
      free(prefix);
      return fail_system(error, "make the directory", path);
    }
  }
  free(prefix);
  struct stat status;
  return (!stat(path, &status) && S_ISDIR(status.st_mode)) ||
         FAIL(error, STATUS_INPUT, "%s: is not a directory", path);
}

enum { LOCK_TRIES = 1000, LOCK_PAUSE_NS = 10000000 };

// A descriptor stays open, and so its lock stays taken, for as long as the process lives. A file
// system that has no locks is written without one.
bool directory_lock(const char *path, Error *error) {
  static ARRAY(struct stat) held;
  struct stat status;
  if (stat(path, &status))
    return fail_system(error, "open the directory", path);
  for (size_t i = 0; i < held.count; i++)
    if (same_identity(&held.items[i], &status))
      return true;
  int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0)
    return fail_system(error, "open the directory", path);
  for (unsigned tries = 0; tries < LOCK_TRIES; tries++) {
    if (!flock(descriptor, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK) {
      PUSH(held, status);
      return true;
    }
    nanosleep(&(struct timespec){.tv_nsec = LOCK_PAUSE_NS}, NULL);
  }
  close(descriptor);
  return FAIL(error, STATUS_INPUT,
              "%s: another dlds is at work in this directory\n"
              "  wait for it to end, or choose another directory",
              path);
}

char *directory_make_temporary_in(const char *parent, Error *error) {
  char *path = format_string("%s/dlds-XXXXXX", parent);
  announce(SCRATCH_COMING, path);
  if (mkdtemp(path)) {
    announce(SCRATCH_FOLDER_MADE, path);
    return path;
  }
  fail_system(error, "make a temporary directory", parent);
  drop_draft(path, false);
  return NULL;
}

char *directory_make_temporary(Error *error) {
  // Verilator's makefiles and Yosys's call of ABC break on paths with unusual characters.
  static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-";
  const char *base = getenv("TMPDIR");
  if (!base || base[0] != '/' || base[strspn(base, plain)])
    base = "/tmp";
  return directory_make_temporary_in(base, error);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  remove(path);
  return 0;
}

void directory_remove(const char *path) {
  nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  announce(SCRATCH_GONE, path);
}
