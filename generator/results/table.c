#include "results/table.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/csv.h"

// Each line end, with the indent that follows it, becomes "; ".
static void add_on_one_line(Text *text, const char *lines) {
  for (size_t start = text->length; *(lines += strspn(lines, " \n"));) {
    text_add(text, text->length > start ? "; " : "");
    text_append(text, lines, strcspn(lines, "\n"));
    lines += strcspn(lines, "\n");
  }
}

static void add_value(Text *text, const json_t *value) {
  Text cell = {0};
  if (json_is_string(value) && strchr(json_string_value(value), '\n'))
    add_on_one_line(&cell, json_string_value(value));
  else if (json_is_string(value))
    text_add(&cell, json_string_value(value));
  for (size_t i = 0; i < json_array_size(value); i++)
    text_format(&cell, "%s%s", i ? ", " : "", json_string_value(json_array_get(value, i)));
  if (json_is_integer(value))
    text_format(text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
  else
    csv_add_cell(text, text_string(&cell));
  text_free(&cell);
}

void table_add_row(Text *text, const json_t *result) {
  const json_t *witness = json_object_get(result, "witness");
  for (const char *key = TABLE_HEADER; *key; key++) {
    size_t length = strcspn(key, ",\n");
    add_value(text, json_object_getn(witness && starts_with(key, "reason") ? witness : result, key,
                                     length));
    key += length;
    text_append(text, key, 1);
  }
}

void json_set_unusable(json_t *result, const Error *error) {
  Text line = {0}, printable = {0};
  add_on_one_line(&line, error->message);
  text_add_printable(&printable, text_string(&line), SIZE_MAX);
  json_object_set_new(result, "verdict", json_string("unusable"));
  json_object_set_new(result, "error", json_string(printable.bytes));
  text_free(&line);
  text_free(&printable);
}
