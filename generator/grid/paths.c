#include "grid/paths.h"

#include <stdlib.h>
#include <string.h>

#include "grid/labelling.h"
#include "logic/comment.h"
#include "logic/formula_parse.h"

enum { MOST_WARNINGS = 5 };

typedef struct {
  const Grid *grid;
  const char *at;
  Move *paths;
  size_t labelled, unlabelled; // moves so far; a bare 0 is neither
  Error *error;
} Reader;

static bool take(Reader *reader, char symbol) {
  reader->at = skip_space(reader->at);
  bool found = *reader->at == symbol;
  reader->at += found;
  return found;
}

static bool at_end(Reader *reader) {
  reader->at = skip_space(reader->at);
  return !*reader->at;
}

static bool fail_expecting(Reader *reader, const char *wanted) {
  if (at_end(reader))
    return FAIL(reader->error, STATUS_INPUT, "expected %s, but the line ends", wanted);
  Text found = {0};
  text_add_printable(&found, reader->at, 16);
  error_set(reader->error, STATUS_INPUT, "expected %s, not '%s'", wanted, found.bytes);
  text_free(&found);
  return false;
}

static bool read_number(Reader *reader, const char *what, uint32_t *number) {
  reader->at = skip_space(reader->at);
  size_t digits = strspn(reader->at, "0123456789");
  if (!digits)
    return fail_expecting(reader, what);
  unsigned long long value = strtoull(reader->at, NULL, 10);
  reader->at += digits;
  *number = (uint32_t)value;
  return value <= INT32_MAX ||
         FAIL(reader->error, STATUS_INPUT, "%s is at most %d", what, INT32_MAX);
}

static bool read_move(Reader *reader, Move *move) {
  *move = (Move){0, 0};
  if (!read_number(reader, "a target", &move->target))
    return false;
  bool labelled = take(reader, ':');
  if (labelled && !read_number(reader, "a label", &move->label))
    return false;
  reader->labelled += labelled && move->target;
  reader->unlabelled += !labelled && move->target;
  if (reader->labelled && reader->unlabelled)
    return FAIL(reader->error, STATUS_INPUT, "write every step with its label, or none");
  return at_end(reader) || strchr(",;]", *reader->at) || fail_expecting(reader, "',' or ';'");
}

static bool read_column(Reader *reader, uint32_t column) {
  uint32_t height = reader->grid->height, step = 0;
  bool bracket = take(reader, '['), ok;
  do
    ok = step < height ? read_move(reader, &reader->paths[(size_t)column * height + step])
                       : FAIL(reader->error, STATUS_INPUT,
                              "too many steps: a path has %u, and ends in ';'", height);
  while (ok && take(reader, ',') && ++step);
  if (ok && step + 1 < height) {
    step++;
    ok = FAIL(reader->error, STATUS_INPUT, "the step is missing: a path has %u, and 0 stops it",
              height);
  }
  if (ok && bracket && !take(reader, ']'))
    ok = fail_expecting(reader, "']'");
  return ok || FAIL_WITHIN(reader->error, "column %u, step %u: ", column + 1, step + 1);
}

static bool read_columns(Reader *reader) {
  uint32_t width = reader->grid->width;
  for (uint32_t column = 0; column < width; column++) {
    if (at_end(reader))
      return FAIL(reader->error, STATUS_INPUT,
                  "column %u, step 1: the path is missing: the grid has %u columns", column + 1,
                  width);
    if (!read_column(reader, column))
      return false;
    if (!take(reader, ';') && !at_end(reader))
      return fail_expecting(reader, "';'") ||
             FAIL_WITHIN(reader->error, "column %u, step %u: ", column + 1, reader->grid->height);
  }
  return at_end(reader) ||
         FAIL(reader->error, STATUS_INPUT,
              "column %u, step 1: too many paths: the grid has %u columns", width + 1, width);
}

static void describe_doubt(Text *text, const Grid *grid, const Move *paths, Doubt doubt) {
  uint32_t target = paths[doubt.move].target;
  const Column *column = &grid->columns[target - 1];
  text_format(text, "column %zu, step %zu: more than one label fits", doubt.move / grid->height + 1,
              doubt.move % grid->height + 1);
  const char *separator = ": ";
  for (uint32_t label = 0; label < column->slots.count; label++)
    if (column->slots.items[label].source == doubt.source) {
      text_format(text, "%s%u:%u (%s)", separator, target, label,
                  slot_name(column->slots.items[label].kind));
      separator = " or ";
    }
}

static size_t count_lines(const Text *text) {
  size_t lines = 0;
  for (size_t i = 0; i < text->length; i++)
    lines += text->bytes[i] == '\n';
  return lines;
}

static bool infer_labels(Reader *reader, Text *warnings, const char *name, uint32_t line) {
  Doubt doubt;
  bool decided = labelling_infer(reader->grid, reader->paths, &doubt);
  if (doubt.source == NONE)
    return true;
  Text text = {0};
  describe_doubt(&text, reader->grid, reader->paths, doubt);
  if (!decided)
    error_set(reader->error, STATUS_INPUT, "%s\n  write the steps with labels, as target:label",
              text.bytes);
  else if (count_lines(warnings) < MOST_WARNINGS)
    text_format(warnings, "%s:%u: %s; only label %u completes a gate; write labels for another\n",
                name, line, text.bytes, reader->paths[doubt.move].label);
  text_free(&text);
  return decided;
}

static Move *add_assignment(PathsList *list, const Grid *grid, uint32_t line) {
  list->moves.count += grid_moves(grid);
  list->moves.items =
      reserve(list->moves.items, &list->moves.capacity, list->moves.count + 1, sizeof(Move));
  PUSH(list->lines, line);
  return paths_at(list, grid, paths_count(list) - 1);
}

bool paths_parse(PathsList *list, const Grid *grid, const char *name, const char *text,
                 Error *error) {
  size_t before = paths_count(list);
  char *copy = copy_string(text), *rest = copy, *line;
  bool ok = true;
  for (uint32_t number = 1; ok && (line = strsep(&rest, "\n")); number++) {
    comments_blank(line, COMMENT_HASH);
    if (!*skip_space(line))
      continue;
    Reader reader = {grid, line, add_assignment(list, grid, number), .error = error};
    ok = (read_columns(&reader) &&
          (!reader.unlabelled || infer_labels(&reader, &list->warnings, name, number))) ||
         FAIL_WITHIN(error, "%s:%u: ", name, number);
  }
  free(copy);
  if (!ok || paths_count(list) > before)
    return ok;
  if (grid->height)
    return FAIL(error, STATUS_INPUT,
                "%s: there is no assignment; one is %u paths parted by ';', each of %u steps "
                "parted by ','",
                name, grid->width, grid->height);
  add_assignment(list, grid, 1); // a grid of one row has one assignment, the empty one
  return true;
}

void paths_list_free(PathsList *list) {
  free(list->moves.items);
  free(list->lines.items);
  text_free(&list->warnings);
  *list = (PathsList){0};
}
