#include "unit.h"

#include "base/memory.h"
#include "base/sort.h"

static void names_are_ordered_by_their_numbers(void **state) {
  (void)state;
  static const char *const names[] = {"",    "2",    "10",    "n",  "n0",  "n01", "n1",
                                      "n1a", "n1a2", "n1a10", "n9", "n10", "na",  "o"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    for (size_t k = 0; k < COUNT_OF(names); k++) {
      int order = compare_naturally(names[i], names[k]);
      assert_int_equal((order > 0) - (order < 0), (i > k) - (i < k));
    }
}

static int compare_by_key(const void *left, const void *right, void *keys) {
  return ((const int *)keys)[*(const int *)left] - ((const int *)keys)[*(const int *)right];
}

static void a_sort_is_given_its_context(void **state) {
  (void)state;
  int keys[] = {30, 10, 20}, items[] = {0, 1, 2};
  sort_with(items, COUNT_OF(items), sizeof *items, compare_by_key, keys);
  assert_memory_equal(items, ((int[]){1, 2, 0}), sizeof items);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(names_are_ordered_by_their_numbers),
      cmocka_unit_test(a_sort_is_given_its_context),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
