// Hamiltonian paths and cycles of graphs, and derivations that there is none.
//
// The atom at3_v says that the third vertex of a Hamiltonian path is v, and `absurd` is false. A
// derivation of `absurd` goes by cases along every simple path, and assumes only these facts:
//
//   (at1_u ⊃ absurd) ⊃ ... ⊃ absurd            over all u: the path starts somewhere
//   at3_u ⊃ (at4_v ⊃ absurd) ⊃ ... ⊃ absurd    over the edges from u to v: it goes on along one
//   at1_u ⊃ at3_u ⊃ absurd                     it visits no vertex twice
//
// A cycle is read from the graph's first vertex, which is thus the only start. With n vertices,
//
//   atn_u ⊃ absurd                             where no edge leads back from u: it closes
#pragma once

#include "logic/proof.h"
#include "search/graph.h"

// A *case* is a simple path and one more edge.
enum { MAX_HAMILTON_CASES = 3000000 };

typedef struct {
  bool cycle;  // that is what is sought, and not a path
  bool closed; // the proof discharges the facts, which are otherwise its assumptions
} HamiltonOptions;

// For a graph with a vertex. If it has what is sought, `tour` gets those vertices, a cycle's first
// one again at the end. Otherwise `proof`, which starts as {0}, is filled and finished. Fails if
// that takes more than MAX_HAMILTON_CASES, unless a further search finds a tour.
bool hamilton_decide(const Graph *graph, HamiltonOptions options, Indices *tour, Proof *proof,
                     Error *error);

// Whether every name fits in an atom. If not, the atoms call the vertices v1, v2 and so on.
bool hamilton_keeps_names(const Graph *graph);
