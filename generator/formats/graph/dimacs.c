// DIMACS: "p edge N M", and then M lines "e U V". "a U V" is an arc, PACE leaves the e out, and "c"
// starts a comment.
#include <inttypes.h>
#include <string.h>

#include "formats/graph/source.h"
#include "logic/token.h"

typedef struct {
  const GraphSource *source;
  const char *problem; // the p line, once it is met
  uint64_t stated, edges;
  bool weighted;
} Reader;

// What follows the p: a word, and two numbers.
static bool take_problem(const char **cursor, uint64_t *vertices, uint64_t *edges) {
  *cursor = skip_in_line(*cursor + strcspn(*cursor, " \t\n"));
  return take_count(cursor, vertices) && take_count(cursor, edges);
}

bool graph_is_dimacs(const char *content) {
  bool edges = false, others = false;
  for (const char *at = skip_space(content); *at; at = next_filled_line(at)) {
    uint64_t number;
    if (take_keyword(&at, "p")) {
      if (take_problem(&at, &number, &number))
        return true;
      others = true;
    } else if (take_keyword(&at, "e") && take_count(&at, &number) && take_count(&at, &number)) {
      edges = true;
    } else {
      others |= *at != 'c';
    }
  }
  return edges && !others;
}

static bool read_problem(Reader *reader, const char *line, const char *at) {
  const GraphSource *source = reader->source;
  uint64_t vertices;
  if (reader->problem)
    return SOURCE_FAIL(source, line, "a second graph starts here; give one");
  if (take_keyword(&at, "cnf") || take_keyword(&at, "wcnf"))
    return SOURCE_FAIL(source, line, "this is a SAT problem, not a graph");
  reader->problem = line;
  if (!take_problem(&at, &vertices, &reader->stated) || !at_line_end(at))
    return SOURCE_FAIL(source, line, "expected \"p edge VERTICES EDGES\", not \"%s\"",
                       line_excerpt(line).text);
  return graph_add_numbered(source->graph, vertices, 1, source->error) ||
         source_locate(source, line);
}

static bool read_line(Reader *reader, const char *line) {
  const GraphSource *source = reader->source;
  const char *at = line;
  if (*at == 'c' || *at == 'C')
    return true;
  if (take_keyword(&at, "p"))
    return read_problem(reader, line, at);
  if (!reader->problem)
    return SOURCE_FAIL(source, line, "in DIMACS, a line \"p edge VERTICES EDGES\" comes first");
  if (take_keyword(&at, "n")) {
    reader->weighted = true;
    return true;
  }
  GraphEdge edge = {.both_ways = !take_keyword(&at, "a")};
  if (edge.both_ways)
    take_keyword(&at, "e");
  if (!source_take_vertex(source, &at, &edge.tail) || !source_take_vertex(source, &at, &edge.head))
    return false;
  const char *end = skip_in_line(at + strspn(at, "0123456789.+-"));
  if (!at_line_end(end))
    return SOURCE_FAIL(source, at, "expected the line's end, or a weight, not \"%s\"",
                       line_excerpt(at).text);
  reader->weighted |= end > at;
  reader->edges++;
  return graph_add_edge(source->graph, edge, source->error) || source_locate(source, line);
}

bool graph_read_dimacs(const GraphSource *source) {
  Reader reader = {.source = source};
  for (const char *at = skip_space(source->content); *at; at = next_filled_line(at))
    if (!read_line(&reader, at))
      return false;
  if (reader.edges < reader.stated)
    return SOURCE_FAIL(source, reader.problem,
                       "this line promises %" PRIu64 " edges, but the file has %" PRIu64
                       "\n  it may have been cut short; if not, correct the line",
                       reader.stated, reader.edges);
  if (reader.edges > reader.stated)
    text_format(source->warnings,
                "%s: the p line promises %" PRIu64 " edges; all the file's %" PRIu64 " are read\n",
                source->name, reader.stated, reader.edges);
  if (reader.weighted)
    text_format(source->warnings, "%s: the weights are left out\n", source->name);
  return true;
}
