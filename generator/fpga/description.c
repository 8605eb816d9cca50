#include "fpga/description.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/resource.h"
#include "fpga/pll.h"
#include "logic/comment.h"
#include "logic/formula_parse.h"

typedef enum {
  PROSE,
  WORD,
  COMMAND,
  FAMILY,
  CONSTRAINTS,
  NUMBER,
  MEGAHERTZ,
  SWITCH,
  USB_ID,
  BRIDGE
} Kind;

typedef struct {
  const char *name;
  Kind kind;
  bool required;
  size_t offset, size;
  uint32_t least, most;
} Key;

#define FIELD(name) offsetof(Board, name), sizeof(((Board *)NULL)->name)
static const Key keys[] = {
    {"title", PROSE, false, FIELD(title), 0, 0},
    {"device", WORD, true, FIELD(device), 0, 0},
    {"package", WORD, true, FIELD(package), 0, 0},
    {"speed", NUMBER, false, FIELD(speed), 6, 8},
    {"constraints", CONSTRAINTS, true, FIELD(constraints), 0, 0},
    {"clock_mhz", MEGAHERTZ, true, FIELD(clock_hz), 8, 400},
    {"leds_active_low", SWITCH, false, FIELD(leds_active_low), 0, 0},
    {"programmer", COMMAND, true, FIELD(programmer), 0, 0},
    {"persistent", COMMAND, false, FIELD(programmers[STORAGE_PERSISTENT]), 0, 0},
    {"volatile", COMMAND, false, FIELD(programmers[STORAGE_VOLATILE]), 0, 0},
    {"dfu_suffix", USB_ID, false, FIELD(dfu_suffix), 0, 0},
    {"before_flash", PROSE, false, FIELD(before_flash), 0, 0},
    {"after_flash", PROSE, false, FIELD(after_flash), 0, 0},
    {"persistent_warning", PROSE, false, FIELD(persistent_warning), 0, 0},
    {"usb_id", USB_ID, false, FIELD(usb.id), 0, 0},
    {"usb_interface", NUMBER, false, FIELD(usb.interface), 0, 255},
    {"usb_product", PROSE, false, FIELD(usb_product), 0, 0},
    {"usb_hint", PROSE, false, FIELD(usb_hint), 0, 0},
    {"bridge", BRIDGE, false, 0, 0, 0, 0},
    {"baud", NUMBER, false, FIELD(baud), 9600, 12000000},
    // These overrule what the part and the pin file say.
    {"family", FAMILY, false, FIELD(family), 0, 0},
    {"fastest_mhz", MEGAHERTZ, false, FIELD(fastest_hz), 16, 255},
    {"logic_cells", NUMBER, false, FIELD(logic_cells), 1, 1000000},
    {"ram_blocks", NUMBER, false, FIELD(ram_blocks), 0, 1000},
    {"ram_block_bits", NUMBER, false, FIELD(ram_block_bits), 1024, 65536},
    {"spram_blocks", NUMBER, false, FIELD(spram_blocks), 0, 4},
    {"pll_pad", SWITCH, false, FIELD(pll_pad), 0, 0},
    {"leds", NUMBER, false, FIELD(leds), 1, 32},
    {"pull_ups", NUMBER, false, FIELD(pull_ups), 0, 32},
};

typedef struct {
  Board *board;
  const char *file;
  size_t line;
  size_t lines[COUNT_OF(keys)]; // where each key is given, or 0
} Reading;

static size_t key_index(const char *name) {
  size_t k = 0;
  while (k < COUNT_OF(keys) && strcasecmp(keys[k].name, name) != 0)
    k++;
  return k;
}

static size_t line_of(const Reading *reading, const char *key) {
  return reading->lines[key_index(key)];
}

static char *trim(char *text) {
  text += skip_space(text) - text;
  char *end = text;
  while (*skip_space(end))
    end++;
  *end = '\0';
  return text;
}

