// Tables as spreadsheets save and open them.
#pragma once

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"

typedef struct {
  const char *at;
  char separator;
  size_t line, next_line; // on which the present row and the next one start
  Text cells;
  Indices starts; // of each cell in `cells`
  bool broken;    // a quote in the present row is not closed, or text follows it
} CsvReader;

// `content` is UTF-8 with \n line ends.
CsvReader csv_begin(const char *content, char separator);
bool csv_next_row(CsvReader *reader);
void csv_free(CsvReader *reader);

// A cell of the present row, without the spaces around it; "" past the last one.
const char *csv_cell(const CsvReader *reader, size_t column);

// Adds one cell. What a spreadsheet would compute, or take for a number or a date, gets a leading
// apostrophe. What is too long for a spreadsheet is cut, and ends in "...".
void csv_add_cell(Text *text, const char *cell);
