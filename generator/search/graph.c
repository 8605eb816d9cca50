#include "search/graph.h"

#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"

static bool fail_vertices(Error *error) {
  return FAIL(error, STATUS_INPUT, "the graph is past the limit of %d vertices",
              MAX_GRAPH_VERTICES);
}

bool graph_add_edge(Graph *graph, GraphEdge edge, Error *error) {
  if (graph_size(graph) > MAX_GRAPH_VERTICES)
    return fail_vertices(error);
  if (graph->edges.count == MAX_GRAPH_EDGES)
    return FAIL(error, STATUS_INPUT, "the graph is past the limit of %d edges", MAX_GRAPH_EDGES);
  PUSH(graph->edges, edge);
  graph->directed |= !edge.both_ways;
  return true;
}

bool graph_add_numbered(Graph *graph, uint64_t count, uint32_t first, Error *error) {
  if (count > MAX_GRAPH_VERTICES)
    return fail_vertices(error);
  for (uint32_t v = 0; v < count; v++) {
    Decimal digits;
    const char *name = decimal(&digits, 0, first + v);
    graph_vertex(graph, name, strlen(name));
  }
  return true;
}

void graph_free(Graph *graph) {
  formulas_free(&graph->names);
  free(graph->edges.items);
}

// A cycle may not go back by the edge that it came by, which matters only with two vertices, and
// only a lone vertex has a use for its loop.
static void find_ends(Moves *moves, const Graph *graph) {
  size_t joining = 0;
  bool one_way = false;
  for (size_t e = 0; e < graph->edges.count; e++) {
    GraphEdge edge = graph->edges.items[e];
    moves->may_end[edge.tail] |= edge.head == 0;
    moves->may_end[edge.head] |= edge.tail == 0 && edge.both_ways;
    joining += edge.tail != edge.head;
    one_way |= edge.tail != edge.head && !edge.both_ways;
  }
  if (moves->size == 2 && (joining < 2 || !(graph->multiple || one_way)))
    moves->may_end[1] = false;
}

Moves moves_of(const Graph *graph, bool cycle) {
  uint32_t size = graph_size(graph);
  Moves moves = {size, cycle, !graph->directed, allocate((size_t)size + 2, sizeof(uint32_t)),
                 .may_end = allocate(size, sizeof(bool))};
  Indices *rows = allocate((size_t)size + 1, sizeof *rows), all = {0};
  for (size_t e = 0; e < graph->edges.count; e++) {
    GraphEdge edge = graph->edges.items[e];
    if (edge.tail != edge.head)
      PUSH(rows[edge.tail], edge.head);
    if (edge.tail != edge.head && edge.both_ways)
      PUSH(rows[edge.head], edge.tail);
  }
  for (uint32_t v = 0; v < (cycle ? 1 : size); v++)
    PUSH(rows[size], v);
  for (uint32_t row = 0; row <= size; row++) {
    indices_sort_unique(&rows[row]);
    for (size_t i = 0; i < rows[row].count; i++)
      PUSH(all, rows[row].items[i]);
    moves.first[row + 1] = (uint32_t)all.count;
    free(rows[row].items);
  }
  free(rows);
  moves.next = all.items;
  if (cycle)
    find_ends(&moves, graph);
  else
    memset(moves.may_end, true, size);
  return moves;
}

void moves_free(Moves *moves) {
  free(moves->first);
  free(moves->next);
  free(moves->may_end);
}
