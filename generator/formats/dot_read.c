// Decides which way a DOT file's edges run, and which of them are discharge arrows. Either choice
// only yields a sketch, whose every inference is then checked like any other.
#include "formats/dot_read.h"

#include <assert.h>
#include <stdlib.h>

#include "formats/dot_graph.h"

// The graph as read in one direction.
typedef struct {
  const DotGraph *graph;
  const Formulas *formulas;
  bool reversed;
  uint32_t *first,
      *incoming;   // node n has the edges incoming[first[n]] to incoming[first[n + 1] - 1]
  uint32_t *uses;  // by node: its edges to conclusions, discharge arrows aside
  bool *discharge; // by edge
  bool *marked;    // by node: a discharge arrow starts here
  size_t doubts;   // ill-formed nodes, and derived nodes in brackets
  Indices conclusions;
} View;

typedef struct {
  uint32_t count, apart; // edges from premises, and how many of them are set apart
  Rule rule;
} Inference;

static uint32_t premise_end(const View *view, uint32_t edge) {
  return view->reversed ? view->graph->edges.items[edge].head : view->graph->edges.items[edge].tail;
}

static uint32_t conclusion_end(const View *view, uint32_t edge) {
  return view->reversed ? view->graph->edges.items[edge].tail : view->graph->edges.items[edge].head;
}

static Formula formula_at(const View *view, uint32_t node) {
  return view->graph->nodes.items[node].label.formula;
}

static Inference inference_at(const View *view, uint32_t node) {
  Inference inference = {0};
  Formula premises[2] = {NONE, NONE};
  for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++) {
    uint32_t edge = view->incoming[i];
    if (view->discharge[edge])
      continue;
    if (inference.count < 2)
      premises[inference.count] = formula_at(view, premise_end(view, edge));
    inference.count++;
    inference.apart += view->graph->edges.items[edge].apart;
  }
  inference.rule =
      rule_of(view->formulas, formula_at(view, node), inference.count, premises[0], premises[1]);
  return inference;
}

static void index_edges(View *view) {
  size_t nodes = view->graph->nodes.count, edges = view->graph->edges.count;
  view->first = allocate(nodes + 2, sizeof *view->first);
  view->incoming = allocate(edges, sizeof *view->incoming);
  view->uses = allocate(nodes, sizeof *view->uses);
  view->discharge = allocate(edges, sizeof *view->discharge);
  view->marked = allocate(nodes, sizeof *view->marked);
  for (uint32_t edge = 0; edge < edges; edge++) {
    view->first[conclusion_end(view, edge) + 2]++;
    view->uses[premise_end(view, edge)]++;
  }
  for (size_t node = 2; node < nodes + 2; node++)
    view->first[node] += view->first[node - 1];
  for (uint32_t edge = 0; edge < edges; edge++)
    view->incoming[view->first[conclusion_end(view, edge) + 1]++] = edge;
}

static void take_as_discharge(View *view, uint32_t edge, uint32_t hypothesis) {
  view->discharge[edge] = view->marked[hypothesis] = true;
  view->uses[premise_end(view, edge)]--;
}

// Arrows that run against the inferences make a hypothesis A look as if it followed from A ⊃ B.
static void find_backward_arrows(View *view, uint32_t node) {
  Inference inference = inference_at(view, node);
  if (inference.rule != RULE_ILL_FORMED || inference.apart < inference.count || !view->uses[node])
    return;
  for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++) {
    uint32_t intro = premise_end(view, view->incoming[i]);
    if (formula_antecedent(view->formulas, formula_at(view, intro)) != formula_at(view, node) ||
        view->first[intro] == view->first[intro + 1])
      return;
  }
  for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++)
    take_as_discharge(view, view->incoming[i], node);
}

// An arrow is set apart, and starts at a hypothesis that some other edge puts to use.
static bool may_be_arrow(const View *view, const bool *leaf, uint32_t edge) {
  uint32_t start = premise_end(view, edge);
  return view->graph->edges.items[edge].apart && leaf[start] && view->uses[start] > 1;
}

// Arrows that run with the inferences look like surplus premises of a ⊃I. Only a node that is left
// with one premise, and is no repetition, has any.
static void find_forward_arrows(View *view, const bool *leaf, uint32_t node) {
  Inference inference = inference_at(view, node);
  Formula consequent = formula_consequent(view->formulas, formula_at(view, node));
  if (inference.rule != RULE_ILL_FORMED || !inference.apart)
    return;
  uint32_t certain = 0, premise = NONE;
  for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++) {
    uint32_t edge = view->incoming[i];
    bool firm = !may_be_arrow(view, leaf, edge);
    if (view->discharge[edge])
      continue;
    if (firm || (!certain && formula_at(view, premise_end(view, edge)) == consequent))
      premise = edge;
    certain += firm;
  }
  if (certain > 1 || premise == NONE ||
      formula_at(view, premise_end(view, premise)) == formula_at(view, node))
    return;
  for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++) {
    uint32_t edge = view->incoming[i];
    if (edge != premise && !view->discharge[edge] && may_be_arrow(view, leaf, edge))
      take_as_discharge(view, edge, premise_end(view, edge));
  }
}

