#include "cli/claim.h"

#include "cli/report.h"

Status claim_judge(const Arguments *arguments, const char *name, const Proof *proof,
                   Formula claim) {
  if (claim_is_met(proof, claim))
    return STATUS_OK;
  return report_unmet_claim(arguments, name, json_of_conclusion(proof),
                            claim_witness(proof, claim));
}

Status claim_judge_result(const Arguments *arguments, const char *name, const Result *result) {
  if (!option_given(arguments, "--conclusion"))
    return STATUS_OK;
  Statement statement;
  json_t *witness = NULL;
  Error error;
  bool ok = statement_of_options(&statement, arguments, &error) &&
            claim_compare_result(&statement, result, &witness, &error);
  statement_free(&statement);
  if (!ok)
    return report_error(&error);
  if (!witness)
    return STATUS_OK;
  return report_unmet_claim(arguments, name,
                            json_incref(json_object_get(result->json, "conclusion")), witness);
}

Status claim_judge_built(const Arguments *arguments, Saved *saved) {
  Proof *proof = &saved->document.proof;
  Formula claim;
  Error error;
  report_warnings(&saved->document.warnings);
  if (!claim_parse(arguments, &proof->formulas, &claim, &error))
    return report_error(&error);
  Status status = claim_judge(arguments, saved->name, proof, claim);
  Formula unstated = status == STATUS_OK && claim != NONE ? saved_unstated_assumption(saved) : NONE;
  if (unstated == NONE)
    return status;
  return report_unmet_claim(arguments, saved->name, json_of_formula(proof, claim),
                            json_of_unstated_assumption(json_of_formula(proof, unstated)));
}
