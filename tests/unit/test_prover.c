#include <stdlib.h>

#include "base/bits.h"
#include "formats/sentence/parse.h"
#include "search/decide.h"
#include "unit.h"

// Later sentences are made of earlier ones, so that parts recur.
static Sentence random_sentence(Problem *problem, bool implicational, uint64_t *seed) {
  static const SentenceKind kinds[] = {SENTENCE_IMPLIES, SENTENCE_IMPLIES, SENTENCE_IMPLIES,
                                       SENTENCE_AND,     SENTENCE_OR,      SENTENCE_OR,
                                       SENTENCE_IFF};
  Sentence parts[24] = {0};
  size_t atoms = 2 + random_next(seed) % 4, count = atoms + 1 + random_next(seed) % 18;
  for (size_t i = 0; i < count; i++) {
    if (i < atoms) {
      parts[i] = i == 1 && !implicational
                     ? sentence_false(problem)
                     : sentence_atom(problem, formula_atom(&problem->atoms, &"ABCDE"[i], 1));
      continue;
    }
    SentenceKind kind = kinds[implicational ? 0 : random_next(seed) % COUNT_OF(kinds)];
    Sentence left = parts[random_next(seed) % i];
    parts[i] = sentence_join(problem, kind, left, parts[random_next(seed) % (i + 1) % i]);
  }
  Sentence goal = parts[implicational ? 0 : random_next(seed) % count];
  for (size_t i = 1; i <= 4 && i <= count - atoms; i++)
    goal = sentence_join(problem, SENTENCE_IMPLIES, parts[count - i], goal);
  return goal;
}

static void assert_normal(const Derivation *derivation) {
  for (size_t s = 0; s < derivation->steps.count; s++) {
    const Step *step = &derivation->steps.items[s];
    if (step->rule == RULE_ELIM)
      assert_int_not_equal(derivation->steps.items[step_premise(derivation, step, 0)].rule,
                           RULE_INTRO);
  }
}

// `decide` fails unless its proof or its countermodel passes an independent check.
static void decide_random_sentences(bool implicational, bool intuitionistic) {
  uint64_t seed = 1;
  size_t proved = 0, branching = 0;
  for (int i = 0; i < 10000; i++) {
    Problem problem = {.intuitionistic = intuitionistic};
    Decision decision = {0};
    Error error;
    problem.goal = random_sentence(&problem, implicational, &seed);
    assert_true(decide(&decision, &problem, (DecideOptions){.seconds = 600}, &error));
    assert_normal(&decision.proof.derivation);
    proved += !decision.model.count;
    branching += decision.model.count > 2;
    decision_free(&decision);
    problem_free(&problem);
  }
  assert_in_range(proved, 500, 9500);
  assert_true(branching > 0);
}

static void decides_random_formulas(void **state) {
  (void)state;
  decide_random_sentences(true, false);
  decide_random_sentences(false, false);
  decide_random_sentences(false, true);
}

// `holds` says where the first atom of the text does. It is the only one that holds anywhere.
static bool refutes_in(bool intuitionistic, const char *text, uint64_t above[3], uint64_t holds[3],
                       bool assume) {
  Problem problem = {.intuitionistic = intuitionistic};
  const char *fault;
  Error error;
  assert_true(sentence_parse_goal(&problem, text, &(SentenceNotes){0}, &fault, &error));
  if (assume)
    PUSH(problem.premises, sentence_atom(&problem, 0));
  World worlds[3] = {{above, holds}, {above + 1, holds + 1}, {above + 2, holds + 2}};
  bool result = kripke_refutes(&(Kripke){worlds, 3, 3}, &problem);
  problem_free(&problem);
  return result;
}

static bool refutes(const char *text, uint64_t above[3], uint64_t holds[3], bool assume) {
  return refutes_in(false, text, above, holds, assume);
}

static void checks_countermodels(void **state) {
  (void)state;
  const char *peirce = "((A -> B) -> A) -> A";
  uint64_t chain[] = {7, 6, 4}, rising[] = {0, 1, 1};
  assert_true(refutes(peirce, chain, rising, false));
  assert_false(refutes(peirce, chain, rising, true));
  assert_false(refutes("A -> B -> A", chain, rising, false));
  assert_false(refutes("A -> B -> A", chain, (uint64_t[]){1, 0, 0}, false)); // A does not persist
  assert_false(refutes("A", (uint64_t[]){3, 6, 4}, rising, false));          // not transitive
  assert_false(refutes("A", (uint64_t[]){7, 4, 4}, rising, false));          // not reflexive
  assert_false(refutes("A", (uint64_t[]){7, 6, 6}, rising, false));          // a cycle
  assert_true(refutes("A | ~A", chain, rising, false));
  assert_false(refutes("A | ⊤", chain, rising, false));
  assert_true(refutes("A & ⊤", chain, rising, false));
  assert_true(refutes("A <-> B", chain, rising, false));
  assert_false(refutes("A <-> A", chain, rising, false));
  assert_true(refutes_in(false, "⊥ | B", chain, rising, false));
  assert_false(refutes_in(true, "⊥ | B", chain, rising, false));
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(decides_random_formulas),
                                     cmocka_unit_test(checks_countermodels)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
