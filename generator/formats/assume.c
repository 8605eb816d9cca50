#include "formats/assume.h"

#include <string.h>

#include "logic/formula_parse.h"

bool assume_read(Proof *proof, const char *path, char *content, Error *error) {
  char *line;
  for (size_t number = 1; (line = strsep(&content, "\n")); number++) {
    line[strcspn(line, "#%")] = '\0';
    char *comment = strstr(line, "//");
    if (comment)
      *comment = '\0';
    if (!*skip_space(line))
      continue;
    Formula formula;
    if (!formula_parse(&proof->formulas, line, &formula, error))
      return FAIL_WITHIN(error, "%s:%zu: ", path, number);
    PUSH(proof->assumptions, formula);
  }
  proof_update_assumed(proof);
  return true;
}

void assume_write(Text *text, const Proof *proof) {
  for (size_t i = 0; i < proof->assumptions.count; i++) {
    formula_print(text, &proof->formulas, proof->assumptions.items[i]);
    text_add(text, "\n");
  }
}
