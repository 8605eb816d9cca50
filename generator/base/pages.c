#include "base/pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef MADV_HUGEPAGE
enum {
  LEAST_WIDENED = 8 << 20,
  MALLOC_TRAILER =
      16, // advice on less than its whole mapping would keep realloc from moving a block
};

static size_t into_page(const char *at) {
  return (uintptr_t)at % (size_t)sysconf(_SC_PAGESIZE);
}

void *pages_widen(void *block, size_t size) {
  if (size >= LEAST_WIDENED)
    madvise((char *)block - into_page(block), into_page(block) + size + MALLOC_TRAILER,
            MADV_HUGEPAGE);
  return block;
}

void pages_release(char *bytes, size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE), lead = page - into_page(bytes);
  if (size > lead + page)
    madvise(bytes + lead, (size - lead) / page * page, MADV_DONTNEED);
}
#else
void *pages_widen(void *block, size_t size) {
  (void)size;
  return block;
}

void pages_release(char *bytes, size_t size) {
  (void)bytes, (void)size;
}
#endif
