// Why a DLDS is not valid: the first of the paper's Definition 4 conditions that fails.
#pragma once

#include "dlds/dlds.h"

typedef struct {
  const char *condition; // its name, such as "simplicity"; null while all is well
  Text explanation;      // lines, without a final newline
  Indices nodes;         // those at fault
} Violation;             // starts as {0}

// Names the condition, and starts the explanation. Returns false.
__attribute__((format(printf, 3, 4))) bool violate(Violation *violation, const char *condition,
                                                   const char *format, ...);

// Words for an explanation. Each also puts the nodes that it names among those at fault.
typedef struct {
  char text[3 * sizeof(Excerpt) + 100];
} Mention;
Mention mention_node(Violation *violation, const Dlds *dlds, uint32_t node);
Mention mention_edge(Violation *violation, const Dlds *dlds, uint32_t edge);
Mention mention_ancestor(Violation *violation, const Dlds *dlds, uint32_t ancestor);

void violation_free(Violation *violation);
