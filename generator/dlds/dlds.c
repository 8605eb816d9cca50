#include "dlds/dlds.h"

#include <stdlib.h>

uint32_t dlds_add_string(Dlds *dlds, const char *string, size_t length) {
  uint32_t offset = (uint32_t)dlds->strings.length;
  text_append(&dlds->strings, string, length);
  text_append(&dlds->strings, "", 1);
  return offset;
}

void dlds_find_levels(Dlds *dlds) {
  DldsNode *nodes = dlds->nodes.items;
  uint32_t *first_in = allocate_indices(dlds->nodes.count);
  uint32_t *next_in = allocate_indices(dlds->edges.count);
  for (uint32_t e = 0; e < dlds->edges.count; e++) {
    next_in[e] = first_in[dlds->edges.items[e].to];
    first_in[dlds->edges.items[e].to] = e;
  }
  for (size_t node = 0; node < dlds->nodes.count; node++)
    nodes[node].level = node == dlds->root ? 0 : NONE;
  Indices queue = {0};
  PUSH(queue, dlds->root);
  for (size_t i = 0; i < queue.count; i++)
    for (uint32_t e = first_in[queue.items[i]]; e != NONE; e = next_in[e]) {
      uint32_t premise = dlds->edges.items[e].from;
      if (nodes[premise].level == NONE) {
        nodes[premise].level = nodes[queue.items[i]].level + 1;
        PUSH(queue, premise);
      }
    }
  free(queue.items);
  free(first_in);
  free(next_in);
}

void dlds_print_path(Text *text, const Dlds *dlds, const AncestorEdge *ancestor) {
  for (uint32_t i = 0; i < ancestor->length; i++)
    text_format(text, i ? " %u" : "%u", dlds->colours.items[ancestor->first_colour + i]);
}

void dlds_free(Dlds *dlds) {
  free(dlds->nodes.items);
  free(dlds->edges.items);
  free(dlds->ancestors.items);
  free(dlds->colours.items);
  text_free(&dlds->strings);
  *dlds = (Dlds){0};
}
