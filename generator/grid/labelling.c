#include "grid/labelling.h"

#include <stdlib.h>

typedef struct {
  uint32_t target, source; // columns
  uint32_t token;
  bool minor; // it came to its source as a minor premise
} Hop;

static int compare_hops(const void *first, const void *second) {
  const Hop *a = first, *b = second;
  if (a->target != b->target)
    return a->target < b->target ? -1 : 1;
  if (a->source != b->source)
    return a->source < b->source ? -1 : 1;
  if (a->minor != b->minor)
    return a->minor - b->minor;
  return a->token < b->token ? -1 : a->token > b->token;
}

// Lists the tokens that move in this step, by cell, and stops the others.
static size_t list_hops(const Grid *grid, Move *paths, uint32_t step, uint32_t *position,
                        Hop *hops) {
  size_t count = 0, kept = 0;
  for (uint32_t token = 0; token < grid->width; token++) {
    Move *move = &paths[(size_t)token * grid->height + step];
    if (position[token] != NONE && move->target && move->target <= grid->width)
      hops[count++] = (Hop){
          move->target - 1, position[token], token,
          step && grid->columns[position[token]].slots.items[move[-1].label].kind == SLOT_MINOR};
    *move = (Move){0, 0};
    position[token] = NONE;
  }
  qsort(hops, count, sizeof *hops, compare_hops);
  for (size_t i = 0; i < count; i++)
    if (!kept || hops[i].target != hops[kept - 1].target || hops[i].source != hops[kept - 1].source)
      hops[kept++] = hops[i];
  return kept;
}

// The first label of the gate whose sources are exactly those of the hops, or NONE.
static uint32_t find_gate(const Column *column, const Hop *hops, size_t count) {
  for (uint32_t label = 0; label < column->slots.count; label++) {
    const Slot *slot = &column->slots.items[label];
    if (count == 1 && slot->kind <= SLOT_INTRO && slot->source == hops[0].source)
      return label;
    for (size_t major = 0; count == 2 && slot->kind == SLOT_MAJOR && major < 2; major++)
      if (slot[0].source == hops[major].source && slot[1].source == hops[1 - major].source)
        return label;
  }
  return NONE;
}

static bool label_cell(const Grid *grid, Move *paths, uint32_t step, const Hop *hops, size_t count,
                       Doubt *doubt) {
  const Column *column = &grid->columns[hops->target];
  uint32_t gate = find_gate(column, hops, count);
  for (const Hop *hop = hops; hop < hops + count; hop++) {
    size_t move = (size_t)hop->token * grid->height + step;
    uint32_t wires = 0, label = 0;
    for (uint32_t l = 0; l < column->slots.count; l++)
      if (column->slots.items[l].source == hop->source)
        wires++, label = l;
    if (gate != NONE)
      label = gate + (column->slots.items[gate].source != hop->source);
    paths[move] = (Move){hop->target + 1, label};
    if (wires > 1 && (gate == NONE || doubt->source == NONE))
      *doubt = (Doubt){move, hop->source};
    if (wires > 1 && gate == NONE)
      return false;
  }
  return true;
}

bool labelling_infer(const Grid *grid, Move *paths, Doubt *doubt) {
  *doubt = (Doubt){.source = NONE};
  uint32_t *position = allocate_indices(grid->width);
  Hop *hops = allocate(grid->width, sizeof *hops);
  for (uint32_t token = 0; token < grid->width; token++)
    position[token] = token;
  bool decided = true;
  for (uint32_t step = 0; decided && step < grid->height; step++) {
    size_t count = list_hops(grid, paths, step, position, hops);
    for (size_t first = 0, end = 0; decided && first < count; first = end) {
      for (; end < count && hops[end].target == hops[first].target; end++)
        position[hops[end].token] = hops[end].target;
      decided = label_cell(grid, paths, step, hops + first, end - first, doubt);
    }
  }
  free(position);
  free(hops);
  return decided;
}
