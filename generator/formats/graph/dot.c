// A DOT graph as Graphviz draws it: an edge runs as its arrowheads say, and what is invisible is
// not there.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/dot/parse.h"
#include "formats/dot/source.h"
#include "formats/graph/source.h"
#include "logic/token.h"

typedef struct {
  size_t count;
  Excerpt first;
} Omitted;

typedef struct {
  const GraphSource *source;
  Agraph_t *parsed;
  Indices vertices; // by sequence number; NONE for an invisible node
  Omitted nodes, edges, loose_edges;
} Drawing;

bool graph_is_dot(const char *content) {
  static const char *const openings[] = {"strict", "graph", "digraph"};
  const char *at = dot_skip_blank(content);
  for (size_t i = 0; i < COUNT_OF(openings); i++) {
    size_t length = strlen(openings[i]);
    if (!strncasecmp(at, openings[i], length) && !isalnum((unsigned char)at[length]))
      return strchr(at, '{');
  }
  return false;
}

static const char *attribute(void *object, const char *name) {
  const char *value = agget(object, (char *)name);
  return value ? value : "";
}

static bool is_zero(const char *number) {
  return *number && !number[strspn(number, "0.")];
}

// A style is a list, as in "dashed, invis".
static bool has_invisible_style(void *object) {
  for (const char *at = attribute(object, "style"); *(at += strspn(at, ", \t\n"));) {
    size_t length = strcspn(at, ", \t\n");
    if ((length == strlen("invis") || length == strlen("invisible")) &&
        !strncmp(at, "invisible", length))
      return true;
    at += length;
  }
  return false;
}

static bool is_clear(void *object, const char *key) {
  const char *colour = attribute(object, key);
  return !strcasecmp(colour, "transparent") || !strcasecmp(colour, "invis") ||
         !strcasecmp(colour, "none") ||
         (*colour == '#' && strlen(colour) == strlen("#rrggbb00") && ends_with(colour, "00"));
}

static bool is_invisible_edge(Agedge_t *edge) {
  return has_invisible_style(edge) || is_clear(edge, "color");
}

static bool is_invisible_node(Agnode_t *node) {
  const char *shape = attribute(node, "shape");
  bool point = !strcmp(shape, "point");
  bool no_outline = !strcmp(shape, "none") || starts_with(shape, "plain") ||
                    is_clear(node, "color") || (point && is_zero(attribute(node, "width")));
  bool no_text = point || is_clear(node, "fontcolor") ||
                 (dot_place(node).labelled && !*skip_space(attribute(node, "label")));
  bool more = *attribute(node, "image") || *attribute(node, "xlabel") ||
              strstr(attribute(node, "style"), "filled");
  return has_invisible_style(node) || (no_outline && no_text && !more);
}

static GraphEdge as_drawn(const Drawing *drawing, Agedge_t *edge, uint32_t tail, uint32_t head) {
  const char *dir = attribute(edge, "dir");
  bool both = !strcmp(dir, "both"), back = !strcmp(dir, "back"), none = !strcmp(dir, "none");
  bool forward = !strcmp(dir, "forward") || (agisdirected(drawing->parsed) && !back && !none);
  bool at_head = (both || forward) && strcmp(attribute(edge, "arrowhead"), "none") != 0;
  bool at_tail = (both || back) && strcmp(attribute(edge, "arrowtail"), "none") != 0;
  if (at_head == at_tail || is_zero(attribute(edge, "arrowsize")))
    return (GraphEdge){tail, head, true};
  return at_head ? (GraphEdge){tail, head, false} : (GraphEdge){head, tail, false};
}

// Lines that meet in a node without size are drawn as one line, or as a fork.
static bool is_junction(const Drawing *drawing, Agnode_t *node) {
  if (strcmp(attribute(node, "shape"), "point") != 0 && !is_zero(attribute(node, "width")))
    return false;
  size_t lines = 0;
  for (Agedge_t *edge = agfstedge(drawing->parsed, node); edge;
       edge = agnxtedge(drawing->parsed, edge, node))
    lines += !is_invisible_edge(edge);
  return lines > 1;
}

static bool read_nodes(Drawing *drawing) {
  const GraphSource *source = drawing->source;
  for (Agnode_t *node = agfstnode(drawing->parsed); node; node = agnxtnode(drawing->parsed, node)) {
    const char *name = agnameof(node);
    while (drawing->vertices.count <= AGSEQ(node))
      PUSH(drawing->vertices, NONE);
    if (!is_invisible_node(node))
      drawing->vertices.items[AGSEQ(node)] = graph_vertex(source->graph, name, strlen(name));
    else if (is_junction(drawing, node))
      return SOURCE_FAIL(source, source->content + dot_place(node).offset,
                         "lines meet in the invisible point \"%s\", and may be meant as edges\n"
                         "  draw each edge from vertex to vertex",
                         excerpt(name).text);
    else if (!drawing->nodes.count++)
      drawing->nodes.first = excerpt(name);
  }
  return true;
}

static void omit_edge(Omitted *omitted, Agedge_t *edge) {
  if (omitted->count++)
    return;
  Text ends = {0};
  text_add(&ends, agnameof(agtail(edge)));
  text_format(&ends, " -- %s", agnameof(aghead(edge)));
  omitted->first = excerpt(ends.bytes);
  text_free(&ends);
}

static bool read_edges(Drawing *drawing) {
  const GraphSource *source = drawing->source;
  Agraph_t *parsed = drawing->parsed;
  for (Agnode_t *node = agfstnode(parsed); node; node = agnxtnode(parsed, node))
    for (Agedge_t *edge = agfstout(parsed, node); edge; edge = agnxtout(parsed, edge)) {
      uint32_t tail = drawing->vertices.items[AGSEQ(node)],
               head = drawing->vertices.items[AGSEQ(aghead(edge))];
      if (is_invisible_edge(edge))
        omit_edge(&drawing->edges, edge);
      else if (tail == NONE || head == NONE)
        omit_edge(&drawing->loose_edges, edge);
      else if (!graph_add_edge(source->graph, as_drawn(drawing, edge, tail, head), source->error))
        return FAIL_WITHIN(source->error, "%s: ", source->name);
    }
  return true;
}

static void warn(const GraphSource *source, const Omitted *omitted, const char *noun,
                 const char *why) {
  if (omitted->count == 1)
    text_format(source->warnings, "%s: the %s \"%s\" is left out, since it %s\n", source->name,
                noun, omitted->first.text, why);
  else if (omitted->count)
    text_format(source->warnings, "%s: the %s \"%s\" and %zu more are left out, since each %s\n",
                source->name, noun, omitted->first.text, omitted->count - 1, why);
}

bool graph_read_dot(const GraphSource *source) {
  Drawing drawing = {source, .parsed = dot_parse(source->name, source->content, source->error)};
  bool ok =
      drawing.parsed && read_nodes(&drawing) && (!drawing.vertices.count || read_edges(&drawing));
  source->graph->multiple = true;
  source->graph->directed |= ok && agisdirected(drawing.parsed);
  dot_release();
  free(drawing.vertices.items);
  warn(source, &drawing.nodes, "node", "is invisible");
  warn(source, &drawing.edges, "edge", "is invisible");
  warn(source, &drawing.loose_edges, "edge", "ends at an invisible node");
  return ok;
}
