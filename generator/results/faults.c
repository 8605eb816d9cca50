#include "results/faults.h"

#include "logic/fault.h"

void describe_faults(Text *text, const Proof *proof, const Witness *witness) {
  Faults faults = witness->ill_formed ? faults_find(proof, witness->fault)
                                      : (Faults){{witness->fault}, .listed = 1, .count = 1};
  for (size_t i = 0; i < faults.listed; i++) {
    uint32_t node = faults.nodes[i], line = sketch_line(&proof->sketch, node);
    text_format(text, line ? "  line %u: " : "  ", line);
    witness_explain(text, &(Witness){.ill_formed = witness->ill_formed, .fault = node}, proof);
    if (witness->ill_formed) {
      text_add(text, "\n    ");
      fault_advise(text, proof, node);
    }
    text_add(text, "\n");
  }
  size_t more = faults.count - faults.listed;
  if (more)
    text_format(text, "  and %zu more wrong step%s\n", more, more == 1 ? "" : "s");
}

static json_t *json_of_fault(const Proof *proof, uint32_t node) {
  Text reason = {0}, advice = {0};
  witness_explain(&reason, &(Witness){.ill_formed = true, .fault = node}, proof);
  fault_advise(&advice, proof, node);
  uint32_t line = sketch_line(&proof->sketch, node);
  json_t *fault = json_pack("{ss so so ss ss}", "node", sketch_name(&proof->sketch, node), "line",
                            line ? json_integer(line) : json_null(), "formula",
                            json_of_formula(proof, proof->sketch.nodes.items[node].formula),
                            "reason", reason.bytes, "advice", advice.bytes);
  text_free(&reason);
  text_free(&advice);
  return fault;
}

void json_set_faults(json_t *object, const Proof *proof, const Witness *witness) {
  Faults faults = faults_find(proof, witness->fault);
  json_t *list = json_array();
  for (size_t i = 0; i < faults.listed; i++)
    json_array_append_new(list, json_of_fault(proof, faults.nodes[i]));
  json_object_set_new(object, "wrong_steps", list);
  json_object_set_new(object, "wrong_step_count", json_integer((json_int_t)faults.count));
}

json_t *json_of_violation(const Document *document) {
  if (document->is_dlds)
    return json_pack("{ss ss}", "violation", document->violation, "reason",
                     text_string(&document->reading.violation.explanation));
  const Clash *clash = &document->clash;
  const char *reason = text_string(&clash->reason);
  return json_pack("{ss ss s{ss sI sI so so ss}}", "violation", document->violation, "reason",
                   reason, "witness", "kind", document->violation, "line", (json_int_t)clash->line,
                   "column", (json_int_t)clash->column, "formula",
                   json_of_formula(&document->proof, clash->has), "expected",
                   json_of_formula(&document->proof, clash->needs), "reason", reason);
}
