// Runs cgraph's parser within limits, and notes where it met each node. cgraph is not re-entrant,
// so there is one parsed graph at a time, and other threads wait for it.
#pragma once

#include <cgraph.h>

#include "base/error.h"
#include "base/memory.h"

// Where a node got its label or, if it has none, was first named.
typedef struct {
  uint32_t offset; // in the file, at or soon after that place
  uint32_t line;   // of that offset
  bool labelled;   // it has a label of its own
  uint32_t rank;   // greater for later places
} DotPlace;

// The file's one graph, or null. Call dot_release whatever the result, and never agclose.
Agraph_t *dot_parse(const char *path, const char *content, Error *error);
DotPlace dot_place(Agnode_t *node);

// As agnxtnode, or agfstnode for null. Those search a tree, and would take a fifth of the time.
Agnode_t *dot_next_node(Agnode_t *node);

void dot_release(void); // does nothing in a thread that holds no graph
