// Labels for paths that name only their targets, as the paper's figures do.
//
// Of several tokens that go from one cell to one cell, one goes on and the others stop: after
// a ⊃E the major premise's goes on, and otherwise the first. The tokens that enter a cell take the
// slots of the gate that they fill; there is at most one. Where they fill none, each takes the wire
// from its column, or else label 0.
#pragma once

#include "grid/grid.h"

// A step that more than one wire could have taken.
typedef struct {
  size_t move;     // its index in the paths
  uint32_t source; // the column that the token leaves, or NONE if there is no such step
} Doubt;

// Fills in the labels. Returns false at a step that several wires fit and no gate decides, which
// `doubt` then names. Otherwise `doubt` names the first step that a gate decided.
bool labelling_infer(const Grid *grid, Move *paths, Doubt *doubt);