static bool is_made_of(const char *value, const char *marks) {
  for (const char *at = value; *at; at++)
    if (!isalnum((unsigned char)*at) && !strchr(marks, *at))
      return false;
  return isalnum((unsigned char)*value) || (*value == '/' && strchr(marks, '/'));
}

static bool read_string(char *field, const Key *key, const char *value, Error *error) {
  if (key->kind == WORD && !is_made_of(value, "-:"))
    return FAIL(error, STATUS_INPUT, "is one word, of letters, digits, '-' and ':'");
  if (key->kind == COMMAND && !is_made_of(value, " _-+=:,./"))
    return FAIL(error, STATUS_INPUT,
                "is a program and its options, in letters, digits and _-+=:,./ only");
  Text text = {0};
  text_add_printable(&text, value, SIZE_MAX);
  bool fits = text.length < key->size;
  if (fits)
    memcpy(field, text.bytes, text.length + 1);
  text_free(&text);
  return fits || FAIL(error, STATUS_INPUT, "is at most %zu bytes long", key->size - 1);
}

static bool read_number(uint32_t *field, const Key *key, const char *value, Error *error) {
  char *end;
  double number = strtod(value, &end);
  bool whole = key->kind == NUMBER;
  if (*end || value[strspn(value, whole ? "0123456789" : "0123456789.")] || number < key->least ||
      number > key->most)
    return FAIL(error, STATUS_INPUT, "is a %snumber from %u to %u, not '%s'", whole ? "whole " : "",
                key->least, key->most, excerpt(value).text);
  *field = (uint32_t)(whole ? number : number * 1e6 + 0.5);
  return true;
}

static bool is_one_of(const char *value, const char *first, const char *second) {
  return !strcasecmp(value, first) || !strcasecmp(value, second);
}

// A file beside the description or, failing that, a built-in one.
static bool read_constraints(Reading *reading, const char *value, Error *error) {
  Board *board = reading->board;
  const char *path = board->built_in ? NULL : reading->file;
  const char *slash = path && *value != '/' ? strrchr(path, '/') : NULL;
  char *beside =
      format_string("%.*s%s", slash ? (int)(slash + 1 - path) : 0, slash ? path : "", value);
  char *own = format_string("constraints/%s", value);
  const Resource *resource = !path || access(beside, F_OK) ? resource_find(own) : NULL;
  if (resource)
    text_append(&board->constraints, resource->bytes, resource->length);
  if (resource && path)
    text_format(&board->warnings,
                "%s:%zu: there is no %s, so the built-in %s is used, which may be another "
                "board's pins\n",
                excerpt(path).text, reading->line, excerpt(beside).text, value);
  bool ok = resource || file_read_text(beside, &board->constraints, error) ||
            FAIL_WITHIN(error, "is unusable: ");
  text_add_printable(&board->pin_file, resource ? value : beside, SIZE_MAX);
  free(beside);
  free(own);
  return ok;
}

static bool read_bridge(Board *board, char *value, Error *error) {
  for (char *at = value; *at; at++)
    *at = (char)tolower((unsigned char)*at);
  board->bridge = bridge_find(value);
  Text names = {0};
  bridge_names(&names);
  bool ok = board->bridge ||
            FAIL(error, STATUS_INPUT, "is %s, not '%s'", names.bytes, excerpt(value).text);
  text_free(&names);
  return ok;
}

