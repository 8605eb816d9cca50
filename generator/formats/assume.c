#include "formats/assume.h"

#include <string.h>

#include "base/bounds.h"
#include "formats/foreign.h"
#include "logic/comment.h"
#include "logic/formula_parse.h"

static bool read_line(char *line, AssumeLine *take, void *state, Error *error) {
  char *end = line;
  while (*end && !comment_length(line, end, COMMENT_USUAL))
    end++;
  char sign = *end;
  *end = '\0';
  bool ok = !*skip_space(line) || take(state, line, error);
  *end = sign;
  return ok;
}

bool assume_each(const char *path, char *content, AssumeLine *take, void *state, Error *error) {
  char *line = content;
  for (size_t number = 1; *line; number++) {
    char *end = line + strcspn(line, "\n"), line_end = *end;
    *end = '\0';
    bool ok = read_line(line, take, state, error);
    *end = line_end;
    if (!ok) {
      error_prefix(error, "%s:%zu: ", path, number);
      foreign_explain(path, content, "a list of formulas", error);
      return false;
    }
    line = end + (line_end != '\0');
  }
  return true;
}

static bool add_assumption(void *state, const char *line, Error *error) {
  Proof *proof = state;
  Formula formula;
  if (!formula_parse(&proof->formulas, line, &formula, error))
    return false;
  PUSH(proof->assumptions, formula);
  return true;
}

bool assume_read(Proof *proof, const char *path, char *content, Error *error) {
  bool ok = assume_each(path, content, add_assumption, proof, error);
  proof_update_assumed(proof);
  return ok;
}

void assume_write(Text *text, const Proof *proof) {
  for (size_t i = 0; i < proof->assumptions.count; i++) {
    Formula formula = proof->assumptions.items[i];
    const FormulaEntry *entry = &proof->formulas.entries.items[formula];
    bool fits =
        entry->nesting <= MAX_FORMULA_NESTING && text->length + entry->length < MAX_FILE_BYTES;
    text_add(text, fits ? "" : "# ");
    formula_print_within(text, &proof->formulas, formula, fits ? SIZE_MAX : 0);
    text_add(text, "\n");
  }
}
