// The second reading of a stream 2, which must catch a scheduler that states something else.
#include "folded/replay.h"

#include "unit.h"

#define BYTES(string) (&(Text){string, sizeof(string) - 1, 0})

static void the_digest_is_crc_32c(void **state) {
  (void)state;
  assert_int_equal(replay_digest(BYTES("123456789")), 0xE3069283);
}

static void only_the_proofs_own_statement_passes(void **state) {
  (void)state;
  Proof proof;
  unit_proof(&proof, "digraph { h [label=A]; r [label=\"B -> A\"]; h -> r }");
  Formula claim = proof_conclusion(&proof), a = formula_consequent(&proof.formulas, claim);
  Formula b = formula_antecedent(&proof.formulas, claim);
  Indices meant = {(Formula[]){b, a, claim}, 3, 3};
  const Text *assuming_a = BYTES("\x02\x30\xb1\x80\x80\x10\x11\x32\x72\x40\x11\x62\x20\x72");
  const Text *honest = BYTES("\x02\x30\x31\x10\x11\x32\x72\x40\x11\x62\x20\x72");
  assert_true(replay_states(honest, &meant, &proof, claim));
  const Text *const others[] = {
      assuming_a,
      BYTES("\x02\x30\x31\x11\x11\x32\x72"),         // A -> A
      BYTES("\x02\x30\x31\x10\x11\x32\x71"),         // it seals A
      BYTES("\x02\x30\x31\x10\x11\x32"),             // or nothing
      BYTES("\x02\x30\x30\x10\x10\x32\x72"),         // B is overwritten before it is a part
      BYTES("\x02\x30\x10\x10\x31\x10\x11\x32\x72"), // A is no atom
      BYTES("\x02\x30\x31\x10\x11\x32\x33\x72"),     // a definition that nothing is meant by
      BYTES("\x02\x30\x31\x10\x11\x32\x72\xb0"),     // cut short
      BYTES("\x30\x31\x10\x11\x32\x72"),             // a stream 1
  };
  for (size_t i = 0; i < COUNT_OF(others); i++)
    assert_false(replay_states(others[i], &meant, &proof, claim));
  assert_false(replay_states(honest, &(Indices){(Formula[]){a, a, claim}, 3, 3}, &proof, claim));
  assert_false(replay_states(honest, &(Indices){(Formula[]){NONE, a, claim}, 3, 3}, &proof, claim));
  PUSH(proof.assumptions, a);
  proof_update_assumed(&proof);
  assert_true(replay_states(assuming_a, &meant, &proof, claim));
  proof_free(&proof);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_digest_is_crc_32c),
                                     cmocka_unit_test(only_the_proofs_own_statement_passes)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
