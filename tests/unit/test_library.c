#include <string.h>

#include "library/dlds.h"
#include "unit.h"

static dlds_proof *read_text(const char *text) {
  dlds_proof *proof = dlds_new();
  dlds_read_memory(proof, "given", text, strlen(text));
  return proof;
}

static void assert_says(const char *text, const char *part) {
  assert_non_null(text);
  if (!strstr(text, part))
    fail_msg("\"%s\" lacks \"%s\"", text, part);
}

// B from A -> B and `minor`, and then A -> B again.
static dlds_proof *build(const char *minor) {
  dlds_proof *proof = dlds_new();
  uint32_t b = dlds_formula(proof, "B"), both = dlds_implies(proof, dlds_formula(proof, "A"), b);
  uint32_t premises[2];
  premises[0] = dlds_step(proof, both, NULL, 0);
  premises[1] = dlds_step(proof, dlds_formula(proof, minor), NULL, 0);
  uint32_t elim = dlds_step(proof, b, premises, 2);
  assert_int_equal(dlds_step(proof, both, &elim, 1), 4);
  return proof;
}

static void a_built_proof_is_judged_under_its_statement(void **state) {
  (void)state;
  dlds_proof *proof = build("A");
  assert_int_equal(dlds_check(proof), DLDS_REJECTED);
  assert_string_equal(dlds_open(proof, 0), "A -> B");
  assert_null(dlds_open(proof, 1));
  assert_string_equal(dlds_witness(proof), "1");
  assert_null(dlds_write(proof, "coq"));
  assert_int_equal(dlds_assume(proof, "A ⊃ B"), DLDS_OK);
  assert_null(dlds_json(proof));
  assert_int_equal(dlds_check(proof), DLDS_OK);
  assert_string_equal(dlds_message(proof), "");
  assert_null(dlds_witness(proof));
  assert_says(dlds_write(proof, "nd"), "\nassume ");
  assert_int_equal(dlds_claim(proof, "B"), DLDS_OK);
  assert_int_equal(dlds_check(proof), DLDS_REJECTED);
  assert_says(dlds_message(proof), "it concludes A -> B, but the claim is B");
  assert_null(dlds_write(proof, "nd"));
  assert_int_equal(dlds_step(proof, 1, NULL, 0), 0);
  dlds_delete(proof);
}

static void a_wrong_step_has_a_witness(void **state) {
  (void)state;
  dlds_proof *proof = build("C");
  assert_int_equal(dlds_check(proof), DLDS_REJECTED);
  assert_string_equal(dlds_witness(proof), "3");
  assert_string_equal(dlds_witness_route(proof, 2), "4");
  assert_null(dlds_witness_route(proof, 3));
  assert_string_equal(dlds_conclusion(proof), "A -> B");
  assert_says(dlds_json(proof), "\"ill_formed\": \"2\"");
  dlds_delete(proof);
}

static void a_step_that_is_left_over_gets_a_warning(void **state) {
  (void)state;
  dlds_proof *proof = dlds_new();
  dlds_step(proof, dlds_formula(proof, "B"), NULL, 0);
  uint32_t hypothesis = dlds_step(proof, dlds_formula(proof, "A"), NULL, 0);
  dlds_step(proof, dlds_formula(proof, "A -> A"), &hypothesis, 1);
  for (int time = 0; time < 2; time++) {
    assert_int_equal(dlds_check(proof), DLDS_OK);
    assert_string_equal(dlds_warnings(proof),
                        "proof: step 1 does not reach the root, and is ignored\n");
  }
  dlds_delete(proof);
}

