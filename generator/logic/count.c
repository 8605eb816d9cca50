#include "logic/count.h"

#include <stdlib.h>

#include "base/memory.h"

static mpz_ptr large(Count count) {
  return (mpz_ptr)(void *)(count.tagged - 1);
}

void count_add_large(Count *sum, Count more) {
  if (!(sum->twice & 1)) {
    mpz_ptr number = allocate(1, sizeof *number);
    mpz_init_set_ui(number, sum->twice / 2);
    sum->tagged = (char *)number + 1;
  }
  if (more.twice & 1)
    mpz_add(large(*sum), large(*sum), large(more));
  else
    mpz_add_ui(large(*sum), large(*sum), more.twice / 2);
}

void count_free_large(Count count) {
  mpz_clear(large(count));
  free(large(count));
}

void count_get(mpz_t number, Count count) {
  if (count.twice & 1)
    mpz_set(number, large(count));
  else
    mpz_set_ui(number, count.twice / 2);
}
