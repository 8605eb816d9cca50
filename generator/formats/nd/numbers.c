#include "formats/nd/numbers.h"

#include <stdlib.h>

void numbers_free(Numbers *numbers) {
  free(numbers->low.items);
  free(numbers->high.items);
  free(numbers->table.entries);
}

uint32_t numbers_find_high(const Numbers *numbers, uint64_t number) {
  for (Probe p = table_probe(&numbers->table, hash_mix(0, number)); p.item != NONE;
       table_next(&numbers->table, &p))
    if (numbers->high.items[p.item].number == number)
      return numbers->high.items[p.item].value;
  return NONE;
}

void numbers_define_high(Numbers *numbers, uint64_t number, uint32_t value) {
  table_insert(&numbers->table, hash_mix(0, number), (uint32_t)numbers->high.count);
  PUSH(numbers->high, (HighNumber){number, value});
}
