// A label is read as plain text, as HTML and as a record. One that is just a formula on one line,
// with no escapes, stands for that formula. In a label, square brackets can only mark a hypothesis.
#include <string.h>

#include "formats/dot/label.h"
#include "fuzz.h"
#include "logic/formula_parse.h"

void fuzz(Text *text) {
  Formulas formulas = {0};
  Formula formula;
  Error error;
  bool bare = formula_parse(&formulas, text->bytes, &formula, &error) && !strchr(text->bytes, '\n');
  bool bracketed = strchr(text->bytes, '[');
  LabelReader reader = {.formulas = &formulas, .budget = 1 << 20};
  for (int kind = 0; kind < 3; kind++) {
    RawLabel raw = {text->bytes, "A", .html = kind == 1, .record = kind == 2};
    Label label;
    bool ok = label_parse(&reader, raw, &label, &error);
    if (bare && label_is_plain(raw))
      assert(ok ? label.formula == formula && label.marked == bracketed : bracketed);
  }
  label_reader_free(&reader);
  formulas_free(&formulas);
}
