#include "pictures/page/data.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "dlds/dependencies.h"
#include "logic/fault.h"
#include "pictures/marks.h"

enum {
  MOST_FAILURES = 2000,   // that come with a reason
  MOST_CHANGES = 8000000, // in all the dependency sets
  LONGEST_NAME = 200,
};

// Five bits to a character, the lowest first. The second half of the digits says that more follow.
static void pack(Text *text, size_t number) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (; number >= 32; number /= 32)
    text_append(text, &digits[32 + number % 32], 1);
  text_append(text, &digits[number], 1);
}

static json_t *json_taking(Text *text) {
  json_t *string = json_string(text_string(text));
  text_free(text);
  return string;
}

static json_t *json_printable(const char *string, size_t most) {
  Text text = {0};
  text_add_printable(&text, string, most);
  return json_taking(&text);
}

json_t *page_list(const Indices *indices) {
  json_t *list = json_array();
  for (size_t i = 0; i < indices->count; i++)
    json_array_append_new(list, json_integer(indices->items[i]));
  return list;
}

static void set_formulas(json_t *data, const Proof *proof) {
  const Formulas *formulas = &proof->formulas;
  Text parts = {0}, columns = {0}, assumed = {0};
  json_t *atoms = json_array();
  for (Formula formula = 0; formula < formulas->entries.count; formula++) {
    bool atom = formula_is_atom(formulas, formula);
    pack(&parts, atom ? 0 : formula - formula_antecedent(formulas, formula));
    pack(&parts, atom ? json_array_size(atoms) : formula - formula_consequent(formulas, formula));
    if (atom)
      json_array_append_new(atoms, json_printable(formula_name(formulas, formula), SIZE_MAX));
  }
  for (uint32_t c = 0; c < proof_width(proof); c++) {
    pack(&columns, proof->columns.items[c]);
    if (bits_test(proof->assumed, c))
      pack(&assumed, proof->columns.items[c]);
  }
  json_object_update_new(data, json_pack("{so so so so}", "formulas", json_taking(&parts), "atoms",
                                         atoms, "columns", json_taking(&columns), "assumed",
                                         json_taking(&assumed)));
}

static json_t *pack_steps(const Derivation *derivation) {
  Text text = {0};
  for (size_t s = 0; s < derivation->steps.count; s++) {
    pack(&text, derivation->steps.items[s].formula);
    pack(&text, derivation->steps.items[s].rule);
  }
  return json_taking(&text);
}

// Appends the step's set, as the columns in which it differs from its largest premise's.
static size_t pack_set(Text *text, const Derivation *derivation, const Dependencies *sets,
                       uint32_t *sizes, uint32_t s) {
  const Step *step = &derivation->steps.items[s];
  if (sets->of_step[s] == NONE) {
    pack(text, 0);
    pack(text, 0);
    return 0;
  }
  uint32_t base = s;
  for (uint32_t i = 0; i < step->premise_count; i++)
    if (!i || sizes[step_premise(derivation, step, i)] > sizes[base])
      base = step_premise(derivation, step, i);
  Indices changes = {0};
  uint32_t before = base == s ? 0 : sets->of_step[base];
  dependencies_list(sets, sets->of_step[s], before, &changes);
  size_t added = changes.count;
  dependencies_list(sets, before, sets->of_step[s], &changes);
  indices_sort_unique(&changes);
  size_t count = changes.count;
  sizes[s] = (uint32_t)(sizes[base] + added - (count - added));
  pack(text, 1 + s - base);
  pack(text, count);
  for (size_t i = 0; i < count; i++)
    pack(text, changes.items[i] - (i ? changes.items[i - 1] : 0));
  free(changes.items);
  return count;
}

// Null if they are too many.
static json_t *pack_sets(const Proof *proof) {
  const Derivation *derivation = &proof->derivation;
  Dependencies sets;
  Text text = {0};
  uint32_t *sizes = allocate(derivation->steps.count, sizeof *sizes);
  size_t changes = dependencies_build(&sets, proof, &(Error){0}) ? 0 : SIZE_MAX;
  for (uint32_t s = 0; s < derivation->steps.count && changes <= MOST_CHANGES; s++)
    changes += pack_set(&text, derivation, &sets, sizes, s);
  dependencies_free(&sets);
  free(sizes);
  json_t *packed = changes <= MOST_CHANGES ? json_string(text_string(&text)) : json_null();
  text_free(&text);
  return packed;
}

