#include "formats/graph/read.h"

#include "base/encoding.h"
#include "formats/graph/source.h"
#include "formats/lookalike.h"
#include "logic/comment.h"

static bool read_format(const GraphSource *source) {
  if (graph_is_dot(source->content))
    return graph_read_dot(source);
  comments_blank(source->content, COMMENT_USUAL | COMMENT_NOT_IN_QUOTES);
  return graph_is_tsplib(source->content)   ? graph_read_tsplib(source)
         : graph_is_dimacs(source->content) ? graph_read_dimacs(source)
         : graph_is_graph6(source->content) ? graph_read_graph6(source)
                                            : graph_read_edges(source);
}

bool graph_read(Graph *graph, const char *name, Text *content, Text *warnings, Error *error) {
  if (!encoding_normalise(content, name, error))
    return false;
  text_compose(content);
  if (!read_format(&(GraphSource){graph, name, content->bytes, warnings, error}))
    return false;
  lookalikes_warn(warnings, name, &graph->names, 0);
  return graph_size(graph) || FAIL(error, STATUS_INPUT, "%s:1: the graph has no vertex", name);
}
