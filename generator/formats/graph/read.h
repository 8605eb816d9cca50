// Graphs as they are drawn and published: DOT, graph6, DIMACS, TSPLIB and lists of edges.
#pragma once

#include "search/graph.h"

// Tells the format by the content, which is in any encoding, and is changed. The graph gets at
// least one vertex. `warnings` gets a line for each kind of thing that is left out.
bool graph_read(Graph *graph, const char *name, Text *content, Text *warnings, Error *error);
