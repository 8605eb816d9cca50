#include "unit.h"

#include <stdlib.h>
#include <string.h>

#include "folded/image.h"
#include "logic/routes.h"

static const char identity[] = "digraph { r [label=\"A -> A\"]; h [label=A]; h -> r }";

static void identity_has_the_documented_bytes(void **state) {
  (void)state;
  static const uint8_t expected[] = {
      1, 0, 0, 0, 0, 0, 0, 0, // atom
      2, 0, 0, 0, 0, 0, 0, 0, // implication from 0 to 0
      3, 0, 0, 0, 0, 0, 0, 0, // hypothesis of 0
      4, 0, 1, 0, 2, 0, 0, 0, // 1 from the step at 2
      7, 0, 1, 0, 3, 0, 1, 0, // claim of 1 by the step at 3
  };
  Proof proof;
  Image image;
  unit_proof(&proof, identity);
  image_encode(&image, &proof);
  assert_int_equal(image.bytes.length, sizeof expected);
  assert_memory_equal(image.bytes.bytes, expected, sizeof expected);
  image_free(&image);
  proof_free(&proof);
}

static void every_bit_read_back_is_compared_or_is_an_open_flag(void **state) {
  (void)state;
  Proof proof;
  Image image;
  unit_proof(&proof, identity);
  image_encode(&image, &proof);
  uint8_t held[5 * RECORD_BYTES];
  for (unsigned bit = 0; bit < 8 * sizeof held; bit++) {
    memcpy(held, image.bytes.bytes, sizeof held);
    held[bit / 8] ^= (uint8_t)(1 << bit % 8);
    uint64_t open = 0;
    unsigned record = bit / 64;
    bool flag = record < 2 && bit % 64 == 8;
    assert_int_equal(image_compare(&image, held, &open), flag ? NONE : record);
    assert_int_equal(open, flag ? 2u >> record : 0); // the root is the first node, so column 0
  }
  image_free(&image);
  proof_free(&proof);
}

// Walks the tree as the chip does, and expects each route at its position.
static uint64_t assert_walk_order(const Derivation *derivation) {
  Indices path = {0}, taken = {0}, route = {0};
  uint64_t position = 0;
  PUSH(path, 0);
  PUSH(taken, 0);
  while (path.count) {
    uint32_t top = path.items[path.count - 1], next = taken.items[taken.count - 1]++;
    uint32_t premises = placement_step(derivation, top)->premise_count;
    if (next < premises) {
      PUSH(path, placement_premise(derivation, top, next));
      PUSH(taken, 0);
      continue;
    }
    if (!premises) {
      assert_true(image_route_at(derivation, position++, &route));
      assert_int_equal(route.count, path.count);
      for (size_t i = 0; i < path.count; i++)
        assert_int_equal(route.items[i], path.items[path.count - 1 - i]);
    }
    path.count = --taken.count;
  }
  assert_false(image_route_at(derivation, position, &route));
  free(path.items);
  free(taken.items);
  free(route.items);
  return position;
}

static void random_proofs_have_their_size_and_their_routes(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 200; seed++) {
    Proof proof;
    Image image;
    Routes routes;
    Error error;
    unit_random_proof(&proof, seed, 5, seed % 2);
    image_encode(&image, &proof);
    assert_int_equal(image.bytes.length, image_size(&proof) * RECORD_BYTES);
    assert_true(routes_build(&routes, &proof.derivation, &error));
    assert_int_equal(assert_walk_order(&proof.derivation), mpz_get_ui(routes_total(&routes)));
    routes_free(&routes);
    image_free(&image);
    proof_free(&proof);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(identity_has_the_documented_bytes),
      cmocka_unit_test(every_bit_read_back_is_compared_or_is_an_open_flag),
      cmocka_unit_test(random_proofs_have_their_size_and_their_routes),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