static bool read_value(Reading *reading, const Key *key, char *value, Error *error) {
  Board *board = reading->board;
  void *field = (char *)board + key->offset;
  switch (key->kind) {
  case FAMILY:
    board->family = strcasecmp(value, "ice40") ? FAMILY_ECP5 : FAMILY_ICE40;
    return is_one_of(value, "ice40", "ecp5") ||
           FAIL(error, STATUS_INPUT, "is ice40 or ecp5, not '%s'", excerpt(value).text);
  case SWITCH:
    *(bool *)field = is_one_of(value, "yes", "true");
    return *(bool *)field || is_one_of(value, "no", "false") ||
           FAIL(error, STATUS_INPUT, "is yes or no, not '%s'", excerpt(value).text);
  case USB_ID:
    return usb_id_parse(value, field) ||
           FAIL(error, STATUS_INPUT,
                "is a vendor and a product as lsusb shows them, such as 0403:6010, not '%s'",
                excerpt(value).text);
  case BRIDGE:
    return read_bridge(board, value, error);
  case CONSTRAINTS:
    return read_constraints(reading, value, error);
  case NUMBER:
  case MEGAHERTZ:
    return read_number(field, key, value, error);
  default:
    return read_string(field, key, value, error);
  }
}

static bool fail_unknown_key(const char *name, Error *error) {
  Text names = {0};
  for (size_t k = 0; k < COUNT_OF(keys); k++)
    text_format(&names, "%s%s", !k ? "" : k % 6 ? ", " : ",\n  ", keys[k].name);
  error_set(error, STATUS_INPUT, "no key is called '%s'; there are\n  %s", excerpt(name).text,
            names.bytes);
  text_free(&names);
  return false;
}

static char *unquote(char *value) {
  size_t length = strlen(value);
  if (length < 2 || !strchr("\"'", *value) || value[length - 1] != *value)
    return value;
  value[length - 1] = '\0';
  return value + 1;
}

static bool read_line(Reading *reading, char *line, Error *error) {
  comments_blank(line, COMMENT_HASH | COMMENT_NOT_IN_QUOTES);
  const char *name = trim(strsep(&line, "="));
  if (!line)
    return !*name ||
           FAIL(error, STATUS_INPUT, "expected 'key = value', not '%s'", excerpt(name).text);
  size_t k = key_index(name);
  if (k == COUNT_OF(keys))
    return fail_unknown_key(name, error);
  if (keys[k].kind != PROSE && keys[k].kind != CONSTRAINTS)
    line[strcspn(line, "#")] = '\0'; // it can be no part of the value
  char *value = unquote(trim(line));
  if (reading->lines[k] || !*value)
    return FAIL(error, STATUS_INPUT, "%s %s", keys[k].name,
                reading->lines[k] ? "is given twice" : "has no value");
  reading->lines[k] = reading->line;
  return read_value(reading, &keys[k], value, error) || FAIL_WITHIN(error, "%s ", keys[k].name);
}

static void settle(const Reading *reading, const char *key, uint32_t value) {
  if (!line_of(reading, key))
    memcpy((char *)reading->board + keys[key_index(key)].offset, &value, sizeof value);
}

// Starts a line of the board's mistakes, at the place of a key.
static Text *mistake_at(const Reading *reading, const char *key) {
  Text *mistakes = &reading->board->mistakes;
  text_format(mistakes, "%s:%zu: ", excerpt(reading->file).text, line_of(reading, key));
  return mistakes;
}

// Null if the part or its package is unknown.
static const Package *apply_part(const Reading *reading) {
  Board *board = reading->board;
  const Part *part = part_find(board->device);
  if (!part) {
    text_format(mistake_at(reading, "device"), "no device is called '%s'; there are ",
                board->device);
    part_list_devices(&board->mistakes);
    text_add(&board->mistakes, "\n");
    return NULL;
  }
  if (line_of(reading, "family") && board->family != part->family)
    text_format(mistake_at(reading, "family"), "the family of %s is %s\n", part->device,
                family_name(part->family));
  board->family = part->family;
  snprintf(board->device, sizeof board->device, "%s", part->device);
  settle(reading, "logic_cells", part->logic_cells);
  settle(reading, "ram_blocks", part->ram_blocks);
  settle(reading, "spram_blocks", part->spram_blocks);
  settle(reading, "fastest_mhz", part->fastest_mhz * 1000000);
  settle(reading, "speed", starts_with(part->device, "um5g") ? 8 : 6);
  const Package *package = part_package(part, board->package);
  if (package) {
    snprintf(board->package, sizeof board->package, "%s", package->name);
    board->pll = package->pll;
  } else {
    text_format(mistake_at(reading, "package"), "%s has no package '%s'; it has ", part->device,
                board->package);
    part_list_packages(&board->mistakes, part);
    text_add(&board->mistakes, "\n");
  }
  return package;
}

