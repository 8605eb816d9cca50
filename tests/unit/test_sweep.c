// Every engine, and count, against the reference evaluator.
#include "unit.h"

#include <stdlib.h>

#include "sweep/count/count.h"
#include "sweep/sweep.h"

static void assert_same(const Totals *found, const Totals *expected, const Space *space) {
  assert_true(totals_equal(found, expected, space));
  assert_int_equal(found->has_witness, expected->has_witness);
  assert_int_equal(mpz_cmp(found->witness, expected->witness), 0);
}

static void sweep_with(Totals *totals, const Space *space, const mpz_t first, uint64_t count,
                       SweepOptions options) {
  mpz_t size;
  mpz_init_set_ui(size, count);
  totals_init(totals, space);
  Engine ran = sweep_run(totals, space, first, size, &options);
  if (space->kind != SPACE_ROUTES && space->grid.height && options.engine != ENGINE_AUTO)
    assert_int_equal(ran, options.engine);
  mpz_clear(size);
}

// Adds what the range holds to `seen`.
static void compare_range(Totals *seen, const Space *space, const mpz_t first, uint64_t count) {
  mpz_t left;
  mpz_init(left);
  mpz_sub(left, space->size, first);
  count = mpz_cmp_ui(left, count) < 0 ? mpz_get_ui(left) : count;
  mpz_clear(left);
  Totals expected, found;
  totals_init(&expected, space);
  totals_sweep_reference(&expected, space, first, count);
  Engine fastest = space->kind == SPACE_ROUTES ? ENGINE_PORTABLE : ENGINE_AVX512;
  for (Engine engine = fastest; engine <= ENGINE_PORTABLE; engine++) {
    if (!engine_available(engine))
      continue;
    sweep_with(&found, space, first, count,
               (SweepOptions){engine, 1 + (unsigned)count % 3, NULL, NULL});
    assert_same(&found, &expected, space);
    totals_free(&found);
  }
  totals_add(seen, &expected, &(Space){0});
  totals_free(&expected);
}

static void random_below(mpz_t number, const mpz_t end, uint64_t *state) {
  mpz_set_ui(number, 0);
  for (size_t i = 0; i <= mpz_size(end); i++) {
    mpz_mul_2exp(number, number, 64);
    mpz_add_ui(number, number, random_next(state));
  }
  mpz_mod(number, number, end);
}

// A random number is nearly always ill-formed. This is one where about two tokens follow wires, in
// most cases towards the goal, and the others stop.
static void random_sparse(mpz_t number, const Space *space, uint64_t *state) {
  const Grid *grid = &space->grid;
  mpz_t rank, paths;
  mpz_inits(rank, paths, NULL);
  mpz_set_ui(number, 0);
  for (uint32_t token = grid->width; token--;) {
    unsigned long base = (grid->width + 1ul) * grid->labels;
    bool moves = random_next(state) % grid->width < 2;
    mpz_set_ui(rank, 0);
    for (uint32_t step = 0, c = token; moves && step < grid->height; step++) {
      const Move *wires = grid->columns[c].wires.items;
      size_t w = 0;
      for (unsigned tries = 0; tries < 3 && (!tries || wires[w].target != grid->goal + 1); tries++)
        w = random_next(state) % grid->columns[c].wires.count;
      c = wires[w].target - 1;
      mpz_ui_pow_ui(paths, base, step);
      if (space->kind == SPACE_PAPER)
        mpz_addmul_ui(rank, paths, wires[w].target * grid->labels + wires[w].label);
      else
        for (mpz_add_ui(rank, rank, 1); w--;)
          mpz_add(rank, rank,
                  space_wired_paths(space, wires[w].target - 1, grid->height - step - 1));
    }
    if (space->kind == SPACE_PAPER)
      mpz_ui_pow_ui(paths, base, grid->height);
    else
      mpz_set(paths, space_wired_paths(space, token, grid->height));
    mpz_mul(number, number, paths);
    mpz_add(number, number, rank);
  }
  mpz_clears(rank, paths, NULL);
}

static void build(Space *space, Proof *proof, SpaceKind kind) {
  Error error;
  assert_true(space_build(space, proof, kind, &error));
}

static void compare_uniform(SpaceKind kind) {
  Totals seen;
  totals_init(&seen, &(Space){0});
  mpz_t first;
  mpz_init(first);
  for (unsigned seed = 0; seed < 60; seed++) {
    Proof proof;
    Space space;
    uint64_t state = seed;
    unit_random_proof(&proof, seed, 1 + seed % 4, seed % 2);
    build(&space, &proof, kind);
    uint64_t most = 1 + 150000 / (grid_moves(&space.grid) * space.grid.width + 8);
    for (unsigned range = 0; range < 6; range++) {
      uint64_t count = 1 + random_next(&state) % (range < 2 ? most : 20), back = count / 2;
      if (range)
        random_sparse(first, &space, &state);
      else
        mpz_sub_ui(first, space.size, 1);
      mpz_sub_ui(first, first, mpz_cmp_ui(first, back) < 0 ? 0 : back);
      compare_range(&seen, &space, first, count);
    }
    space_free(&space);
    proof_free(&proof);
  }
  assert_true(mpz_cmp_ui(seen.undischarged, 500) > 0 && mpz_cmp_ui(seen.genuine, 30) > 0 &&
              mpz_cmp_ui(seen.vacuous, 500) > 0);
  mpz_clear(first);
  totals_free(&seen);
}

static void paper_ranges_agree_with_the_reference(void **state) {
  (void)state;
  compare_uniform(SPACE_PAPER);
}

static void wired_ranges_agree_with_the_reference(void **state) {
  (void)state;
  compare_uniform(SPACE_WIRED);
}