static void set_nodes(json_t *data, const Proof *proof, const uint64_t *open) {
  const Sketch *sketch = &proof->sketch;
  Text nodes = {0}, names = {0};
  for (uint32_t node = 0; node < sketch->nodes.count; node++) {
    uint32_t step = proof->derivation.step_of_node[node];
    pack(&nodes, step == NONE ? 0 : step + 1);
    pack(&nodes, bits_test(open, node));
    pack(&nodes, sketch_line(sketch, node));
    pack(&nodes, sketch->nodes.items[node].premise_count);
    for (uint32_t i = 0; i < sketch->nodes.items[node].premise_count; i++)
      pack(&nodes, sketch_premise(sketch, node, i));
    text_add(&names, node ? "\n" : "");
    text_add_printable(&names, sketch_name(sketch, node), LONGEST_NAME);
  }
  json_object_update_new(
      data, json_pack("{so so}", "nodes", json_taking(&nodes), "names", json_taking(&names)));
}

static bool is_wrong(const Proof *proof, uint32_t node) {
  uint32_t step = proof->derivation.step_of_node[node];
  return step != NONE && proof->derivation.steps.items[step].rule == RULE_ILL_FORMED;
}

static json_t *json_of_failure(const Proof *proof, uint32_t node) {
  Text reason = {0}, advice = {0};
  witness_explain(&reason, &(Witness){.fault = node, .ill_formed = is_wrong(proof, node)}, proof);
  if (is_wrong(proof, node))
    fault_advise(&advice, proof, node);
  return json_pack("{sI so so}", "node", (json_int_t)node, "reason", json_taking(&reason), "advice",
                   json_taking(&advice));
}

// The fault of the lit route comes first, then the wrong steps, then the open hypotheses.
static void set_failures(json_t *data, const Picture *picture, const uint64_t *open) {
  const Proof *proof = &picture->document->proof;
  Indices failing = {0};
  if (picture->lit.fault != NONE)
    PUSH(failing, picture->lit.fault);
  for (int pass = 0; pass < 2; pass++)
    for (uint32_t node = 0; node < proof->sketch.nodes.count; node++)
      if (node != picture->lit.fault && (pass ? bits_test(open, node) : is_wrong(proof, node)))
        PUSH(failing, node);
  json_t *list = json_array();
  for (size_t i = 0; i < failing.count && i < MOST_FAILURES; i++)
    json_array_append_new(list, json_of_failure(proof, failing.items[i]));
  json_object_update_new(
      data, json_pack("{so sI}", "failures", list, "failureCount", (json_int_t)failing.count));
  free(failing.items);
}

// A bit per node: the hypotheses at which an undischarged route starts.
static uint64_t *find_undischarged(const Proof *proof, const Verdict *verdict) {
  uint64_t *columns = bits_new(proof_width(proof));
  for (size_t i = 0; i < bits_words(proof_width(proof)); i++)
    columns[i] = verdict->open[i] & ~proof->assumed[i];
  uint64_t *nodes = picture_open_nodes(proof, columns, false);
  free(columns);
  return nodes;
}

json_t *page_proof(const Picture *picture) {
  const Proof *proof = &picture->document->proof;
  // A page gets passed on, so it does not tell where the file was.
  const char *name = picture->document->name, *slash = strrchr(name, '/');
  json_t *data = json_pack("{so sb ss sI so sb so so}", "file",
                           json_printable(slash ? slash + 1 : name, LONGEST_NAME), "accepted",
                           picture->accepted, "caption", picture->caption.bytes, "root",
                           (json_int_t)proof->sketch.root, "lit", page_list(&picture->lit.nodes),
                           "litFails", picture->lit.fault != NONE, "steps",
                           pack_steps(&proof->derivation), "sets", pack_sets(proof));
  Text size = {0};
  text_add_number(&size, picture->verdict->tree_nodes);
  json_object_set_new(data, "treeNodes", json_taking(&size));
  uint64_t *open = find_undischarged(proof, picture->verdict);
  set_formulas(data, proof);
  set_nodes(data, proof, open);
  set_failures(data, picture, open);
  free(open);
  return data;
}
