#include "formats/csv.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_CELL = 32000 }; // characters; Excel holds 32,767

CsvReader csv_begin(const char *content, char separator) {
  return (CsvReader){.at = content, .separator = separator, .next_line = 1};
}

static const char *skip_blanks(const CsvReader *reader, const char *at) {
  while (*at == ' ' || (*at == '\t' && reader->separator != '\t'))
    at++;
  return at;
}

static const char *add_quoted(CsvReader *reader, const char *at) {
  for (at++; *at && (*at != '"' || at[1] == '"'); at += 1 + (*at == '"')) {
    reader->next_line += *at == '\n';
    text_append(&reader->cells, at, 1);
  }
  reader->broken |= !*at;
  return *at ? skip_blanks(reader, at + 1) : at;
}

static void read_cell(CsvReader *reader) {
  Text *cells = &reader->cells;
  const char *at = skip_blanks(reader, reader->at);
  size_t start = cells->length;
  bool quoted = *at == '"';
  at = quoted ? add_quoted(reader, at) : at;
  size_t length = strcspn(at, (char[]){reader->separator, '\n', '\0'});
  reader->broken |= quoted && length;
  text_append(cells, at, length);
  reader->at = at + length;
  while (cells->length > start && strchr(" \t\n", cells->bytes[cells->length - 1]))
    cells->length--;
  text_append(cells, "", 1);
  PUSH(reader->starts, (uint32_t)(start + strspn(cells->bytes + start, " \t\n")));
}

bool csv_next_row(CsvReader *reader) {
  text_clear(&reader->cells);
  reader->starts.count = 0;
  reader->broken = false;
  reader->line = reader->next_line;
  if (!*reader->at)
    return false;
  for (read_cell(reader); *reader->at == reader->separator; read_cell(reader))
    reader->at++;
  reader->at += *reader->at == '\n';
  reader->next_line++;
  return true;
}

const char *csv_cell(const CsvReader *reader, size_t column) {
  return column < reader->starts.count ? reader->cells.bytes + reader->starts.items[column] : "";
}

void csv_free(CsvReader *reader) {
  text_free(&reader->cells);
  free(reader->starts.items);
}

static bool needs_apostrophe(const char *cell) {
  cell += strspn(cell, " ");
  return *cell &&
         (strchr("=+-@'", *cell) || !strcasecmp(cell, "true") || !strcasecmp(cell, "false") ||
          (strpbrk(cell, "0123456789") && !strchr("eE", *cell) &&
           !cell[strspn(cell, "0123456789.,:/+-eE%$() ")]));
}

void csv_add_cell(Text *text, const char *cell) {
  Text line = {0};
  text_add_printable(&line, cell, LONGEST_CELL);
  const char *at = text_string(&line);
  bool quoted = strpbrk(at, "\",; ");
  text_add(text, quoted ? "\"" : "");
  text_add(text, needs_apostrophe(at) ? "'" : "");
  for (; *at; at++)
    text_append(text, *at == '"' ? "\"\"" : at, 1u + (*at == '"'));
  text_add(text, quoted ? "\"" : "");
  text_free(&line);
}
