#include "formats/dot/read.h"

#include <assert.h>
#include <stdlib.h>

#include "formats/dot/cycles.h"
#include "formats/dot/direction.h"
#include "formats/dot/remarks.h"
#include "logic/formula_parse.h"

// A node on a cycle of inferences, or NONE. `apart` tells whether an edge on a cycle is set apart.
static uint32_t find_cycle(const View *view, bool *apart) {
  bool *cyclic = dot_cyclic_edges(view->graph, view->discharge);
  uint32_t node = NONE;
  for (uint32_t edge = 0; edge < view->graph->edges.count; edge++) {
    node = node == NONE && cyclic[edge] ? premise_end(view, edge) : node;
    *apart |= cyclic[edge] && view->graph->edges.items[edge].apart;
  }
  free(cyclic);
  return node;
}

// Whether the node's name is its formula.
static bool names_itself(const View *view, uint32_t node) {
  Formula formula;
  return formula_parse(view->graph->labels.formulas, dot_node_name(view->graph, node), &formula,
                       &(Error){0}) &&
         formula == formula_at(view, node);
}

static bool check_shape(const View *view, Error *error) {
  const DotGraph *graph = view->graph;
  bool apart = false;
  uint32_t node = find_cycle(view, &apart);
  if (node != NONE)
    return FAIL(error, STATUS_INPUT, "%s:%zu: node %s lies on a cycle: it is a premise of itself%s",
                graph->path, dot_node_line(graph, node), excerpt(dot_node_name(graph, node)).text,
                apart ? "\n  if the edges that look different are ancestor edges, this is a DLDS "
                        "drawn in DOT; write it as XML"
                : names_itself(view, node)
                    ? "\n  nodes with one name are one node; to repeat a formula, give each a name "
                      "and a label, as in a2 [label=\"A\"]"
                    : "");
  if (view->conclusions.count < 2)
    return true;
  const uint32_t *ends = view->conclusions.items;
  return FAIL(error, STATUS_INPUT,
              "%s:%zu: a proof has one conclusion, but this graph has %zu conclusions\n"
              "  neither node %s (%s) nor node %s (%s) is a premise of anything%s",
              graph->path, dot_node_line(graph, ends[1]), view->conclusions.count,
              excerpt(dot_node_name(graph, ends[0])).text,
              formula_excerpt(graph->labels.formulas, formula_at(view, ends[0])).text,
              excerpt(dot_node_name(graph, ends[1])).text,
              formula_excerpt(graph->labels.formulas, formula_at(view, ends[1])).text,
              graph->directed
                  ? ""
                  : "\n  in an undirected graph, write every premise on the same side of --");
}

static void fill_sketch(Sketch *sketch, const View *view) {
  Indices premises = {0};
  for (uint32_t node = 0; node < view->graph->nodes.count; node++) {
    premises.count = 0;
    for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++)
      if (!view->discharge[view->incoming[i]])
        PUSH(premises, premise_end(view, view->incoming[i]));
    sketch_add(sketch, dot_node_name(view->graph, node), formula_at(view, node), premises.items,
               premises.count);
    sketch_set_line(sketch, node, view->graph->nodes.items[node].line);
    sketch->nodes.items[node].marked =
        !premises.count && (view->marked[node] || is_bracketed(view, node));
  }
  free(premises.items);
  assert(view->conclusions.count == 1);
  sketch->root = view->conclusions.items[0];
}

static int compare_keys(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

// In the order of the labels, which is not that of the nodes if edges name nodes first.
static void order_columns(Proof *proof, const View *view) {
  const DotGraph *graph = view->graph;
  uint64_t *keys = allocate(graph->nodes.count, sizeof *keys);
  for (size_t node = 0; node < graph->nodes.count; node++)
    keys[node] = (uint64_t)graph->nodes.items[node].rank << 32 | node;
  qsort(keys, graph->nodes.count, sizeof *keys, compare_keys);
  for (size_t i = 0; i < graph->nodes.count; i++)
    if (!is_unused(view, (uint32_t)keys[i]))
      proof_add_column(proof, formula_at(view, (uint32_t)keys[i]));
  free(keys);
}

static void warn_of_edges(const View *view, Text *warnings) {
  const DotGraph *graph = view->graph;
  if (graph->invisible_edges)
    text_format(warnings, "%s: invisible edges are not read as inferences; there are %zu\n",
                graph->path, graph->invisible_edges);
  if (!view->misdirected.count)
    return;
  uint32_t start = premise_end(view, view->misdirected.items[0]);
  uint32_t end = conclusion_end(view, view->misdirected.items[0]);
  text_format(warnings,
              "%s: the edge from node %s to node %s is read as a discharge arrow, though that ⊃I "
              "does not discharge %s",
              graph->path, excerpt(dot_node_name(graph, start)).text,
              excerpt(dot_node_name(graph, end)).text,
              formula_excerpt(graph->labels.formulas, formula_at(view, start)).text);
  if (view->misdirected.count > 1)
    text_format(warnings, "; there are %zu such edges", view->misdirected.count);
  text_add(warnings, "\n");
}

static bool any_apart(const DotGraph *graph) {
  for (size_t edge = 0; edge < graph->edges.count; edge++)
    if (graph->edges.items[edge].apart)
      return true;
  return false;
}

bool dot_read(Proof *proof, const char *path, const char *content, Text *warnings, Error *error) {
  return dot_read_hinted(proof, path, content, (ReadHints){0}, warnings, error);
}

bool dot_read_hinted(Proof *proof, const char *path, const char *content, ReadHints hints,
                     Text *warnings, Error *error) {
  DotGraph graph = {.path = path, .content = content, .hints = hints};
  bool ok = dot_graph_read(&graph, &proof->formulas, error);
  if (ok) {
    bool *cyclic = any_apart(&graph) ? dot_cyclic_edges(&graph, NULL) : NULL;
    View view;
    ok = direction_choose(&view, &graph, cyclic, warnings, error) && check_shape(&view, error);
    if (ok) {
      fill_sketch(&proof->sketch, &view);
      order_columns(proof, &view);
      warn_of_edges(&view, warnings);
      ok = remarks_check(&graph, &proof->sketch, warnings, error);
    }
    view_free(&view);
    free(cyclic);
  }
  dot_graph_free(&graph);
  return ok && (proof_finish(proof, error) || FAIL_WITHIN(error, "%s: ", path));
}
