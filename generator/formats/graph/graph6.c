// McKay's graph6, and its relatives sparse6, after ':', and digraph6, after '&'. Each character
// holds six bits. The number of vertices comes first.
#include <inttypes.h>
#include <string.h>

#include "formats/graph/source.h"
#include "logic/token.h"

enum { BIAS = 63, LONG_SIZE = 126 - BIAS, BITS = 6 };

typedef struct {
  const char *bytes;
  uint64_t at, end; // in bits
} Bits;

static const char *skip_header(const char *at) {
  static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
  at = skip_space(at);
  for (size_t i = 0; i < COUNT_OF(headers); i++)
    if (starts_with(at, headers[i]))
      return skip_space(at + strlen(headers[i]));
  return at;
}

static size_t code_length(const char *at) {
  size_t length = 0;
  while (at[length] >= BIAS && at[length] <= BIAS + LONG_SIZE)
    length++;
  return length;
}

static bool is_code_line(const char *at) {
  at += *at == ':' || *at == '&';
  return code_length(at) && at_line_end(skip_in_line(at + code_length(at)));
}

// One word above lines of another kind is a title.
bool graph_is_graph6(const char *content) {
  const char *at = skip_header(content), *next = next_filled_line(at);
  return at != skip_space(content) || (is_code_line(at) && (!*next || is_code_line(next)));
}

// Zeros follow the end.
static uint64_t take(Bits *bits, unsigned count) {
  uint64_t value = 0;
  for (; count--; bits->at++)
    value =
        value << 1 | (bits->at < bits->end &&
                      (bits->bytes[bits->at / BITS] - BIAS) >> (BITS - 1 - bits->at % BITS) & 1);
  return value;
}

static uint64_t take_size(Bits *bits) {
  uint64_t size = take(bits, BITS);
  if (size < LONG_SIZE)
    return size;
  size = take(bits, BITS);
  return size < LONG_SIZE ? size << 2 * BITS | take(bits, 2 * BITS) : take(bits, 6 * BITS);
}

// graph6 has the upper triangle of the matrix by columns, and digraph6 all of it by rows.
static bool read_matrix(Graph *graph, Bits *bits, Error *error) {
  uint64_t size = graph_size(graph),
           entries = graph->directed ? size * size : size * (size - 1) / 2;
  uint64_t due = (bits->at + entries + BITS - 1) / BITS;
  if (due != bits->end / BITS)
    return FAIL(error, STATUS_INPUT,
                "as %sgraph6, this word has %" PRIu64 " vertices, which take %" PRIu64
                " characters, not %" PRIu64,
                graph->directed ? "di" : "", size, due, bits->end / BITS);
  for (uint32_t u = 0; u < size; u++)
    for (uint32_t v = 0; v < (graph->directed ? size : u); v++)
      if (take(bits, 1) && !graph_add_edge(graph, (GraphEdge){u, v, !graph->directed}, error))
        return false;
  return !take(bits, BITS) ||
         FAIL(error, STATUS_INPUT, "as graph6, this word has bits past its last edge");
}

// Pairs of a bit, which moves on by one vertex, and a vertex to move on to or to join.
static bool read_sparse(Graph *graph, Bits *bits, Error *error) {
  uint32_t size = graph_size(graph);
  unsigned width = 0;
  while (1u << width < size)
    width++;
  graph->multiple = true;
  for (uint32_t v = 0; bits->at + 1 + width <= bits->end;) {
    v += (uint32_t)take(bits, 1);
    uint32_t u = (uint32_t)take(bits, width);
    if (u >= size || v >= size)
      break;
    if (u > v)
      v = u;
    else if (!graph_add_edge(graph, (GraphEdge){u, v, true}, error))
      return false;
  }
  return bits->end - bits->at < BITS ||
         FAIL(error, STATUS_INPUT, "as sparse6, this word goes on past its last vertex");
}

bool graph_read_graph6(const GraphSource *source) {
  const char *at = skip_header(source->content), *next = next_filled_line(at);
  if (!is_code_line(at))
    return SOURCE_FAIL(source, at, "expected a graph6 word, not \"%s\"", line_excerpt(at).text);
  if (*next)
    return SOURCE_FAIL(source, next,
                       "in graph6 each line is a graph, and dlds takes one\n"
                       "  pick a line, as in: sed -n 1p FILE | dlds example non-hamiltonian -");
  bool sparse = *at == ':';
  source->graph->directed = *at == '&';
  at += sparse || source->graph->directed;
  Bits bits = {at, 0, BITS * code_length(at)};
  uint64_t size = take_size(&bits);
  if (bits.at > bits.end)
    return SOURCE_FAIL(source, at, "as graph6, this word is cut short");
  return (graph_add_numbered(source->graph, size, 0, source->error) &&
          (sparse ? read_sparse : read_matrix)(source->graph, &bits, source->error)) ||
         source_locate(source, at);
}
