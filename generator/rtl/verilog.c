#include "rtl/verilog.h"

#include <stdlib.h>

#include "base/bits.h"

void verilog_add_cell(Project *project) {
  static const char *const modules[] = {"dlds_node", "dlds_repeat", "dlds_intro", "dlds_elim",
                                        "dlds_exactly_one"};
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    project_add_template(project, modules[i]);
}

void verilog_constant(Text *text, size_t width, const mpz_t value) {
  char *digits = allocate(mpz_sizeinbase(value, 16) + 2, 1);
  text_format(text, "%zu'h%s", width, mpz_get_str(digits, 16, value));
  free(digits);
}

void verilog_bits(Text *text, size_t width, const uint64_t *bits) {
  mpz_t value;
  mpz_init(value);
  mpz_import(value, bits_words(width), -1, sizeof *bits, 0, 0, bits);
  verilog_constant(text, width, value);
  mpz_clear(value);
}

void verilog_formula(Text *text, const Proof *proof, Formula formula) {
  add_quoted_ascii(text, formula_excerpt(&proof->formulas, formula).text);
}

List list_begin(Text *text, const char *separator) {
  return (List){text, separator, 0, text->length};
}

Text *list_item(List *list) {
  Text *text = list->text;
  if (!list->count++)
    return text;
  text_add(text, list->separator);
  if (text->length - list->line_start > 64) {
    text->length--; // the separator's space
    text_add(text, "\n          ");
    list->line_start = text->length;
  }
  return text;
}
