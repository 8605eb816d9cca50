#include "unit.h"

#include <stdlib.h>

#include "grid/totals.h"
#include "logic/verdict.h"

static void reference_sweep_agrees_with_the_verdict(void **state) {
  (void)state;
  unsigned wrong = 0, open = 0;
  for (uint64_t seed = 0; seed < 400; seed++) {
    Proof proof;
    Space space;
    Verdict verdict;
    Totals totals;
    Error error;
    unit_random_proof(&proof, seed, 6, seed % 2);
    assert_true(space_build(&space, &proof, SPACE_ROUTES, &error));
    verdict_compute(&verdict, &proof);
    totals_init(&totals, &space);
    totals_sweep_reference(&totals, &space, space.routes.first_route[0], mpz_get_ui(space.size));
    assert_int_equal(mpz_cmp(totals.assignments, verdict.routes), 0);
    assert_int_equal(mpz_cmp(totals.ill_formed, verdict.ill_formed), 0);
    assert_int_equal(mpz_cmp(totals.undischarged, verdict.undischarged), 0);
    assert_memory_equal(totals.open, verdict.open, (proof_width(&proof) + 7) / 8);
    wrong += mpz_sgn(verdict.ill_formed) > 0;
    open += mpz_sgn(verdict.undischarged) > 0;
    totals_free(&totals);
    verdict_free(&verdict);
    space_free(&space);
    proof_free(&proof);
  }
  assert_in_range(wrong, 50, 200);
  assert_in_range(open, 200, 400);
}

static void encoding_undoes_decoding(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 100; seed++) {
    Proof proof;
    Routes routes;
    Error error;
    Indices route = {0};
    mpz_t number, again;
    mpz_inits(number, again, NULL);
    unit_random_proof(&proof, seed, 6, false);
    assert_true(routes_build(&routes, &proof.derivation, &error));
    for (; mpz_cmp(number, routes_total(&routes)) < 0; mpz_add_ui(number, number, 1)) {
      routes_decode(&routes, number, &route);
      routes_encode(&routes, &route, again);
      assert_int_equal(mpz_cmp(number, again), 0);
    }
    mpz_clears(number, again, NULL);
    free(route.items);
    routes_free(&routes);
    proof_free(&proof);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(reference_sweep_agrees_with_the_verdict),
                                     cmocka_unit_test(encoding_undoes_decoding)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
