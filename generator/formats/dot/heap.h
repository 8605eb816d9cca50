// A heap for each of cgraph's graphs, which is freed at once. That spares a third of the time of a
// large file. Only Graphviz 2 is given it; later versions take no allocator.
#pragma once

#include <cgraph.h>

void dot_use_heap(Agdisc_t *discipline);
