#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

int compare_naturally(const char *left, const char *right) {
  static const char digits[] = "0123456789";
  for (const char *a = left, *b = right; *a && *b;) {
    size_t a_length = 1, b_length = 1;
    if (strchr(digits, *a) && strchr(digits, *b)) {
      a += strspn(a, "0");
      b += strspn(b, "0");
      a_length = strspn(a, digits);
      b_length = strspn(b, digits);
    }
    int order = a_length == b_length ? memcmp(a, b, a_length) : a_length < b_length ? -1 : 1;
    a += a_length;
    b += b_length;
    if (order || !*a != !*b)
      return order ? order : *a ? 1 : -1;
  }
  return strcmp(left, right);
}

typedef struct {
  int (*compare)(const void *, const void *, void *);
  void *context;
} Order;

static _Thread_local Order order_in_use;

static int compare_in_order(const void *left, const void *right) {
  return order_in_use.compare(left, right, order_in_use.context);
}

void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *, const void *, void *), void *context) {
  Order outer = order_in_use;
  order_in_use = (Order){compare, context};
  if (count)
    qsort(items, count, size, compare_in_order);
  order_in_use = outer;
}
