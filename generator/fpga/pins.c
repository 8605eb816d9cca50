#include "fpga/pins.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 10, WIDEST = 32 };

typedef struct {
  const char *words[MOST_WORDS];
  size_t count, line;
} Statement;

static void copy_printable(char *field, size_t size, const char *word) {
  size_t i = 0;
  for (; word[i] && i + 1 < size; i++)
    field[i] = (char)(word[i] > ' ' && word[i] <= '~' ? word[i] : '?');
  field[i] = '\0';
}

// Ends `set_io [OPTION...] PORT PIN`, or `LOCATE COMP "PORT" SITE "PIN"`.
static void end_statement(Pins *pins, Statement *statement, Family family) {
  const char *const *words = statement->words;
  size_t count = statement->count, port = family == FAMILY_ICE40 ? 1 : 2;
  statement->count = 0;
  while (family == FAMILY_ICE40 && port < count && *words[port] == '-')
    port += starts_with(words[port], "-pullup") ? 2 : 1;
  size_t site = family == FAMILY_ICE40 ? port + 1 : 4;
  if (site >= count || strcmp(words[0], family == FAMILY_ICE40 ? "set_io" : "LOCATE") != 0)
    return;
  Pin pin = {.line = statement->line};
  copy_printable(pin.port, sizeof pin.port, words[port]);
  copy_printable(pin.pin, sizeof pin.pin, words[site]);
  PUSH(*pins, pin);
}

static void add_words(Statement *statement, char *text, size_t line) {
  for (char *word; (word = strtok_r(text, " \t\"", &text));) {
    if (!statement->count)
      statement->line = line;
    if (statement->count < MOST_WORDS)
      statement->words[statement->count++] = word;
  }
}

Pins pins_read(const char *content, Family family) {
  Pins pins = {0};
  Statement statement = {0};
  char *lines = copy_string(content), *rest = lines, *line;
  for (size_t number = 1; (line = strsep(&rest, "\n")); number++) {
    line[strcspn(line, family == FAMILY_ICE40 ? "#" : "#/")] = '\0';
    while (line) {
      add_words(&statement, strsep(&line, family == FAMILY_ICE40 ? "" : ";"), number);
      if (line || family == FAMILY_ICE40)
        end_statement(&pins, &statement, family);
    }
  }
  free(lines);
  return pins;
}

const char *pins_extension(Family family) {
  return family == FAMILY_ICE40 ? "pcf" : "lpf";
}

const Pin *pins_find(const Pins *pins, const char *port) {
  for (size_t i = 0; i < pins->count; i++)
    if (!strcmp(pins->items[i].port, port))
      return &pins->items[i];
  return NULL;
}

static const Pin *find_bit(const Pins *pins, const char *bus, uint32_t bit, uint32_t width) {
  char *port = format_string("%s[%u]", bus, bit);
  const Pin *pin = pins_find(pins, port);
  free(port);
  return pin || width > 1 ? pin : pins_find(pins, bus);
}

uint32_t pins_width(const Pins *pins, const char *bus) {
  uint32_t width = WIDEST;
  while (width && !find_bit(pins, bus, width - 1, width))
    width--;
  return width;
}

typedef struct {
  Text missing, shared;
  Pins placed;
  const char *file;
} Check;

static void check_port(Check *check, const char *port, const Pin *pin) {
  if (!pin) {
    text_format(&check->missing, "%s%s", check->missing.length ? ", " : "", port);
    return;
  }
  for (size_t i = 0; i < check->placed.count; i++)
    if (!strcmp(check->placed.items[i].pin, pin->pin))
      text_format(&check->shared, "%s:%zu: %s is on pin %s, as is %s\n", check->file, pin->line,
                  port, pin->pin, check->placed.items[i].port);
  PUSH(check->placed, *pin);
}

void pins_check(Text *mistakes, const Pins *pins, const char *file, Family family,
                const Bus *buses) {
  static const char *const ports[] = {"oscillator", "rx", "tx"};
  Check check = {.file = file};
  for (size_t i = 0; i < COUNT_OF(ports); i++)
    check_port(&check, ports[i], pins_find(pins, ports[i]));
  for (const Bus *bus = buses; bus->name; bus++)
    for (uint32_t bit = 0; bit < bus->width; bit++) {
      char *port = format_string("%s[%u]", bus->name, bit);
      check_port(&check, port, find_bit(pins, bus->name, bit, bus->width));
      free(port);
    }
  if (check.missing.length)
    text_format(mistakes, "%s: no pin is given for %s; a line of a .%s is: %s\n", file,
                check.missing.bytes, pins_extension(family),
                family == FAMILY_ICE40 ? "set_io PORT PIN" : "LOCATE COMP \"PORT\" SITE \"PIN\";");
  text_add(mistakes, text_string(&check.shared));
  text_free(&check.missing);
  text_free(&check.shared);
  free(check.placed.items);
}

void pins_emit(Text *text, const char *content, const Bus *buses) {
  for (const char *index; (index = strstr(content, "[0]")); content = index + strlen("[0]")) {
    text_append(text, content, (size_t)(index - content));
    const Bus *bus = buses;
    while (bus->name && !(bus->width == 1 && ends_with(text_string(text), bus->name)))
      bus++;
    text_add(text, bus->name ? "" : "[0]");
  }
  text_add(text, content);
}
