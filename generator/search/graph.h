// A graph whose edges may have a direction. Vertices are numbered from 0, in order of appearance.
#pragma once

#include "logic/formula.h"

enum { MAX_GRAPH_VERTICES = 1000000, MAX_GRAPH_EDGES = 10000000 };

typedef struct {
  uint32_t tail, head;
  bool both_ways;
} GraphEdge;

typedef struct {
  Formulas names; // vertex v has the name of atom v, which may be any text
  ARRAY(GraphEdge) edges;
  bool directed; // some edge runs one way, or the file is of a kind for those
  bool multiple; // an edge that is given twice is two edges
} Graph;         // starts as {0}

// The vertex of that name, which is added if it is new.
static inline uint32_t graph_vertex(Graph *graph, const char *name, size_t length) {
  return formula_atom(&graph->names, name, length);
}

static inline uint32_t graph_size(const Graph *graph) {
  return (uint32_t)graph->names.entries.count;
}

static inline const char *graph_name(const Graph *graph, uint32_t vertex) {
  return formula_name(&graph->names, vertex);
}

// Fails past MAX_GRAPH_EDGES and MAX_GRAPH_VERTICES.
bool graph_add_edge(Graph *graph, GraphEdge edge, Error *error);

// Adds `count` vertices to an empty graph, named by the numbers from `first` on.
bool graph_add_numbered(Graph *graph, uint64_t count, uint32_t first, Error *error);

void graph_free(Graph *graph);

// Where a Hamiltonian path, or a cycle from vertex 0, may go. Row v has the successors of vertex v,
// in order and without repeats or loops. Row `size` has the vertices that may come first.
typedef struct {
  uint32_t size;
  bool cycle;
  bool reversible; // every edge runs both ways
  uint32_t *first; // row r is next[first[r]] to next[first[r + 1] - 1]
  uint32_t *next;
  bool *may_end; // by vertex
} Moves;

Moves moves_of(const Graph *graph, bool cycle);
void moves_free(Moves *moves);
