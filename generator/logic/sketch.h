// A proof as its author drew it: named nodes, each with a formula and premises. It may be a tree or
// a DAG, and its inferences may be wrong. Readers and provers make one; messages point into it.
#pragma once

#include "base/decimal.h"
#include "logic/rule.h"

enum { MOST_LINE = (1 << 30) - 1 };

typedef struct {
  Formula formula;
  uint32_t name; // offset in `names`; several nodes may have one name
  uint32_t first_premise, premise_count;
  bool numbered : 1;  // `name` is the number that names it instead
  unsigned line : 30; // in the file; 0 if that is not known
  bool marked : 1;    // the author claims that this hypothesis is discharged
} SketchNode;

typedef struct {
  ARRAY(SketchNode) nodes;
  Indices premises;
  Text names;
  uint32_t root;
} Sketch; // starts as {0}

// Adds a node. Its premises may be nodes that are yet to be added.
uint32_t sketch_add(Sketch *sketch, const char *name, Formula formula, const uint32_t *premises,
                    size_t count);

// The same, for a node that is named by a number, which takes no room.
static inline uint32_t sketch_add_numbered(Sketch *sketch, uint32_t number, Formula formula,
                                           const uint32_t *premises, size_t count, size_t line) {
  PUSH(sketch->nodes, (SketchNode){formula, number, (uint32_t)sketch->premises.count,
                                   (uint32_t)count, true, line & MOST_LINE, false});
  for (size_t i = 0; i < count; i++)
    PUSH(sketch->premises, premises[i]);
  return (uint32_t)sketch->nodes.count - 1;
}

static inline const char *sketch_name_in(Decimal *room, const Sketch *sketch, uint32_t node) {
  const SketchNode *own = &sketch->nodes.items[node];
  return own->numbered ? decimal(room, 0, own->name) : sketch->names.bytes + own->name;
}

// It lasts until the end of the caller's block.
#define sketch_name(sketch, node) sketch_name_in(&(Decimal){{0}}, sketch, node)

static inline uint32_t sketch_line(const Sketch *sketch, uint32_t node) {
  return sketch->nodes.items[node].line;
}

static inline void sketch_set_line(Sketch *sketch, uint32_t node, size_t line) {
  sketch->nodes.items[node].line = line & MOST_LINE;
}

static inline uint32_t sketch_premise(const Sketch *sketch, uint32_t node, uint32_t i) {
  return sketch->premises.items[sketch->nodes.items[node].first_premise + i];
}

static inline Rule sketch_rule(const Sketch *sketch, const Formulas *formulas, uint32_t node) {
  const SketchNode *nodes = sketch->nodes.items;
  uint32_t count = nodes[node].premise_count;
  return rule_of(formulas, nodes[node].formula, count,
                 count > 0 ? nodes[sketch_premise(sketch, node, 0)].formula : NONE,
                 count > 1 ? nodes[sketch_premise(sketch, node, 1)].formula : NONE);
}

void sketch_free(Sketch *sketch);