// A range that is swept piece by piece finds each batch from its number; swept at once, it gets
// there by counting.
static void long_ranges_are_the_sum_of_their_pieces(void **state) {
  (void)state;
  mpz_t first, at;
  mpz_inits(first, at, NULL);
  for (unsigned seed = 0; seed < 24; seed++) {
    Proof proof;
    Space space;
    Totals whole, sum, piece;
    uint64_t random = seed, count = 0;
    unit_random_proof(&proof, seed, 3 + seed % 3, false);
    build(&space, &proof, seed % 4 ? SPACE_WIRED : SPACE_PAPER);
    random_sparse(first, &space, &random);
    totals_init(&sum, &space);
    for (mpz_add_ui(at, first, 2999); count < 60000 && mpz_cmp(at, space.size) < 0; count += 2999) {
      mpz_add_ui(at, first, count);
      sweep_with(&piece, &space, at, 2999, (SweepOptions){.threads = 1});
      totals_add(&sum, &piece, &space);
      totals_free(&piece);
      mpz_add_ui(at, at, 2ul * 2999);
    }
    sweep_with(&whole, &space, first, count, (SweepOptions){.threads = 1});
    assert_same(&whole, &sum, &space);
    totals_free(&whole);
    totals_free(&sum);
    space_free(&space);
    proof_free(&proof);
  }
  mpz_clears(first, at, NULL);
}

static void route_ranges_agree_with_the_reference(void **state) {
  (void)state;
  Totals seen;
  totals_init(&seen, &(Space){0});
  mpz_t first;
  mpz_init(first);
  for (unsigned seed = 0; seed < 150; seed++) {
    Proof proof;
    Space space;
    uint64_t random = seed;
    unit_random_proof(&proof, seed, 3 + seed % 12, seed % 2);
    for (uint32_t c = 0; c < proof_width(&proof); c++)
      if (random_next(&random) % 4 < seed % 5)
        PUSH(proof.assumptions, proof.columns.items[c]);
    proof_update_assumed(&proof);
    build(&space, &proof, SPACE_ROUTES);
    mpz_set_ui(first, 0);
    compare_range(&seen, &space, first, 1500);
    for (unsigned range = 0; range < 4; range++) {
      random_below(first, space.size, &random);
      compare_range(&seen, &space, first, 1 + random_next(&random) % (range ? 5 : 300));
    }
    space_free(&space);
    proof_free(&proof);
  }
  assert_true(mpz_cmp_ui(seen.undischarged, 1000) > 0 && mpz_cmp_ui(seen.ill_formed, 1000) > 0);
  mpz_clear(first);
  totals_free(&seen);
}

static void assert_fails(const Space *space, const mpz_t number) {
  Totals one;
  totals_init(&one, space);
  totals_sweep_reference(&one, space, number, 1);
  assert_true(one.has_witness);
  totals_free(&one);
}

static void count_agrees_with_whole_sweeps(void **state) {
  (void)state;
  unsigned compared[3] = {0};
  for (unsigned seed = 0; seed < 240; seed++) {
    Proof proof;
    Space space;
    SpaceKind kind = (SpaceKind)(seed % 3);
    unit_random_proof(&proof, seed, kind == SPACE_ROUTES ? 7 : 1 + seed / 3 % 3, seed % 2);
    build(&space, &proof, kind);
    if (mpz_cmp_ui(space.size, 3000000) < 0) {
      Totals counted, swept;
      Error error;
      totals_init(&counted, &space);
      sweep_with(&swept, &space, counted.witness, mpz_get_ui(space.size),
                 (SweepOptions){.threads = 2});
      assert_true(count_space(&counted, &space, &error));
      assert_true(totals_equal(&counted, &swept, &space));
      assert_int_equal(counted.has_witness, swept.has_witness);
      if (counted.has_witness)
        assert_fails(&space, counted.witness);
      compared[kind]++;
      totals_free(&counted);
      totals_free(&swept);
    }
    space_free(&space);
    proof_free(&proof);
  }
  for (size_t kind = 0; kind < COUNT_OF(compared); kind++)
    assert_in_range(compared[kind], 25, 80);
}

static bool stop_at_once(void *context, SweepProgress progress) {
  (void)context;
  return !progress.done;
}

static void a_sweep_that_is_stopped_leaves_no_gap(void **state) {
  (void)state;
  Proof proof;
  Space space;
  Totals stopped, again;
  unit_proof(&proof, "digraph { A -> B; \"A -> B\" -> B; B -> \"C -> B\" -> \"A -> C -> B\" }");
  build(&space, &proof, SPACE_PAPER);
  mpz_t first;
  mpz_init_set_ui(first, 5);
  sweep_with(&stopped, &space, first, UINT64_MAX, (SweepOptions){.threads = 4, stop_at_once, NULL});
  assert_true(mpz_sgn(stopped.assignments) > 0);
  sweep_with(&again, &space, first, mpz_get_ui(stopped.assignments), (SweepOptions){.threads = 1});
  assert_same(&stopped, &again, &space);
  mpz_clear(first);
  totals_free(&stopped);
  totals_free(&again);
  space_free(&space);
  proof_free(&proof);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(paper_ranges_agree_with_the_reference),
                                     cmocka_unit_test(wired_ranges_agree_with_the_reference),
                                     cmocka_unit_test(long_ranges_are_the_sum_of_their_pieces),
                                     cmocka_unit_test(route_ranges_agree_with_the_reference),
                                     cmocka_unit_test(count_agrees_with_whole_sweeps),
                                     cmocka_unit_test(a_sweep_that_is_stopped_leaves_no_gap)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