static View view_graph(const DotGraph *graph, const Formulas *formulas, bool reversed) {
  View view = {.graph = graph, .formulas = formulas, .reversed = reversed};
  index_edges(&view);
  bool *leaf = allocate(graph->nodes.count, sizeof *leaf);
  for (uint32_t node = 0; node < graph->nodes.count; node++) {
    find_backward_arrows(&view, node);
    leaf[node] = view.marked[node] || view.first[node] == view.first[node + 1];
  }
  for (uint32_t node = 0; node < graph->nodes.count; node++)
    find_forward_arrows(&view, leaf, node);
  free(leaf);
  for (uint32_t node = 0; node < graph->nodes.count; node++) {
    Inference inference = inference_at(&view, node);
    view.doubts += inference.rule == RULE_ILL_FORMED;
    view.doubts += inference.count && graph->nodes.items[node].label.marked ? 2 : 0;
    if (!view.uses[node])
      PUSH(view.conclusions, node);
  }
  return view;
}

static void view_free(View *view) {
  free(view->first);
  free(view->incoming);
  free(view->uses);
  free(view->discharge);
  free(view->marked);
  free(view->conclusions.items);
}

// Premise to conclusion, unless the other direction makes more sense.
static View choose_view(const DotGraph *graph, const Formulas *formulas, Text *warnings) {
  View forward = view_graph(graph, formulas, false);
  bool rooted = forward.conclusions.count == 1;
  if (rooted && !forward.doubts)
    return forward;
  View backward = view_graph(graph, formulas, true);
  bool better = rooted ? backward.conclusions.count == 1 && backward.doubts < forward.doubts
                       : backward.doubts <= forward.doubts &&
                             backward.conclusions.count < forward.conclusions.count;
  if (better && rooted)
    text_format(warnings,
                "%s: the edges are read from conclusion to premise, since the other way "
                "has more wrong inferences; the conclusion is then node %s\n",
                graph->path, excerpt(dot_node_name(graph, backward.conclusions.items[0])).text);
  view_free(better ? &forward : &backward);
  return better ? backward : forward;
}

// A node on a cycle, or NONE. Takes away nodes that nothing uses until none is left.
static uint32_t find_cycle(View *view) {
  Indices unused = {0};
  for (size_t i = 0; i < view->conclusions.count; i++)
    PUSH(unused, view->conclusions.items[i]);
  while (unused.count) {
    uint32_t node = unused.items[--unused.count];
    for (uint32_t i = view->first[node]; i < view->first[node + 1]; i++)
      if (!view->discharge[view->incoming[i]] &&
          !--view->uses[premise_end(view, view->incoming[i])])
        PUSH(unused, premise_end(view, view->incoming[i]));
  }
  free(unused.items);
  uint32_t *user = allocate_indices(view->graph->nodes.count), node = NONE;
  for (uint32_t edge = 0; edge < view->graph->edges.count; edge++)
    if (!view->discharge[edge] && view->uses[conclusion_end(view, edge)])
      user[node = premise_end(view, edge)] = conclusion_end(view, edge);
  for (size_t i = 0; node != NONE && i < view->graph->nodes.count; i++)
    node = user[node];
  free(user);
  return node;
}

static bool check_shape(View *view, Error *error) {
  const DotGraph *graph = view->graph;
  uint32_t node = find_cycle(view);
  if (node != NONE)
    return FAIL(error, STATUS_INPUT, "%s:%zu: node %s lies on a cycle: it is a premise of itself",
                graph->path, dot_node_line(graph, node), excerpt(dot_node_name(graph, node)).text);
  if (view->conclusions.count < 2)
    return true;
  const uint32_t *ends = view->conclusions.items;
  return FAIL(error, STATUS_INPUT,
              "%s:%zu: a proof has one conclusion, but this graph has %zu conclusions\n"
              "  neither node %s (%s) nor node %s (%s) is a premise of anything",
              graph->path, dot_node_line(graph, ends[1]), view->conclusions.count,
              excerpt(dot_node_name(graph, ends[0])).text,
              formula_excerpt(view->formulas, formula_at(view, ends[0])).text,
              excerpt(dot_node_name(graph, ends[1])).text,
              formula_excerpt(view->formulas, formula_at(view, ends[1])).text);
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
    sketch->nodes.items[node].marked =
        !premises.count && (view->marked[node] || view->graph->nodes.items[node].label.marked);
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
static void order_columns(Proof *proof, const DotGraph *graph) {
  uint64_t *keys = allocate(graph->nodes.count, sizeof *keys);
  for (size_t node = 0; node < graph->nodes.count; node++)
    keys[node] = (uint64_t)graph->nodes.items[node].offset << 32 | node;
  qsort(keys, graph->nodes.count, sizeof *keys, compare_keys);
  for (size_t i = 0; i < graph->nodes.count; i++)
    proof_add_column(proof, graph->nodes.items[(uint32_t)keys[i]].label.formula);
  free(keys);
}

bool dot_read(Proof *proof, const char *path, const char *content, Text *warnings, Error *error) {
  DotGraph graph = {.path = path, .content = content};
  bool ok = dot_graph_read(&graph, &proof->formulas, error);
  if (ok) {
    View view = choose_view(&graph, &proof->formulas, warnings);
    ok = check_shape(&view, error);
    if (ok) {
      fill_sketch(&proof->sketch, &view);
      order_columns(proof, &graph);
    }
    view_free(&view);
  }
  dot_graph_free(&graph);
  return ok && (proof_finish(proof, error) || FAIL_WITHIN(error, "%s: ", path));
}
