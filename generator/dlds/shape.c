#include "dlds/shape.h"

#include <stdlib.h>

#include "base/sort.h"

enum { MOST_NAMED = 12 }; // nodes of a cycle

static int compare_edges(const void *left, const void *right, void *context) {
  const DldsEdge *edges = context;
  uint32_t i = *(const uint32_t *)left, j = *(const uint32_t *)right;
  if (edges[i].colour != edges[j].colour)
    return edges[i].colour < edges[j].colour ? -1 : 1;
  if (edges[i].to != edges[j].to)
    return edges[i].to < edges[j].to ? -1 : 1;
  return (i > j) - (i < j);
}

Exits exits_build(const Dlds *dlds) {
  Exits exits = {dlds, allocate(dlds->edges.count, sizeof(uint32_t)),
                 allocate(dlds->nodes.count + 2, sizeof(uint32_t))};
  for (size_t e = 0; e < dlds->edges.count; e++)
    exits.first[dlds->edges.items[e].from + 2]++;
  for (size_t node = 0; node < dlds->nodes.count; node++)
    exits.first[node + 2] += exits.first[node + 1];
  for (uint32_t e = 0; e < dlds->edges.count; e++)
    exits.edges[exits.first[dlds->edges.items[e].from + 1]++] = e;
  for (size_t node = 0; node < dlds->nodes.count; node++)
    sort_with(exits.edges + exits.first[node], exits.first[node + 1] - exits.first[node],
              sizeof(uint32_t), compare_edges, dlds->edges.items);
  return exits;
}

static const DldsEdge *exit_at(const Exits *exits, uint32_t place) {
  return &exits->dlds->edges.items[exits->edges[place]];
}

static uint32_t first_from_colour(const Exits *exits, uint32_t node, uint64_t colour) {
  uint32_t low = exits->first[node], high = exits->first[node + 1];
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (exit_at(exits, middle)->colour < colour)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

ExitRange exits_of_colour(const Exits *exits, uint32_t node, uint32_t colour) {
  return (ExitRange){first_from_colour(exits, node, colour),
                     first_from_colour(exits, node, (uint64_t)colour + 1)};
}

void exits_free(Exits *exits) {
  free(exits->edges);
  free(exits->first);
}

// A search visits the edges of one node and colour together, and knows them by their first place.
typedef struct {
  ExitRange range;
  uint32_t next;
} Visit;
typedef ARRAY(Visit) Trail;
enum { UNSEEN, ON_TRAIL, DONE };

static bool report_cycle(const Exits *exits, const Trail *trail, uint32_t place,
                         Violation *violation) {
  size_t start = trail->count - 1;
  while (trail->items[start].range.begin != place)
    start--;
  Text names = {0};
  for (size_t i = start; i < trail->count; i++) {
    uint32_t node = exit_at(exits, trail->items[i].range.begin)->from;
    PUSH(violation->nodes, node);
    if (i - start <= MOST_NAMED)
      text_format(&names, "%s, ",
                  i - start < MOST_NAMED ? excerpt(dlds_name(exits->dlds, node)).text : "...");
  }
  const DldsEdge *edge = exit_at(exits, place);
  violate(violation, "color-acyclicity", "the edges of colour %u form a cycle: ", edge->colour);
  text_format(&violation->explanation, "%sand back to %s", text_string(&names),
              excerpt(dlds_name(exits->dlds, edge->from)).text);
  text_free(&names);
  return false;
}

static bool search_colour(const Exits *exits, ExitRange start, uint8_t *state, Trail *trail,
                          Violation *violation) {
  state[start.begin] = ON_TRAIL;
  PUSH(*trail, (Visit){start, start.begin});
  while (trail->count) {
    Visit *visit = &trail->items[trail->count - 1];
    if (visit->next == visit->range.end) {
      state[visit->range.begin] = DONE;
      trail->count--;
      continue;
    }
    const DldsEdge *edge = exit_at(exits, visit->next++);
    ExitRange onward = exits_of_colour(exits, edge->to, edge->colour);
    if (onward.begin == onward.end || state[onward.begin] == DONE)
      continue;
    if (state[onward.begin] == ON_TRAIL)
      return report_cycle(exits, trail, onward.begin, violation);
    state[onward.begin] = ON_TRAIL;
    PUSH(*trail, (Visit){onward, onward.begin});
  }
  return true;
}

static bool check_acyclicity(const Exits *exits, Violation *violation) {
  uint8_t *state = allocate(exits->dlds->edges.count, sizeof *state);
  Trail trail = {0};
  bool ok = true;
  for (uint32_t place = 0; ok && place < exits->dlds->edges.count;) {
    const DldsEdge *edge = exit_at(exits, place);
    ExitRange range = exits_of_colour(exits, edge->from, edge->colour);
    ok = state[place] == DONE || search_colour(exits, range, state, &trail, violation);
    place = range.end;
  }
  free(trail.items);
  free(state);
  return ok;
}

static uint32_t level_of(const Dlds *dlds, uint32_t node) {
  return dlds->nodes.items[node].level;
}

static bool check_levels(const Dlds *dlds, Violation *violation) {
  for (uint32_t node = 0; node < dlds->nodes.count; node++)
    if (level_of(dlds, node) == NONE)
      return violate(violation, "leveled-colored", "no deduction edges lead from %s to the root %s",
                     mention_node(violation, dlds, node).text,
                     excerpt(dlds_name(dlds, dlds->root)).text);
  for (uint32_t e = 0; e < dlds->edges.count; e++) {
    const DldsEdge *edge = &dlds->edges.items[e];
    if (level_of(dlds, edge->from) != level_of(dlds, edge->to) + 1)
      return violate(
          violation, "leveled-colored",
          "%s runs from level %u to level %u\n"
          "an edge descends one level, and a node's level is its shortest way to the root",
          mention_edge(violation, dlds, e).text, level_of(dlds, edge->from),
          level_of(dlds, edge->to));
  }
  return true;
}

static bool check_ancestor_levels(const Dlds *dlds, Violation *violation) {
  for (uint32_t a = 0; a < dlds->ancestors.count; a++) {
    const AncestorEdge *ancestor = &dlds->ancestors.items[a];
    if (level_of(dlds, ancestor->from) >= level_of(dlds, ancestor->to))
      return violate(violation, "ancestor-edges",
                     "%s runs from level %u to level %u\n"
                     "an ancestor edge runs up, away from the root",
                     mention_ancestor(violation, dlds, a).text, level_of(dlds, ancestor->from),
                     level_of(dlds, ancestor->to));
  }
  return true;
}

bool shape_check_simplicity(const Exits *exits, Violation *violation) {
  for (uint32_t place = 1; place < exits->dlds->edges.count; place++) {
    const DldsEdge *before = exit_at(exits, place - 1), *edge = exit_at(exits, place);
    if (before->from == edge->from && before->to == edge->to && before->colour == edge->colour)
      return violate(violation, "simplicity", "%s repeats the edge on line %u",
                     mention_edge(violation, exits->dlds, exits->edges[place]).text, before->line);
  }
  return true;
}

bool shape_check_levels(const Exits *exits, Violation *violation) {
  return check_acyclicity(exits, violation) && check_levels(exits->dlds, violation) &&
         check_ancestor_levels(exits->dlds, violation);
}
