// What the readers of graphs share.
#pragma once

#include "search/graph.h"

typedef struct {
  Graph *graph;
  const char *name;
  char *content; // UTF-8 in composed form; but for DOT, its comments are blank
  Text *warnings;
  Error *error;
} GraphSource;

// Puts the file, and the line of `at`, before the error. Returns false.
bool source_locate(const GraphSource *source, const char *at);
#define SOURCE_FAIL(source, at, ...)                                                               \
  (error_set((source)->error, STATUS_INPUT, __VA_ARGS__), source_locate(source, at), error_result())

// The line at `at`, for a message.
Excerpt line_excerpt(const char *at);

// The first character of the next line that is not blank, or the text's end.
const char *next_filled_line(const char *at);

// Moves past the white space within the line.
const char *skip_in_line(const char *at);

static inline bool at_line_end(const char *at) {
  return !*at || *at == '\n';
}

// Take a whole word, in either case, or a whole number, and the space after it within the line.
bool take_keyword(const char **cursor, const char *word);
bool take_count(const char **cursor, uint64_t *count);

// Takes a vertex of a format that numbers them from 1, or fails with the place.
bool source_take_vertex(const GraphSource *source, const char **cursor, uint32_t *vertex);

bool graph_is_dot(const char *content);
bool graph_is_dimacs(const char *content);
bool graph_is_tsplib(const char *content);
bool graph_is_graph6(const char *content);

bool graph_read_dot(const GraphSource *source);
bool graph_read_dimacs(const GraphSource *source);
bool graph_read_tsplib(const GraphSource *source);
bool graph_read_graph6(const GraphSource *source);
bool graph_read_edges(const GraphSource *source);
