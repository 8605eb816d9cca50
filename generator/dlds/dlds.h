// A Dag-Like Derivability Structure: the paper's Definition 2, as a file states it.
//
// *Deduction edges* run from premise to conclusion, and have a colour. An *ancestor edge* runs from
// a lower node up to a higher one; its *path* lists the colours to follow from the higher end down
// to the lower. A *top node* has no incoming deduction edge, or is marked as a hypothesis.
//
// Routes start at top nodes and walk down with a *residual* path, which starts empty:
//
//   not empty                      take the edge whose colour is its head, and drop the head
//   empty, at the root             the route ends
//   empty, ancestor edges end here go on once for each, with its path as the residual
//   empty otherwise                go on along every edge of colour 0
//
// Of several edges of its head's colour, a residual takes the one that leads to its path's lower
// end. A top node also starts a route on each edge of colour 0 that no path uses.
//
// Merged from the root upward, the routes are the derivation that the DLDS stands for.
//
// formats/xml/read.h and dlds/compress.h make a Dlds; dlds/reading.h checks it and finds its
// derivation. Its formulas and columns are those of the Proof that goes with it. Every index in it
// is in range, even if it is invalid.
#pragma once

#include "logic/formula.h"

typedef struct {
  Formula formula;
  uint32_t name;   // offset in `strings`
  uint32_t level;  // its distance from the root; NONE if it does not reach the root
  bool hypothesis; // marked as one
} DldsNode;

#define DEPS_UNSTATED NONE
#define DEPS_LAMBDA (NONE - 1) // left to Flow, as where several pairs leave by the edge

typedef struct {
  uint32_t from, to, colour;
  uint32_t deps; // one of the two above, or the offset in `strings` of a bitstring
  uint32_t line; // in the file; 0 if there is none
} DldsEdge;

typedef struct {
  uint32_t from, to;             // the lower end, and the higher
  uint32_t first_colour, length; // the path, in `colours`
  uint32_t line;
} AncestorEdge;

typedef struct {
  ARRAY(DldsNode) nodes;
  ARRAY(DldsEdge) edges;
  ARRAY(AncestorEdge) ancestors;
  Indices colours;
  Text strings;
  uint32_t root;
} Dlds; // starts as {0}

// Keeps a name or a bitstring, and returns its offset.
uint32_t dlds_add_string(Dlds *dlds, const char *string, size_t length);

// Sets the level of every node.
void dlds_find_levels(Dlds *dlds);

void dlds_free(Dlds *dlds);

static inline const char *dlds_name(const Dlds *dlds, uint32_t node) {
  return dlds->strings.bytes + dlds->nodes.items[node].name;
}

// '0' or '1' for each column; null for λ, and where none is stated.
static inline const char *dlds_bitstring(const Dlds *dlds, const DldsEdge *edge) {
  return edge->deps >= DEPS_LAMBDA ? NULL : dlds->strings.bytes + edge->deps;
}

// Appends the path's colours: "0 1".
void dlds_print_path(Text *text, const Dlds *dlds, const AncestorEdge *ancestor);
