#include "fpga/programmer.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/process.h"
#include "fpga/toolchain.h"

#define UDEV_ADVICE                                                                                \
  "let your user reach the board, then plug it in again:\n"                                        \
  "    echo 'SUBSYSTEM==\"usb\", ATTR{idVendor}==\"0403|0d28|1209|1d50\", TAG+=\"uaccess\"' |\n"   \
  "      sudo tee /etc/udev/rules.d/70-fpga.rules && sudo udevadm control --reload"

// What the programmers and their libraries print. The first that matches explains the failure.
static const struct {
  const char *signs[5], *cause, *advice;
  bool fatal; // even if the programmer exits with 0
} failures[] = {
    {{"block protection is set"},
     "the flash memory is write-protected, and was not changed",
     "that may guard a bootloader or the maker's design; --volatile leaves it alone\n"
     "  to give it up, run the command of --persistent --dry-run once with --unprotect-flash",
     true},
    {{"iCELink CMD_", "icelink_ram_write 0x", "error writing data"},
     "the board stopped answering, so its flash memory may be half written",
     "try another cable or USB socket, and flash it again",
     true},
    {{"permission", "access denied", "LIBUSB_ERROR_ACCESS", "usb_open() failed",
      "Cannot open DFU device"},
     "no permission to use the board",
     UDEV_ADVICE,
     false},
    {{"unable to claim", "resource busy"},
     "the board is in use",
     "close the program that has it open, such as a serial terminal",
     false},
    {{"Can't find iCE FTDI USB device", "iCELink open fail"}, // said for a lack of permission too
     "no board was found",
     "plug it in, with a cable that carries data; if it is plugged in, permission is lacking:\n"
     "  " UDEV_ADVICE,
     false},
    {{"No DFU capable USB device", "no active bootloaders"},
     "no board was found in its bootloader",
     "start the bootloader, and use a cable that carries data",
     false},
    {{"more than one device", "More than one DFU capable"},
     "several devices could be the board",
     "unplug the others",
     false},
    {{"device not found", "no device found", "unable to open ftdi device"},
     "no board was found",
     "plug it in, with a cable that carries data; on a ULX3S use the socket marked US1",
     false},
    {{"difference between flash and file"},
     "the flash memory did not keep the bitstream",
     "try another cable or USB socket, and check that the board's jumpers select flash",
     false},
    {{"idcode"},
     "the board has another FPGA than the one that was built for",
     "build again with the right --board",
     false},
};

static const char *choose(const Record *record, Storage *storage) {
  if (*storage != STORAGE_UNKNOWN)
    return record->programmers[*storage];
  for (Storage each = 0; each < STORAGE_UNKNOWN; each++)
    if (record->programmers[each] && !strcmp(record->programmers[each], record->programmer))
      *storage = each;
  return record->programmer;
}

bool programmer_command(Words *words, const char *directory, const Record *record, Storage *storage,
                        Error *error) {
  *words = (Words){0};
  const char *command = choose(record, storage);
  if (!command)
    return FAIL(
        error, STATUS_INPUT,
        "%s: the board %s has no --%s\n"
        "  if yours can do that, give its description a line '%s = COMMAND', and build again",
        directory, excerpt(record->board).text, storage_name(*storage), storage_name(*storage));
  char *line = copy_string(command), *rest = line;
  for (char *word; (word = strtok_r(rest, " ", &rest));)
    PUSH(*words, copy_string(word));
  free(line);
  if (!words->count)
    return FAIL(error, STATUS_INPUT, "%s/" RECORD_FILE ": damaged: it names no programmer",
                directory);
  char *path = format_string("%s%s%s%s", *directory == '-' ? "./" : "", directory,
                             ends_with(directory, "/") ? "" : "/",
                             record->bitstream ? record->bitstream : "");
  PUSH(*words, path);
  PUSH(*words, NULL);
  struct stat status;
  return (record->bitstream && !stat(path, &status) && status.st_size) ||
         FAIL(error, STATUS_INPUT,
              "%s: it has no bitstream from dlds build\n  make one: dlds build %s --board %s -o "
              "DIR",
              directory, strcmp(record->kind, "folded") ? "FILE" : "--folded",
              excerpt(record->board).text);
}

void words_free(Words *words) {
  for (size_t i = 0; i < words->count; i++)
    free(words->items[i]);
  free(words->items);
}

// The first of the failures that the log shows, or their count.
static size_t find_failure(const char *log, bool fatal_only) {
  for (size_t i = 0; i < COUNT_OF(failures); i++)
    for (size_t k = 0; k < COUNT_OF(failures[i].signs) && failures[i].signs[k]; k++)
      if ((failures[i].fatal || !fatal_only) && strcasestr(log, failures[i].signs[k]))
        return i;
  return COUNT_OF(failures);
}

// iceprog succeeds whether or not the FPGA took the bitstream. Its last word on CDONE tells.
static bool check_started(const char *log, Storage storage, Error *error) {
  const char *last = "";
  for (const char *at = log; (at = strstr(at, "cdone: ")); at++)
    last = at;
  return !starts_with(last, "cdone: low") ||
         FAIL(error, STATUS_TOOL, "the FPGA did not start: CDONE stayed low\n  %s",
              storage == STORAGE_VOLATILE
                  ? "set the board's jumpers for programming its SRAM, or use --persistent"
                  : "the bitstream was written; the likely causes are:\n"
                    "    it is for another FPGA: build again with the right --board\n"
                    "    the board's jumpers select SRAM, and not flash\n"
                    "    something holds reset, or is wired to the flash memory's pins\n"
                    "    the power is weak: try another cable, and no hub");
}

static bool judge(const char *log, bool succeeded, Storage storage, Error *error) {
  size_t i = find_failure(log, succeeded);
  if (i == COUNT_OF(failures))
    return succeeded && check_started(log, storage, error);
  if (succeeded)
    error_set(error, STATUS_TOOL, "the programmer reported this, and still exited with status 0");
  return FAIL_WITHIN(error, "%s\n  %s\n  ", failures[i].cause, failures[i].advice);
}

bool programmer_run(const Words *words, Storage storage, Error *error) {
  char *directory =
      toolchain_require_program(words->items[0], error) ? directory_make_temporary(error) : NULL;
  if (!directory)
    return false;
  char *log = format_string("%s/log", directory);
  bool ok =
      process_run(&(Launch){.arguments = (const char *const *)words->items, .log = log}, error);
  Text output = {0};
  file_read(log, &output, &(Error){0});
  ok = judge(text_string(&output), ok, storage, error);
  text_free(&output);
  directory_remove(directory);
  free(directory);
  free(log);
  return ok;
}
