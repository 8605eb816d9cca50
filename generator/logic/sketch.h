// A proof as its author drew it: named nodes, each with a formula and premises. It may be a tree or
// a DAG, and its inferences may be wrong. Readers and provers make one; messages point into it.
#pragma once

#include "logic/rule.h"

typedef struct {
  Formula formula;
  uint32_t name; // offset in `names`; several nodes may have one name
  uint32_t first_premise, premise_count;
  unsigned line : 31; // in the file; 0 if that is not known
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

// The same, for a name of `length` bytes that need not end in a zero.
uint32_t sketch_add_cut(Sketch *sketch, const char *name, size_t length, Formula formula,
                        const uint32_t *premises, size_t count);

static inline const char *sketch_name(const Sketch *sketch, uint32_t node) {
  return sketch->names.bytes + sketch->nodes.items[node].name;
}

static inline uint32_t sketch_line(const Sketch *sketch, uint32_t node) {
  return sketch->nodes.items[node].line;
}

static inline void sketch_set_line(Sketch *sketch, uint32_t node, size_t line) {
  sketch->nodes.items[node].line = line & INT32_MAX;
}

static inline uint32_t sketch_premise(const Sketch *sketch, uint32_t node, uint32_t i) {
  return sketch->premises.items[sketch->nodes.items[node].first_premise + i];
}

Rule sketch_rule(const Sketch *sketch, const Formulas *formulas, uint32_t node);
void sketch_free(Sketch *sketch);
