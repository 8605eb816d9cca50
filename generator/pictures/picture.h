// Pictures of a proof. Each view is written as DOT, for pictures/render.h; the tree also as LaTeX,
// as plain text and as a page.
#pragma once

#include "formats/document.h"
#include "grid/space.h"
#include "logic/witness.h"
#include "search/kripke.h"

typedef struct {
  Document *document;     // a view may lay its proof out
  Witness lit;            // a route to light, if it has nodes; its fault is NONE if the route holds
  const Move *paths;      // an assignment to light in the grid, or null
  uint32_t most;          // a proof with more nodes is shown in part
  Text caption;           // whole lines, the verdict first
  bool bare;              // the caption and the key are left out
  const Verdict *verdict; // null for an invalid DLDS
  bool accepted;          // by that verdict, and with the conclusion that is claimed
  size_t assumptions;     // how many the verdict rests on
  bool names_fault;       // the caption names the nodes of witness_explain
  unsigned keys;          // a bit for each entry of the key that the view has used
} Picture;

void picture_proof(Text *dot, Picture *picture);
void picture_tex(Text *tex, Picture *picture, bool fragment);

// A formula of more than about `longest` bytes loses its middle.
void picture_text(Text *text, Picture *picture, size_t longest);

// The whole proof as one HTML file, which opens on the lit route, and on the grid if that is asked.
// Fails only if it is, and the grid is too large for a page.
bool picture_page(Text *html, const Picture *picture, bool on_grid, Error *error);

// A DLDS file as it stands, valid or not; any other proof compressed.
void picture_dlds(Text *dot, Picture *picture, bool share);

// Only the proof and the grid of the space are read, unless the picture has `paths`.
void picture_grid(Text *dot, Picture *picture, const Space *space);

// The picture has no document.
void picture_kripke(Text *dot, Picture *picture, const Kripke *model, const Problem *problem);
