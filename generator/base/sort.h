// Orders and sorts that only glibc has ready.
#pragma once

#include <stddef.h>

// As strcmp, but runs of digits compare as numbers: n9 comes before n10.
int compare_naturally(const char *left, const char *right);

// As glibc's qsort_r, whose arguments other systems take in another order.
void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *, const void *, void *), void *context);
