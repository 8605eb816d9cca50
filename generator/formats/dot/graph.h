// What a DOT file says, as read by cgraph: labelled nodes, and arrows of some look.
#pragma once

#include "formats/dot/label.h"
#include "formats/hints.h"

#define DOT_LAST_LINE_ADVICE                                                                       \
  "  if the label's last line is part of the formula, break the line after the arrow; if it "      \
  "names the rule, write it as in (⊃E)"

typedef struct {
  Label label;
  uint32_t name; // offset in `names`
  uint32_t line; // on which its label ends
  uint32_t rank; // greater where the label comes later
} DotNode;

typedef struct {
  uint32_t tail, head; // as drawn: dir=back swaps them
  bool apart;          // its colour, style or comment sets it apart from the ordinary edges
  bool stated;         // it has dir=forward or dir=back
} DotEdge;

typedef struct {
  const char *path, *content;
  ReadHints hints;
  ARRAY(DotNode) nodes;
  ARRAY(DotEdge) edges;
  Text names;
  LabelReader labels;
  bool *word_is_atom; // by word of `labels`: the proof has an atom of that name
  bool directed;
  size_t invisible_edges; // these only steer the layout, and are not in `edges`
} DotGraph;

// Fills a graph that has only `path`, `content`, which is UTF-8, and `hints`.
bool dot_graph_read(DotGraph *graph, Formulas *formulas, Error *error);
void dot_graph_find_atoms(DotGraph *graph); // sets `word_is_atom`
void dot_graph_free(DotGraph *graph);

static inline const char *dot_node_name(const DotGraph *graph, uint32_t node) {
  return graph->names.bytes + graph->nodes.items[node].name;
}

size_t dot_node_line(const DotGraph *graph, uint32_t node);
