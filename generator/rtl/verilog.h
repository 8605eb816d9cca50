// Pieces of Verilog text that every emitter needs.
#pragma once

#include "base/project.h"
#include "plan/legend.h"

// Adds dlds_node and the modules that it is made of.
void verilog_add_cell(Project *project);

void verilog_constant(Text *text, size_t width, const mpz_t value); // 12'h3e8
void verilog_bits(Text *text, size_t width, const uint64_t *bits);

// A formula, for the end of a line comment. It is ASCII, of bounded length, and in quotes, so that
// no tool takes it for a directive.
void verilog_formula(Text *text, const Proof *proof, Formula formula);

// Items with a separator between them, over several lines if they are many:
// text_format(list_item(&list), "at_%u", p).
typedef struct {
  Text *text;
  const char *separator;
  size_t count, line_start;
} List;

List list_begin(Text *text, const char *separator);
Text *list_item(List *list);
