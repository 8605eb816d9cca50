#include "dlds/paths.h"

#include <stdlib.h>

#include "base/bounds.h"

#define CONDITION "ancestor-backway-information"

typedef struct {
  uint32_t ancestor; // the one, plus 1, whose search this is of
  uint32_t edge;     // by which the search came
  uint32_t ways;     // 1, or 2 for more
} Visit;

// A search from one end of a path. A hypothesis may have thousands of edges of colour 0, and so may
// the tree above the lower end. So both ends search, and the one with less to do moves.
typedef struct {
  Exits exits; // of the DLDS, or of it with the edges turned round
  Visit *visits;
  Indices front, next;
  uint32_t step; // of the path, at which the front stands
  size_t cost;   // the edges that its next move takes
} Side;

typedef struct {
  const Dlds *dlds;
  Dlds turned;
  Side down, up; // set up at the first fork
  size_t work;
} Search;

static ExitRange onward(const Search *search, const Side *side, uint32_t a, uint32_t node) {
  uint32_t step = side->step - (side == &search->up);
  const Dlds *dlds = search->dlds;
  return exits_of_colour(&side->exits, node,
                         dlds->colours.items[dlds->ancestors.items[a].first_colour + step]);
}

static void price(const Search *search, Side *side, uint32_t a) {
  side->cost = 0;
  for (size_t i = 0; search->down.step < search->up.step && i < side->front.count; i++) {
    ExitRange range = onward(search, side, a, side->front.items[i]);
    side->cost += range.end - range.begin;
  }
}

static void move(Search *search, Side *side, uint32_t a) {
  side->next.count = 0;
  for (size_t i = 0; i < side->front.count; i++) {
    uint32_t node = side->front.items[i];
    ExitRange range = onward(search, side, a, node);
    for (uint32_t place = range.begin; place < range.end; place++) {
      uint32_t edge = side->exits.edges[place], to = side->exits.dlds->edges.items[edge].to;
      bool again = side->visits[to].ancestor == a + 1;
      side->visits[to] = (Visit){a + 1, edge, again ? 2 : side->visits[node].ways};
      if (!again)
        PUSH(side->next, to);
    }
  }
  Indices old = side->front;
  side->front = side->next;
  side->next = old;
  side->step = side == &search->up ? side->step - 1 : side->step + 1;
  search->work += side->cost;
  price(search, side, a);
}

static void set_up(Search *search) {
  const Dlds *dlds = search->dlds;
  search->turned.nodes = dlds->nodes;
  for (size_t e = 0; e < dlds->edges.count; e++) {
    DldsEdge edge = dlds->edges.items[e];
    PUSH(search->turned.edges, (DldsEdge){.from = edge.to, .to = edge.from, .colour = edge.colour});
  }
  search->up.exits = exits_build(&search->turned);
  search->up.visits = allocate(dlds->nodes.count, sizeof(Visit));
  search->down.visits = allocate(dlds->nodes.count, sizeof(Visit));
}

static void start(Side *side, uint32_t a, uint32_t node, uint32_t step) {
  side->front.count = 0;
  PUSH(side->front, node);
  side->visits[node] = (Visit){a + 1, NONE, 1};
  side->step = step;
}

// How many ways the path has, where 2 stands for more. If it is 1, `edges` gets that way.
static uint32_t count_ways(Search *search, uint32_t a, uint32_t *edges) {
  const Dlds *dlds = search->dlds;
  const AncestorEdge *ancestor = &dlds->ancestors.items[a];
  if (dlds->nodes.items[ancestor->to].level - dlds->nodes.items[ancestor->from].level !=
      ancestor->length)
    return 0;
  if (!search->up.visits)
    set_up(search);
  Side *down = &search->down, *up = &search->up;
  start(down, a, ancestor->to, 0);
  start(up, a, ancestor->from, ancestor->length);
  price(search, down, a);
  price(search, up, a);
  while (down->step < up->step)
    move(search, down->cost <= up->cost ? down : up, a);
  uint32_t ways = 0, meeting = NONE;
  for (size_t i = 0; ways < 2 && i < down->front.count; i++)
    if (up->visits[down->front.items[i]].ancestor == a + 1) {
      meeting = down->front.items[i];
      ways += down->visits[meeting].ways * up->visits[meeting].ways;
    }
  for (uint32_t step = down->step, node = meeting; ways == 1 && step--;)
    node = dlds->edges.items[edges[step] = down->visits[node].edge].from;
  for (uint32_t step = up->step, node = meeting; ways == 1 && step < ancestor->length; step++)
    node = dlds->edges.items[edges[step] = up->visits[node].edge].to;
  return ways;
}

static bool follow(Search *search, uint32_t a, uint32_t *edges, Violation *violation) {
  const Dlds *dlds = search->dlds;
  const Exits *exits = &search->down.exits;
  const AncestorEdge *ancestor = &dlds->ancestors.items[a];
  uint32_t node = ancestor->to;
  for (uint32_t i = 0; i < ancestor->length; i++) {
    uint32_t colour = dlds->colours.items[ancestor->first_colour + i];
    ExitRange range = exits_of_colour(exits, node, colour);
    bool fork = range.end - range.begin > 1;
    uint32_t ways = fork ? count_ways(search, a, edges) : range.end - range.begin;
    if (ways != 1)
      return violate(violation, CONDITION,
                     "%s cannot be followed\nat step %u, %s has %s outgoing edge of colour %u%s",
                     mention_ancestor(violation, dlds, a).text, i + 1,
                     mention_node(violation, dlds, node).text, fork ? "more than one" : "no",
                     colour,
                     !fork  ? ""
                     : ways ? ",\nand more than one way from there arrives at its lower end"
                            : ",\nand no way from there arrives at its lower end");
    if (fork)
      return true;
    edges[i] = exits->edges[range.begin];
    node = dlds->edges.items[edges[i]].to;
  }
  return node == ancestor->from ||
         violate(violation, CONDITION, "%s does not lead back to its lower end\nit arrives at %s",
                 mention_ancestor(violation, dlds, a).text,
                 mention_node(violation, dlds, node).text);
}

static void side_free(Side *side) {
  free(side->visits);
  free(side->front.items);
  free(side->next.items);
}

bool ancestor_paths_follow(const Exits *exits, uint32_t *edges, Violation *violation,
                           Error *error) {
  const Dlds *dlds = exits->dlds;
  Search search = {dlds, .down.exits = *exits};
  for (uint32_t a = 0; a < dlds->ancestors.count && search.work <= MAX_PATH_SEARCH; a++)
    if (!follow(&search, a, edges + dlds->ancestors.items[a].first_colour, violation))
      break;
  side_free(&search.down);
  side_free(&search.up);
  exits_free(&search.up.exits);
  free(search.turned.edges.items);
  return search.work <= MAX_PATH_SEARCH ||
         FAIL(error, STATUS_INPUT,
              "the ancestor paths fork so often that following them is past the limit of %d edges",
              MAX_PATH_SEARCH);
}
