#include "check/check.h"

#include <stdlib.h>

#include "logic/normal.h"
#include "results/faults.h"

enum { MOST_WARNINGS = 5 };

static void warn_of_false_marks(Document *document, const Verdict *verdict) {
  const Proof *proof = &document->proof;
  Indices marks = witness_false_marks(proof, verdict->open);
  Text *lines = &document->warnings;
  for (size_t i = 0; i < marks.count && i < MOST_WARNINGS; i++) {
    text_format(lines, "%s: ", document->name);
    witness_explain(lines, &(Witness){.fault = marks.items[i]}, proof);
    text_add(lines, "\n");
  }
  if (marks.count > MOST_WARNINGS)
    text_format(lines, "%s: so are %zu more hypotheses\n", document->name,
                marks.count - MOST_WARNINGS);
  free(marks.items);
}

void check_run(Check *check, Document *document, Formula claim) {
  const Proof *proof = &document->proof;
  *check = (Check){.proof = proof, .claim = claim, .claim_met = claim_is_met(proof, claim)};
  verdict_compute(&check->verdict, proof);
  check->accepted = check->claim_met && check->verdict.accepted;
  if (!check->verdict.accepted)
    witness_find(&check->witness, proof, &check->verdict);
  warn_of_false_marks(document, &check->verdict);
}

void check_free(Check *check) {
  witness_free(&check->witness);
  verdict_free(&check->verdict);
}

void json_set_statement(json_t *object, json_t *conclusion, json_t *claim, Checker checker) {
  json_object_set_new(object, "conclusion", conclusion ? conclusion : json_null());
  if (claim)
    json_object_set_new(object, "claim", claim);
  json_object_set_new(object, "checked_by", json_string(checker_name(checker)));
}

static json_t *json_if_any(const Proof *proof, Formula formula) {
  return formula == NONE ? NULL : json_of_formula(proof, formula);
}

json_t *check_json(const Check *check) {
  const Proof *proof = check->proof;
  const Verdict *verdict = &check->verdict;
  json_t *object = json_pack("{ss}", "verdict", check->accepted ? "accepted" : "rejected");
  json_set_statement(object, json_of_conclusion(proof), json_if_any(proof, check->claim),
                     CHECKER_HOST);
  size_t cells;
  bool laid_out = derivation_count_cells(&proof->derivation, &cells);
  json_object_update_new(object, json_pack("{sI sI so so so so so}", "formulas",
                                           (json_int_t)proof_width(proof), "height",
                                           (json_int_t)proof->derivation.height, "cells",
                                           laid_out ? json_integer((json_int_t)cells) : json_null(),
                                           "tree_nodes", json_of_count(verdict->tree_nodes),
                                           "routes", json_of_count(verdict->routes), "ill_formed",
                                           json_of_count(verdict->ill_formed), "undischarged",
                                           json_of_count(verdict->undischarged)));
  json_object_set_new(object, "normal", json_boolean(proof_is_normal(proof)));
  json_set_open(object, proof, verdict->open);
  if (check->witness.ill_formed)
    json_set_faults(object, proof, &check->witness);
  if (!check->accepted)
    json_object_set_new(object, "witness",
                        check->claim_met ? json_of_witness(proof, &check->witness)
                                         : claim_witness(proof, check->claim));
  return object;
}

json_t *check_json_of_violation(const Document *document, Formula claim) {
  const Proof *proof = &document->proof;
  json_t *object = json_pack("{ss}", "verdict", "rejected");
  json_object_update_new(object, json_of_violation(document));
  json_set_statement(object, json_if_any(proof, document_conclusion(document)),
                     json_if_any(proof, claim), CHECKER_HOST);
  return object;
}
