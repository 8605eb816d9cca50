#include "formats/dot/heap.h"

#ifdef CGRAPH_TAKES_AN_ALLOCATOR
#include <stdlib.h>
#include <string.h>

#include "base/bits.h"

// Small pieces come in multiples of GRAIN bytes, and others in powers of two.
enum {
  GRAIN = 8,
  SMALL = 64,
  CLASSES = SMALL + 64,
  FIRST_BLOCK = 1 << 16,
  LARGEST_BLOCK = 1 << 25
};

// It stands before the bytes that cgraph gets.
typedef union Piece {
  size_t class;      // while it is in use
  union Piece *next; // while it is free
  char grain[GRAIN];
} Piece;

typedef struct {
  ARRAY(char *) blocks;
  char *next;
  size_t left, taken;
  Piece *free[CLASSES];
} Heap;

static size_t class_of(size_t size) {
  size_t grains = (size + GRAIN - 1) / GRAIN;
  return grains <= SMALL ? grains : SMALL + bits_needed(grains - 1);
}

static size_t size_of(size_t class) {
  return class <= SMALL ? class * GRAIN : (size_t)GRAIN << (class - SMALL);
}

static void *heap_open(Agdisc_t *discipline) {
  (void)discipline;
  return allocate(1, sizeof(Heap));
}

static Piece *cut(Heap *heap, size_t size) {
  if (size > heap->left) {
    size_t usual = heap->taken < LARGEST_BLOCK ? heap->taken + FIRST_BLOCK : LARGEST_BLOCK;
    heap->left = size > usual ? size : usual;
    heap->taken += heap->left;
    PUSH(heap->blocks, heap->next = allocate(heap->left, 1));
  }
  heap->left -= size;
  heap->next += size;
  return (Piece *)(void *)(heap->next - size);
}

static void *heap_take(void *state, size_t size) {
  Heap *heap = state;
  size_t class = class_of(size);
  Piece *piece = heap->free[class];
  if (piece) {
    heap->free[class] = piece->next;
    memset(piece + 1, 0, size_of(class));
  } else {
    piece = cut(heap, sizeof *piece + size_of(class));
  }
  piece->class = class;
  return piece + 1;
}

static void heap_drop(void *state, void *bytes) {
  Heap *heap = state;
  if (!bytes)
    return;
  Piece *piece = (Piece *)bytes - 1;
  size_t class = piece->class;
  piece->next = heap->free[class];
  heap->free[class] = piece;
}

static void *heap_resize(void *state, void *bytes, size_t old_size, size_t size) {
  if (size <= size_of(((Piece *)bytes - 1)->class))
    return bytes;
  void *moved = memcpy(heap_take(state, size), bytes, old_size);
  heap_drop(state, bytes);
  return moved;
}

static void heap_close(void *state) {
  Heap *heap = state;
  for (size_t i = 0; i < heap->blocks.count; i++)
    free(heap->blocks.items[i]);
  free(heap->blocks.items);
  free(heap);
}

void dot_use_heap(Agdisc_t *discipline) {
  static Agmemdisc_t heap = {heap_open, heap_take, heap_resize, heap_drop, heap_close};
  discipline->mem = &heap;
}
#else
void dot_use_heap(Agdisc_t *discipline) {
  (void)discipline;
}
#endif
