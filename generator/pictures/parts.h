// What the views share: labels and the caption.
#pragma once

#include "pictures/crop.h"
#include "pictures/key.h"

enum { WIDEST_BITSTRING = 24 };

// With ⊃. A formula of more than about `most` bytes loses its middle.
void picture_formula(Text *text, const Formulas *formulas, Formula formula, size_t most);

// Users' text within one of Graphviz's HTML-like labels, in lines of about `width` characters.
// They return the number of lines.
size_t html_add(Text *dot, const char *text, size_t width);
size_t html_add_formula(Text *dot, const Formulas *formulas, Formula formula, size_t width);

void picture_begin(Text *dot, bool strict, const char *graph_attributes);
void picture_end(Text *dot, const Picture *picture); // with the caption and the key

// The nodes of the sketch that the caption names, the fault first. The caller frees the items.
Indices picture_named(const Picture *picture);

// An attribute that sets the node's name beside it, if the caption names it. It is no part of the
// node's label, which has to remain a formula.
void picture_add_name(Text *dot, const Picture *picture, uint32_t node);

// Where a node stands on the lit route, from its hypothesis, or NONE.
uint32_t *picture_positions(const Picture *picture);

// Chooses the part of the proof's sketch to show, and says so in the caption.
Crop picture_crop(Picture *picture);
void picture_note_crop(Picture *picture, const Crop *crop, const Sketch *sketch);

// The nodes "n7" that stand for what a crop leaves out, and their edges.
void picture_add_omissions(Text *dot, const Crop *crop, const Sketch *sketch, bool lit);