static void a_failure_that_is_ignored_never_ends_in_acceptance(void **state) {
  (void)state;
  for (int slip = 0; slip < 8; slip++) {
    dlds_proof *proof = read_text("\\x. x");
    assert_int_equal(dlds_check(proof), DLDS_OK);
    if (slip == 0)
      dlds_claim(proof, "A ->");
    else if (slip == 1)
      dlds_claim(proof, NULL);
    else if (slip == 2 && dlds_claim(proof, "B") == DLDS_OK)
      dlds_claim(proof, "A -> A");
    else if (slip == 3)
      dlds_assume(proof, "(");
    else if (slip == 4)
      dlds_read_memory(proof, NULL, "K", 1);
    else if (slip == 5)
      dlds_read_file(proof, NULL);
    else if (slip == 6)
      dlds_formula(proof, "A");
    else
      dlds_prove(proof, "A -> A", 600);
    assert_int_equal(dlds_check(proof), DLDS_UNUSABLE);
    assert_true(*dlds_message(proof));
    assert_null(dlds_json(proof));
    dlds_delete(proof);
  }
  assert_int_equal(dlds_check(NULL), DLDS_UNUSABLE);
  assert_null(dlds_write(NULL, "nd"));
  dlds_delete(NULL);
}

static void numbers_that_name_nothing_are_refused(void **state) {
  (void)state;
  for (uint32_t wrong = 0; wrong <= 2; wrong += 2)
    for (int place = 0; place < 3; place++) {
      dlds_proof *proof = dlds_new();
      uint32_t a = dlds_formula(proof, "A");
      dlds_step(proof, a, NULL, 0);
      assert_int_equal(place == 0   ? dlds_implies(proof, a, wrong)
                       : place == 1 ? dlds_step(proof, wrong, NULL, 0)
                                    : dlds_step(proof, a, &wrong, 1),
                       0);
      assert_int_equal(dlds_check(proof), DLDS_UNUSABLE);
      assert_says(dlds_message(proof), "there is no ");
      dlds_delete(proof);
    }
}

static void a_late_claim_counts_as_an_early_one(void **state) {
  (void)state;
  dlds_proof *term = read_text("\\x. x");
  dlds_claim(term, "(P -> Q) -> P -> Q");
  assert_int_equal(dlds_check(term), DLDS_OK);
  assert_string_equal(dlds_conclusion(term), "(P -> Q) -> P -> Q");
  dlds_delete(term);
  dlds_proof *cheat = read_text("dlds proof 1\natom 1 A\nassume 1\nstep 1 1\nend 1\n");
  assert_int_equal(dlds_check(cheat), DLDS_OK);
  dlds_claim(cheat, "A");
  assert_int_equal(dlds_check(cheat), DLDS_REJECTED);
  assert_says(dlds_warnings(cheat), "count for nothing");
  dlds_delete(cheat);
}

static void the_prover_takes_the_assumptions(void **state) {
  (void)state;
  dlds_proof *proof = dlds_new();
  assert_int_equal(dlds_prove(proof, "((A -> B) -> A) -> A", 600), DLDS_REJECTED);
  assert_says(dlds_message(proof), "not provable");
  dlds_assume(proof, "A\nA -> B");
  assert_int_equal(dlds_prove(proof, "B", 600), DLDS_OK);
  assert_null(dlds_write(proof, "pdf"));
  dlds_claim(proof, "B");
  assert_int_equal(dlds_check(proof), DLDS_OK);
  assert_non_null(dlds_open(proof, 1));
  dlds_delete(proof);
  proof = dlds_new();
  dlds_prove(proof, "A", 600);
  assert_int_equal(dlds_check(proof), DLDS_UNUSABLE);
  dlds_delete(proof);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_built_proof_is_judged_under_its_statement),
      cmocka_unit_test(a_wrong_step_has_a_witness),
      cmocka_unit_test(a_step_that_is_left_over_gets_a_warning),
      cmocka_unit_test(a_failure_that_is_ignored_never_ends_in_acceptance),
      cmocka_unit_test(numbers_that_name_nothing_are_refused),
      cmocka_unit_test(a_late_claim_counts_as_an_early_one),
      cmocka_unit_test(the_prover_takes_the_assumptions)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
