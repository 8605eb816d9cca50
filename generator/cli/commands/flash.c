#include <stdio.h>
#include <string.h>

#include "cli/board_port.h"
#include "cli/report.h"

static void print_command(const Words *words) {
  Text text = {0};
  for (size_t i = 0; words->items[i]; i++) {
    text_add(&text, i ? " " : "");
    describe_shell_word(&text, words->items[i]);
  }
  puts(text.bytes);
  text_free(&text);
}

// What the board's description tells its owner under that key, if anything.
static void print_note(FILE *stream, const char *lead, const Record *record, const char *key) {
  const char *note = json_string_value(json_object_get(record->root, key));
  if (!note)
    return;
  Text text = {0};
  text_add_printable(&text, note, SIZE_MAX);
  fprintf(stream, "%s%s\n", lead, text_string(&text));
  text_free(&text);
}

static const char *const outcomes[] = {
    [STORAGE_PERSISTENT] = "persistent: it is in the flash memory, and starts at every power-up",
    [STORAGE_VOLATILE] = "volatile: it is in the FPGA's SRAM, and is lost when the power goes",
    [STORAGE_UNKNOWN] = "the board's description does not say whether it outlasts the power",
};

static bool flash(const char *directory, const Record *record, const Words *words, Storage storage,
                  Error *error) {
  fprintf(stderr, "dlds: flashing with %s\n", excerpt(words->items[0]).text);
  if (!programmer_run(words, storage, error))
    return false;
  Text text = {0};
  describe_shell_word(&text, directory);
  printf("%s: flashed to %s\n  %s\n", directory, excerpt(record->board).text, outcomes[storage]);
  if (storage == STORAGE_VOLATILE && record->programmers[STORAGE_PERSISTENT]) {
    printf("  to keep it: dlds flash %s --persistent\n", text.bytes);
    print_note(stdout, "    but ", record, "persistent_warning");
  }
  print_note(stdout, "  now: ", record, "after_flash");
  printf("  next: dlds run %s%s%s\n", text.bytes, strcmp(record->kind, "folded") ? "" : " FILE",
         record->usb.id ? "" : " --port DEV");
  text_free(&text);
  return true;
}

static bool read_storage(const Arguments *arguments, Storage *storage, Error *error) {
  bool keep = option_given(arguments, "--persistent"), lose = option_given(arguments, "--volatile");
  *storage = keep ? STORAGE_PERSISTENT : lose ? STORAGE_VOLATILE : STORAGE_UNKNOWN;
  return !keep || !lose ||
         FAIL(error, STATUS_INPUT, "flash takes either --persistent or --volatile");
}

static Status run(const Arguments *arguments) {
  const char *directory = arguments->operands.items[0];
  Record record = {0};
  Storage storage;
  Words words = {0};
  Error error;
  bool ok = read_storage(arguments, &storage, &error) && record_read(&record, directory, &error) &&
            programmer_command(&words, directory, &record, &storage, &error);
  if (ok)
    print_note(stderr, "dlds: this board needs a step: ", &record, "before_flash");
  ok = ok && board_port_aim(&words, &record, option_value(arguments, "--port"), &error);
  if (ok && storage == STORAGE_PERSISTENT)
    print_note(stderr, "dlds: warning: ", &record, "persistent_warning");
  if (ok && option_given(arguments, "--dry-run"))
    print_command(&words);
  else
    ok = ok && flash(directory, &record, &words, storage, &error);
  words_free(&words);
  record_free(&record);
  return ok ? STATUS_OK : report_error(&error);
}

const Command command_flash = {
    .name = "flash",
    .usage = "DIR [--persistent | --volatile] [--port DEV] [--dry-run]",
    .summary = "program a board with what dlds build made",
    .description =
        "Runs the board's programmer, such as iceprog or openFPGALoader, on the bitstream\n"
        "in DIR. A proof's sweep then starts by itself, and the LEDs show the verdict.\n"
        "Without an option, a ULX3S or a Colorlight loses the design with the power, and\n"
        "the other boards keep it. It finds the board as dlds run does, and tells the\n"
        "programmer which device that is. An FPGA that does not start is exit status 3.\n",
    .examples = "dlds flash out\n"
                "dlds flash out --persistent\n"
                "dlds flash out --dry-run\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        (const Option[]){
            {"--persistent", NULL, "write the flash memory, which outlasts the power"},
            {"--volatile", NULL, "load the FPGA only, and leave the flash memory as it is"},
            {"--port", "DEV", "the board's serial port, if several devices could be it"},
            {"--dry-run", NULL, "print the programmer's command, and run nothing"},
            {0}},
    .run = run,
};
