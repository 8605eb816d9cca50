#include "check/claim.h"

#include <string.h>

#include "logic/fault.h"
#include "logic/formula_parse.h"

static void explain(Text *text, const Formulas *formulas, Formula conclusion, Formula claim) {
  Excerpt has = formula_excerpt(formulas, conclusion), wanted = formula_excerpt(formulas, claim);
  text_format(text, "it concludes %s, but the claim is %s", has.text, wanted.text);
  if (strcmp(has.text, wanted.text) != 0)
    return;
  // Long formulas can agree as far as they are quoted.
  fault_first_difference(formulas, &conclusion, &claim);
  text_format(text, "; they first differ where it has %s and the claim has %s",
              formula_excerpt(formulas, conclusion).text, formula_excerpt(formulas, claim).text);
}

void claim_explain(Text *text, const Proof *proof, Formula claim) {
  explain(text, &proof->formulas, proof_conclusion(proof), claim);
}

json_t *claim_witness(const Proof *proof, Formula claim) {
  Text reason = {0};
  claim_explain(&reason, proof, claim);
  json_t *witness = json_pack("{ss ss so ss}", "kind", "conclusion", "node",
                              sketch_name(&proof->sketch, proof->sketch.root), "formula",
                              json_of_conclusion(proof), "reason", reason.bytes);
  text_free(&reason);
  return witness;
}

// A formula that is abbreviated, or that the first release did not record, cannot be compared.
static bool parse_recorded(const json_t *text, const char *what, Formulas *formulas,
                           Formula *formula, Error *error) {
  return (json_is_string(text) &&
          formula_parse(formulas, json_string_value(text), formula, error)) ||
         FAIL(error, STATUS_INPUT,
              "the results do not spell out their %s, so the claim cannot be judged\n"
              "  give --conclusion to dlds sweep or dlds check instead",
              what);
}

// Sets `witness` if the result rests on an assumption that is not among those of `stated`.
static bool compare_assumptions(const Result *result, Proof *stated, json_t **witness,
                                Error *error) {
  const json_t *used = json_object_get(result->json, "assumptions");
  indices_sort_unique(&stated->assumptions);
  for (size_t i = 0; !*witness && i < json_array_size(used); i++) {
    Formula formula;
    if (!parse_recorded(json_array_get(used, i), "assumptions", &stated->formulas, &formula, error))
      return false;
    if (indices_find(&stated->assumptions, formula) == NONE)
      *witness = json_of_unstated_assumption(json_incref(json_array_get(used, i)));
  }
  return true;
}

// `stated` starts empty, and gets the statement's formulas.
static bool compare_result(const Statement *statement, const Result *result, Proof *stated,
                           json_t **witness, Error *error) {
  json_t *recorded = json_object_get(result->json, "conclusion");
  Formula claim = statement_claim_in(statement, &stated->formulas), conclusion;
  if (!statement_assume_in(statement, stated, error) ||
      !parse_recorded(recorded, "conclusion", &stated->formulas, &conclusion, error))
    return false;
  if (conclusion == claim)
    return (json_object_get(result->json, "claim") && !statement->lists.count) ||
           compare_assumptions(result, stated, witness, error);
  Text reason = {0};
  explain(&reason, &stated->formulas, conclusion, claim);
  *witness =
      json_pack("{ss sO ss}", "kind", "conclusion", "formula", recorded, "reason", reason.bytes);
  text_free(&reason);
  return true;
}

bool claim_compare_result(const Statement *statement, const Result *result, json_t **witness,
                          Error *error) {
  Proof stated = {0};
  *witness = NULL;
  bool ok = compare_result(statement, result, &stated, witness, error);
  proof_free(&stated);
  return ok;
}
