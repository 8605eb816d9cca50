// A small graph that is read has a tour along its own edges, or a derivation that is accepted.
#include <stdlib.h>

#include "formats/graph/read.h"
#include "fuzz.h"
#include "logic/verdict.h"
#include "search/hamilton.h"

enum { MOST_DECIDED = 7 };

static bool has_move(const Graph *graph, uint32_t from, uint32_t to) {
  for (size_t e = 0; e < graph->edges.count; e++) {
    GraphEdge edge = graph->edges.items[e];
    if ((edge.tail == from && edge.head == to) ||
        (edge.both_ways && edge.tail == to && edge.head == from))
      return true;
  }
  return false;
}

void fuzz(Text *text) {
  Graph graph = {0};
  Proof proof = {0};
  Indices tour = {0};
  Text warnings = {0};
  Error error;
  HamiltonOptions options = {.cycle = text->length % 2};
  if (graph_read(&graph, "input", text, &warnings, &error) && graph_size(&graph) <= MOST_DECIDED) {
    bool ok = hamilton_decide(&graph, options, &tour, &proof, &error);
    assert(ok);
    for (size_t i = 1; i < tour.count; i++)
      assert(has_move(&graph, tour.items[i - 1], tour.items[i]));
    if (!tour.count) {
      Verdict verdict;
      verdict_compute(&verdict, &proof);
      assert(verdict.accepted);
      verdict_free(&verdict);
    }
  }
  graph_free(&graph);
  proof_free(&proof);
  free(tour.items);
  text_free(&warnings);
}
