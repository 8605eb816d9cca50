#include "formats/foreign.h"

#include <string.h>

#include "base/encoding.h"
#include "logic/token.h"

#define NO_IMPORT "dlds cannot import its proofs; give the formula to dlds prove"

// A kind is known by how one of its lines starts. The first such line of the file decides.
static const struct {
  const char *what, *advice;
  const char *starts[12];
} kinds[] = {
    {"a TPTP problem",
     "to search for a proof of it, run dlds prove --file",
     {"fof(", "fof (", "cnf(", "cnf (", "tff(", "thf(", "include('"}},
    {"a Metamath database", NO_IMPORT, {"$(", "$c ", "$v ", "${", "$[ "}},
    {"a LaTeX file",
     "of LaTeX, dlds reads formulas, and trees in the commands of the package bussproofs",
     {"\\documentclass", "\\usepackage", "\\begin{", "\\AxiomC", "\\AXC", "\\infer", "\\hypo",
      "\\["}},
    {"a Coq file",
     NO_IMPORT,
     {"Theorem ", "Lemma ", "Require ", "Section ", "Definition ", "Proof."}},
    {"a Lean file",
     NO_IMPORT,
     {"theorem ", "lemma ", "example ", "example:", "import Mathlib", "import Lean", "variable ",
      "variables ", "#check "}},
    {"a DIMACS file", "dlds writes these, and reads none", {"p cnf "}},
};

static bool starts_a_graph(const char *line) {
  return starts_with(line, "digraph") || starts_with(line, "graph") || starts_with(line, "strict");
}

// Metamath's statements have their keyword after a label.
static const char *past_label(const char *line) {
  const char *at = line + strcspn(line, " \n");
  return starts_with(at, " $p ") || starts_with(at, " $a ") ? "$(" : line;
}

void foreign_explain(const char *name, const char *content, const char *expected, Error *error) {
  for (const char *line = skip_space(content); *line && !starts_a_graph(line);
       line = skip_space(line + strcspn(line, "\n"))) {
    const char *start = past_label(line);
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
      for (const char *const *sign = kinds[kind].starts; *sign; sign++)
        if (*start == **sign && starts_with(start, *sign)) {
          error_set(error, STATUS_INPUT, "%s:%zu: not %s: this looks like %s\n  %s", name,
                    line_at(content, (size_t)(line - content)), expected, kinds[kind].what,
                    kinds[kind].advice);
          return;
        }
  }
}
