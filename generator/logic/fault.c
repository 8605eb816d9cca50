#include "logic/fault.h"

#include <string.h>

Faults faults_find(const Proof *proof, uint32_t witness) {
  const Derivation *derivation = &proof->derivation;
  Faults faults = {0};
  for (uint32_t node = 0; node < proof->sketch.nodes.count; node++) {
    uint32_t step = derivation->step_of_node[node];
    if (step == NONE || derivation->steps.items[step].rule != RULE_ILL_FORMED)
      continue;
    faults.count++;
    if (faults.listed < MOST_FAULTS)
      faults.nodes[faults.listed++] = node;
    else if (node == witness)
      faults.nodes[MOST_FAULTS - 1] = node;
  }
  return faults;
}

Formula fault_first_formula(const Proof *proof) {
  for (size_t s = 0; s < proof->derivation.steps.count; s++)
    if (proof->derivation.steps.items[s].rule == RULE_ILL_FORMED)
      return proof->derivation.steps.items[s].formula;
  return NONE;
}

void fault_first_difference(const Formulas *formulas, Formula *a, Formula *b) {
  while (!formula_is_atom(formulas, *a) && !formula_is_atom(formulas, *b)) {
    bool left = formula_antecedent(formulas, *a) != formula_antecedent(formulas, *b);
    *a = (left ? formula_antecedent : formula_consequent)(formulas, *a);
    *b = (left ? formula_antecedent : formula_consequent)(formulas, *b);
  }
}

// Long formulas can agree as far as they are quoted.
static void tell_apart(Text *text, const Formulas *formulas, Formula needed, Formula found) {
  if (strcmp(formula_excerpt(formulas, needed).text, formula_excerpt(formulas, found).text) != 0)
    return;
  fault_first_difference(formulas, &needed, &found);
  text_format(text, "; the first has %s where the second has %s",
              formula_excerpt(formulas, needed).text, formula_excerpt(formulas, found).text);
}

static void advise_one(Text *text, const Formulas *formulas, Formula conclusion, Formula premise) {
  Excerpt wanted = formula_excerpt(formulas, conclusion), has = formula_excerpt(formulas, premise);
  if (formula_consequent(formulas, premise) == conclusion) {
    text_format(text, "⊃E of %s needs a second premise, %s", has.text,
                formula_excerpt(formulas, formula_antecedent(formulas, premise)).text);
  } else if (formula_is_atom(formulas, conclusion)) {
    text_format(text, "⊃I gives no atom, and R would give %s, not %s", has.text, wanted.text);
  } else {
    Formula needed = formula_consequent(formulas, conclusion);
    text_format(text, "⊃I to %s needs %s, but the premise is %s", wanted.text,
                formula_excerpt(formulas, needed).text, has.text);
    tell_apart(text, formulas, needed, premise);
  }
}

// How much of a ⊃E is right if this is its major premise.
static int fit(const Formulas *formulas, Formula conclusion, Formula major, Formula minor) {
  return formula_antecedent(formulas, major) == minor        ? 3
         : formula_consequent(formulas, major) == conclusion ? 2
                                                             : !formula_is_atom(formulas, major);
}

static void advise_two(Text *text, const Formulas *formulas, Formula conclusion, Formula first,
                       Formula second) {
  bool swap = fit(formulas, conclusion, second, first) > fit(formulas, conclusion, first, second);
  Formula major = swap ? second : first, minor = swap ? first : second;
  if (formula_is_atom(formulas, major)) {
    text_add(text, "⊃E needs an implication, but both premises are atoms");
    return;
  }
  Formula needs = formula_antecedent(formulas, major), gives = formula_consequent(formulas, major);
  text_format(text, "⊃E of %s", formula_excerpt(formulas, major).text);
  if (needs != minor) {
    text_format(text, " needs %s, but the other premise is %s",
                formula_excerpt(formulas, needs).text, formula_excerpt(formulas, minor).text);
    tell_apart(text, formulas, needs, minor);
  }
  if (gives != conclusion) {
    text_format(text, "%s gives %s, not %s", needs == minor ? "" : "; and it",
                formula_excerpt(formulas, gives).text, formula_excerpt(formulas, conclusion).text);
    tell_apart(text, formulas, gives, conclusion);
  }
}

void fault_advise(Text *text, const Proof *proof, uint32_t node) {
  const Sketch *sketch = &proof->sketch;
  const SketchNode *nodes = sketch->nodes.items;
  Formula first = nodes[sketch_premise(sketch, node, 0)].formula;
  if (nodes[node].premise_count == 1)
    advise_one(text, &proof->formulas, nodes[node].formula, first);
  else if (nodes[node].premise_count == 2)
    advise_two(text, &proof->formulas, nodes[node].formula, first,
               nodes[sketch_premise(sketch, node, 1)].formula);
  else
    text_add(text, "no rule has more than two premises; apply ⊃E to one minor premise at a time");
}
