// TSPLIB's .hcp: lines "KEY : VALUE", and then sections of numbers that end in -1.
#include <string.h>

#include "formats/graph/source.h"
#include "logic/token.h"

typedef struct {
  const GraphSource *source;
  const char *at;
  bool sized, adjacency, has_edges;
} Reader;

static bool take_key(const char **cursor, const char *key) {
  if (!take_keyword(cursor, key))
    return false;
  *cursor = skip_in_line(*cursor + (**cursor == ':'));
  return true;
}

bool graph_is_tsplib(const char *content) {
  for (const char *at = skip_space(content); *at; at = next_filled_line(at))
    if (take_keyword(&at, "EDGE_DATA_SECTION") || take_keyword(&at, "EDGE_DATA_FORMAT") ||
        take_keyword(&at, "EDGE_WEIGHT_TYPE") ||
        ((take_keyword(&at, "DIMENSION") || take_keyword(&at, "TYPE")) && *at == ':'))
      return true;
  return false;
}

static bool take_list_end(Reader *reader) {
  reader->at = skip_space(reader->at);
  return take_keyword(&reader->at, "-1");
}

static bool take_vertex(Reader *reader, uint32_t *vertex) {
  const char *start = reader->at;
  reader->at = skip_space(reader->at);
  return *reader->at ? source_take_vertex(reader->source, &reader->at, vertex)
                     : SOURCE_FAIL(reader->source, start - 1,
                                   "the file was cut short: its edges do not end in -1");
}

// A list of neighbours ends in -1 too. EOF shows as well as -1 that nothing is missing.
static bool read_section(Reader *reader, bool adjacency) {
  const GraphSource *source = reader->source;
  if (!reader->sized)
    return SOURCE_FAIL(source, reader->at, "DIMENSION has to come before the edges");
  while (!take_list_end(reader) && !take_keyword(&(const char *){reader->at}, "EOF")) {
    GraphEdge edge = {.both_ways = true};
    if (!take_vertex(reader, &edge.tail))
      return false;
    for (bool more = true; more && !(adjacency && take_list_end(reader)); more = adjacency) {
      if (!take_vertex(reader, &edge.head))
        return false;
      if (!graph_add_edge(source->graph, edge, source->error))
        return source_locate(source, reader->at);
    }
  }
  return true;
}

static bool read_dimension(Reader *reader) {
  const GraphSource *source = reader->source;
  uint64_t size;
  if (reader->sized || !take_count(&reader->at, &size))
    return SOURCE_FAIL(source, reader->at, "expected one DIMENSION, with the number of vertices");
  reader->sized = true;
  return graph_add_numbered(source->graph, size, 1, source->error) ||
         source_locate(source, reader->at);
}

static bool read_entry(Reader *reader) {
  const GraphSource *source = reader->source;
  const char **at = &reader->at;
  if (take_key(at, "NAME") || take_key(at, "COMMENT")) {
    *at += strcspn(*at, "\n");
    return true;
  }
  if (take_key(at, "TYPE"))
    return take_keyword(at, "HCP") ||
           SOURCE_FAIL(source, *at, "of TSPLIB's types, dlds reads HCP, and this is %s",
                       line_excerpt(*at).text);
  if (take_key(at, "DIMENSION"))
    return read_dimension(reader);
  if (take_key(at, "EDGE_DATA_FORMAT"))
    return (reader->adjacency = take_keyword(at, "ADJ_LIST")) || take_keyword(at, "EDGE_LIST") ||
           SOURCE_FAIL(source, *at, "EDGE_DATA_FORMAT is EDGE_LIST or ADJ_LIST");
  if (take_key(at, "EDGE_DATA_SECTION")) {
    reader->has_edges = true;
    return read_section(reader, reader->adjacency);
  }
  if (!take_key(at, "FIXED_EDGES_SECTION") && !take_key(at, "FIXED_EDGES"))
    return SOURCE_FAIL(source, *at, "expected a key of TSPLIB's HCP files, not \"%s\"",
                       line_excerpt(*at).text);
  text_format(source->warnings,
              "%s: the fixed edges are read as edges, which a tour need not use\n", source->name);
  return read_section(reader, false);
}

bool graph_read_tsplib(const GraphSource *source) {
  Reader reader = {source, .at = source->content};
  while (*(reader.at = skip_space(reader.at)) && !take_keyword(&reader.at, "EOF"))
    if (!read_entry(&reader))
      return false;
  if (*skip_space(reader.at))
    return SOURCE_FAIL(source, skip_space(reader.at), "text follows EOF; give one graph");
  return reader.has_edges || SOURCE_FAIL(source, reader.at - 1, "there is no EDGE_DATA_SECTION");
}
