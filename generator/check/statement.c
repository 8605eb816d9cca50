#include "check/statement.h"

#include <stdlib.h>

#include "formats/assume.h"
#include "formats/lookalike.h"
#include "logic/formula_parse.h"

bool statement_claim(Statement *statement, const char *text, Error *error) {
  Formulas scratch = {0};
  Formula earlier = statement_claim_in(statement, &scratch), claim;
  bool parsed = formula_parse(&scratch, text, &claim, error);
  formulas_free(&scratch);
  if (!parsed)
    return FAIL_WITHIN(error, "--conclusion: ");
  if (earlier != NONE && earlier != claim)
    return FAIL(error, STATUS_INPUT, "--conclusion is given twice; a proof has one conclusion");
  if (statement->allow_open)
    return FAIL(error, STATUS_INPUT,
                "--conclusion does not go with --allow-open, under which anything follows\n"
                "  list the hypotheses that may stay open in a file, for --assume");
  free(statement->claim);
  statement->claim = copy_string(text);
  return true;
}

void statement_assume(Statement *statement, const char *name, Text content) {
  text_add(&content, "");
  PUSH(statement->lists, (AssumptionList){copy_string(name), content});
}

Formula statement_claim_in(const Statement *statement, Formulas *formulas) {
  Formula claim = NONE;
  if (statement->claim && !formula_parse(formulas, statement->claim, &claim, &(Error){0}))
    claim = formula_atom(formulas, "?", 1); // which no proof concludes
  return claim;
}

bool statement_assume_in(const Statement *statement, Proof *proof, Error *error) {
  proof->allow_open = statement->allow_open;
  proof_update_assumed(proof);
  for (size_t i = 0; i < statement->lists.count; i++) {
    const AssumptionList *list = &statement->lists.items[i];
    if (!assume_read(proof, list->name, list->content.bytes, error))
      return false;
  }
  return true;
}

bool statement_apply(const Statement *statement, Document *document, Formula *claim, Error *error) {
  Proof *proof = &document->proof;
  Formula first_stated = (Formula)proof->formulas.entries.count;
  *claim = statement_claim_in(statement, &proof->formulas);
  bool set_aside = *claim != NONE && proof->assumptions.count;
  if (set_aside)
    proof->assumptions.count = 0;
  if (document->violation)
    return true;
  if (!statement_assume_in(statement, proof, error))
    return false;
  if (first_stated < proof->formulas.entries.count)
    lookalikes_warn(&document->warnings, document->name, &proof->formulas, first_stated);
  if (set_aside && !statement->lists.count)
    text_format(&document->warnings,
                "%s: with --conclusion the file's own assumptions count for nothing; only "
                "--assume does\n",
                document->name);
  return true;
}

void statement_free(Statement *statement) {
  for (size_t i = 0; i < statement->lists.count; i++) {
    free(statement->lists.items[i].name);
    text_free(&statement->lists.items[i].content);
  }
  free(statement->lists.items);
  free(statement->claim);
  *statement = (Statement){0};
}
