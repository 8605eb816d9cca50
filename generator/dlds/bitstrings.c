#include "dlds/bitstrings.h"

#include <stdlib.h>
#include <string.h>

#include "dlds/dependencies.h"

static void report_difference(Violation *violation, const Dlds *dlds, const Proof *proof,
                              uint32_t edge, const char *actual) {
  const char *stated = dlds_bitstring(dlds, &dlds->edges.items[edge]);
  size_t column = 0;
  while (stated[column] == actual[column])
    column++;
  violate(violation, "flow-condition",
          "%s states the bitstring %s\nbut an occurrence that leaves by it has %s: it %s on %s, "
          "which is column %zu",
          mention_edge(violation, dlds, edge).text, excerpt(stated).text, excerpt(actual).text,
          actual[column] == '1' ? "depends" : "does not depend",
          formula_excerpt(&proof->formulas, proof->columns.items[column]).text, column);
}

static void compare_sets(Reading *reading, const Dlds *dlds, const Proof *proof,
                         Dependencies *sets) {
  uint32_t *stated = allocate_indices(dlds->edges.count);
  for (size_t p = 0; p < reading->passages.count && !reading->violation.condition; p++) {
    const Passage *passage = &reading->passages.items[p];
    const char *bitstring = dlds_bitstring(dlds, &dlds->edges.items[passage->edge]);
    uint32_t set = sets->of_step[proof->derivation.step_of_node[passage->occurrence]];
    if (!bitstring || set == NONE) // with no set, the proof is rejected for its wrong inference
      continue;
    if (stated[passage->edge] == NONE)
      stated[passage->edge] = dependencies_parse(sets, bitstring);
    if (stated[passage->edge] != set) {
      Text actual = {0};
      dependencies_print(&actual, sets, set);
      report_difference(&reading->violation, dlds, proof, passage->edge, text_string(&actual));
      text_free(&actual);
    }
  }
  free(stated);
}

bool bitstrings_check(Reading *reading, const Dlds *dlds, const Proof *proof, Error *error) {
  bool any = false;
  for (uint32_t edge = 0; edge < dlds->edges.count; edge++) {
    const char *bitstring = dlds_bitstring(dlds, &dlds->edges.items[edge]);
    any |= bitstring != NULL;
    if (bitstring && strlen(bitstring) != proof_width(proof)) {
      violate(&reading->violation, "flow-condition",
              "%s states a bitstring of length %zu, but there are %u columns",
              mention_edge(&reading->violation, dlds, edge).text, strlen(bitstring),
              proof_width(proof));
      return true;
    }
  }
  if (!any)
    return true;
  Dependencies sets;
  bool ok = dependencies_build(&sets, proof, error);
  if (ok)
    compare_sets(reading, dlds, proof, &sets);
  dependencies_free(&sets);
  return ok;
}