static void apply_pins(const Reading *reading, const Package *package) {
  Board *board = reading->board;
  Pins pins = pins_read(text_string(&board->constraints), board->family);
  uint32_t leds = pins_width(&pins, "led");
  settle(reading, "leds", leds ? leds : 1);
  settle(reading, "pull_ups", pins_width(&pins, "pulled_up"));
  board->held_high = pins_width(&pins, "held_high");
  const Pin *oscillator = pins_find(&pins, "oscillator");
  if (package && oscillator && !line_of(reading, "pll_pad"))
    board->pll_pad = package_is_pll_pad(package, oscillator->pin);
  pins_check(&board->mistakes, &pins, text_string(&board->pin_file), board->family,
             BOARD_BUSES(board));
  free(pins.items);
}

static bool complete(const Reading *reading, Error *error) {
  Board *board = reading->board;
  for (size_t k = 0; k < COUNT_OF(keys); k++)
    if (keys[k].required && !reading->lines[k])
      return FAIL(error, STATUS_INPUT, "%s: the key %s is missing", reading->file, keys[k].name);
  const Package *package = apply_part(reading);
  // A later nextpnr may know the device, so a description that says what it has can be built.
  if (!part_find(board->device) && !(line_of(reading, "family") && board->logic_cells))
    return FAIL(error, STATUS_INPUT, "%.*s", (int)board->mistakes.length - 1,
                board->mistakes.bytes);
  settle(reading, "ram_block_bits", board->family == FAMILY_ICE40 ? 4096 : 16384);
  apply_pins(reading, package);
  board->bridge = board->bridge ? board->bridge : bridge_of_usb(board->usb.id);
  if (!bridge_check_rate(board->bridge, board->baud, error))
    return FAIL_WITHIN(error, "%s:%zu: ", reading->file,
                       line_of(reading, line_of(reading, "baud") ? "baud" : "bridge"));
  Clocks clocks = pll_clocks(board);
  free(clocks.items);
  return clocks.count ||
         FAIL(error, STATUS_INPUT,
              board->pll
                  ? "%s: from %g MHz the PLL makes no clock, up to fastest_mhz, that gives %u baud"
                  : "%s: the part has no PLL, and %g MHz does not give %u baud; set baud",
              reading->file, board->clock_hz / 1e6, board->baud);
}

// The file's name without its extension, in characters that are harmless anywhere.
static void name_after(Board *board, const char *file) {
  const char *name = strrchr(file, '/') ? strrchr(file, '/') + 1 : file, *dot = strrchr(name, '.');
  size_t length = dot && dot > name ? (size_t)(dot - name) : strlen(name);
  for (size_t i = 0; i < length && i + 1 < sizeof board->name; i++)
    board->name[i] = isalnum((unsigned char)name[i]) || name[i] == '-' ? name[i] : '_';
}

bool description_read(Board *board, const char *file, bool built_in, const char *content,
                      Error *error) {
  *board = (Board){.built_in = built_in,
                   .usb.interface = NONE,
                   .speed = 6,
                   .baud = 1000000,
                   .pll = true,
                   .fastest_hz = 150000000};
  name_after(board, file);
  Reading reading = {.board = board, .file = file};
  bool ok = true;
  char *lines = copy_string(content), *rest = lines, *line;
  for (reading.line = 1; ok && (line = strsep(&rest, "\n")); reading.line++)
    ok = read_line(&reading, line, error) || FAIL_WITHIN(error, "%s:%zu: ", file, reading.line);
  free(lines);
  return ok && complete(&reading, error);
}
