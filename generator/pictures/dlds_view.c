// A DLDS as the paper draws it: a row for each level, bitstrings and red colours on the deduction
// edges, blue ancestor edges with their paths, and the ground below the root.
#include <stdlib.h>

#include "dlds/compress.h"
#include "dlds/dependencies.h"
#include "pictures/parts.h"

enum { LABEL_WIDTH = 44, LONGEST_PATH = 10 };
enum { LARGEST_PLAIN_TREE = 200000 }; // nodes; the plain form can take an ancestor edge for each

typedef struct {
  Text *dot;
  Picture *picture;
  const Proof *proof;
  const Dlds *dlds;
  bool valid;
  Indices route, faults; // nodes of the DLDS
  uint32_t *positions;   // on the route, by node
  uint32_t *named;       // by node: the node of the sketch whose name it may show, or NONE
  Crop crop;
  Dependencies sets;
  uint32_t *set_of_edge; // null if bitstrings are not worked out; DEPS_LAMBDA for several
} Drawing;

// One node per placement, for a derivation that cannot be compressed.
static void build_uncompressed(Dlds *dlds, const Derivation *derivation) {
  uint32_t name = dlds_add_string(dlds, "", 0);
  for (uint32_t p = 0; p < derivation->placements.count; p++) {
    const Step *step = placement_step(derivation, p);
    PUSH(dlds->nodes,
         (DldsNode){step->formula, name, placement_level(derivation, p), !step->premise_count});
    for (uint32_t i = 0; i < step->premise_count; i++)
      PUSH(dlds->edges, (DldsEdge){placement_premise(derivation, p, i), p, 0, DEPS_UNSTATED, 0});
  }
}

// Returns whether the nodes are cells, and not placements.
static bool compress(Dlds *dlds, Picture *picture, bool share) {
  Proof *proof = &picture->document->proof;
  Error error;
  // A picture that could be whole but for its ancestor edges is better drawn without them.
  if (!share && mpz_cmp_ui(picture->verdict->tree_nodes, LARGEST_PLAIN_TREE) <= 0 &&
      dlds_compress(dlds, proof, COMPRESS_PLAIN, &error) &&
      (dlds->ancestors.count <= picture->most || dlds->nodes.count > picture->most))
    return true;
  dlds_free(dlds);
  if (dlds_compress(dlds, proof, COMPRESS_SHARED, &error)) {
    text_add(&picture->caption, share ? "" : "Compressed as with --share.\n");
    return true;
  }
  dlds_free(dlds);
  text_format(&picture->caption, "Not compressed: %s.\n",
              error.status == STATUS_REJECTED ? "merging could hide a wrong inference"
                                              : "it would take too many ancestor edges");
  build_uncompressed(dlds, &proof->derivation);
  return false;
}

// A DLDS file's nodes all show their own names. Otherwise the caption's are those of the sketch.
static void find_names(Drawing *drawing, uint32_t fault, bool cells) {
  const Derivation *derivation = &drawing->proof->derivation;
  Indices named = picture_named(drawing->picture);
  for (size_t n = 0; n < named.count && !drawing->picture->document->is_dlds; n++) {
    uint32_t placement = fault;
    for (uint32_t i = 0;
         derivation->placements.items[placement].step != derivation->step_of_node[named.items[n]];
         i++)
      placement = placement_premise(derivation, fault, i);
    drawing->named[cells ? derivation->placements.items[placement].cell : placement] =
        named.items[n];
  }
  free(named.items);
}

static void find_route(Drawing *drawing, bool cells) {
  const Document *document = drawing->picture->document;
  const Derivation *derivation = &document->proof.derivation;
  const Witness *lit = &drawing->picture->lit;
  drawing->positions = allocate_indices(drawing->dlds->nodes.count);
  drawing->named = allocate_indices(drawing->dlds->nodes.count);
  drawing->route = witness_placements(lit, &document->proof);
  for (uint32_t at = (uint32_t)lit->nodes.count; at--;) {
    uint32_t placement = drawing->route.items[at];
    uint32_t node = document->is_dlds ? document->reading.node_of.items[lit->nodes.items[at]]
                    : cells           ? derivation->placements.items[placement].cell
                                      : placement;
    drawing->route.items[at] = node;
    drawing->positions[node] = at;
    if (lit->nodes.items[at] == lit->fault) {
      PUSH(drawing->faults, node);
      find_names(drawing, placement, cells);
    }
  }
  for (size_t i = 0; i < document->reading.violation.nodes.count; i++)
    PUSH(drawing->faults, document->reading.violation.nodes.items[i]);
}

// A file need not state its bitstrings. An edge has one if all that leave by it agree.
static void find_bitstrings(Drawing *drawing) {
  const Reading *reading = &drawing->picture->document->reading;
  Error ignored;
  if (!drawing->valid || proof_width(drawing->proof) > WIDEST_BITSTRING ||
      !dependencies_build(&drawing->sets, drawing->proof, &ignored))
    return;
  drawing->set_of_edge = allocate_indices(drawing->dlds->edges.count);
  for (size_t i = 0; i < reading->passages.count; i++) {
    const Passage *passage = &reading->passages.items[i];
    uint32_t set =
        drawing->sets.of_step[drawing->proof->derivation.step_of_node[passage->occurrence]];
    uint32_t *known = &drawing->set_of_edge[passage->edge];
    *known = set != NONE && (*known == NONE || *known == set) ? set : DEPS_LAMBDA;
  }
}

// The nodes and deduction edges alone, which is what a crop looks at.
static Sketch outline(const Dlds *dlds) {
  Sketch sketch = {.root = dlds->root};
  Indices *premises = allocate(dlds->nodes.count, sizeof *premises);
  for (size_t e = 0; e < dlds->edges.count; e++)
    PUSH(premises[dlds->edges.items[e].to], dlds->edges.items[e].from);
  for (size_t node = 0; node < dlds->nodes.count; node++) {
    sketch_add(&sketch, "", dlds->nodes.items[node].formula, premises[node].items,
               premises[node].count);
    free(premises[node].items);
  }
  free(premises);
  return sketch;
}

static void add_node(Drawing *drawing, uint32_t node) {
  const DldsNode *entry = &drawing->dlds->nodes.items[node];
  Text *dot = drawing->dot;
  text_format(dot, "  n%u [label=<", node);
  html_add_formula(dot, &drawing->proof->formulas, entry->formula, LABEL_WIDTH);
  if (drawing->picture->document->is_dlds) {
    text_add(dot, "<br/><font point-size=\"8\" color=\"" COLOUR_FAINT "\">");
    html_add(dot, excerpt(dlds_name(drawing->dlds, node)).text, LABEL_WIDTH);
    text_add(dot, " </font>");
  }
  bool fault = false;
  for (size_t i = 0; i < drawing->faults.count; i++)
    fault |= drawing->faults.items[i] == node;
  Key key = fault ? KEY_FAULT : drawing->positions[node] != NONE ? KEY_LIT : KEY_HYPOTHESIS;
  text_format(dot, ">, style=filled%s",
              key != KEY_HYPOTHESIS || entry->hypothesis ? key_use(drawing->picture, key) : "");
  picture_add_name(dot, drawing->picture, drawing->named[node]);
  text_add(dot, "];\n");
}

static void add_edge(Drawing *drawing, size_t e) {
  const DldsEdge *edge = &drawing->dlds->edges.items[e];
  const char *stated = dlds_bitstring(drawing->dlds, edge);
  uint32_t set = drawing->set_of_edge ? drawing->set_of_edge[e] : NONE;
  Text *dot = drawing->dot;
  text_format(dot, "  n%u -> n%u [label=<&nbsp;", edge->from, edge->to);
  if (edge->colour) {
    key_use(drawing->picture, KEY_COLOUR);
    text_format(dot, "<font color=\"" COLOUR_FAULT "\" point-size=\"11\"><b>%u</b></font>&nbsp;",
                edge->colour);
  }
  if (proof_width(drawing->proof) <= WIDEST_BITSTRING) {
    if (stated)
      text_add(dot, stated);
    else if (edge->deps == DEPS_LAMBDA || set == DEPS_LAMBDA)
      text_add(dot, "λ");
    else if (set != NONE)
      dependencies_print(dot, &drawing->sets, set);
  }
  uint32_t position = drawing->positions[edge->from];
  bool lit = position != NONE && position + 1 == drawing->positions[edge->to];
  text_format(dot, ">%s];\n", lit ? LOOK_LIT_EDGE : "");
}

// Written from its higher end, so that Graphviz lays it out with the deduction edges.
static void add_ancestor(Drawing *drawing, const AncestorEdge *ancestor) {
  Text *dot = drawing->dot;
  key_use(drawing->picture, KEY_ANCESTOR);
  text_format(dot, "  n%u -> n%u [label=\"[", ancestor->to, ancestor->from);
  for (uint32_t i = 0; i < ancestor->length && i < LONGEST_PATH; i++)
    text_format(dot, "%s%u", i ? ";" : "",
                drawing->dlds->colours.items[ancestor->first_colour + i]);
  text_format(dot,
              "%s]\", dir=back, color=\"" COLOUR_ANCESTOR "\", fontcolor=\"" COLOUR_ANCESTOR
              "\", fontsize=10, penwidth=1.2%s];\n",
              ancestor->length > LONGEST_PATH ? ";…" : "",
              drawing->valid ? "" : ", constraint=false");
}

static void add_edges(Drawing *drawing) {
  const Dlds *dlds = drawing->dlds;
  const bool *shown = drawing->crop.shown;
  size_t edges = 0, ancestors = 0, most = drawing->picture->most;
  for (size_t e = 0; e < dlds->edges.count; e++)
    if (shown[dlds->edges.items[e].from] && shown[dlds->edges.items[e].to] && edges++ < 4 * most)
      add_edge(drawing, e);
  for (size_t a = 0; a < dlds->ancestors.count; a++)
    if (shown[dlds->ancestors.items[a].from] && shown[dlds->ancestors.items[a].to] &&
        ancestors < most) {
      add_ancestor(drawing, &dlds->ancestors.items[a]);
      ancestors++;
    }
  if (edges > 4 * most)
    text_format(&drawing->picture->caption, "Shown: %zu of %zu deduction edges.\n", 4 * most,
                dlds->edges.count);
  if (ancestors < dlds->ancestors.count)
    text_format(&drawing->picture->caption, "Shown: %zu of %zu ancestor edges.\n", ancestors,
                dlds->ancestors.count);
}

static void add_levels(Drawing *drawing) {
  const Indices *shown = &drawing->crop.nodes;
  const DldsNode *nodes = drawing->dlds->nodes.items;
  Indices levels = {0};
  for (size_t i = 0; i < shown->count; i++)
    PUSH(levels, nodes[shown->items[i]].level);
  indices_sort_unique(&levels);
  for (size_t l = levels.count; l--;) {
    uint32_t level = levels.items[l];
    text_format(drawing->dot,
                "  { rank=same; level%u [label=\"level %u\", shape=plaintext, style=\"\", "
                "fontsize=9, fontcolor=\"" COLOUR_FAINT "\"];",
                level, level);
    for (size_t i = 0; i < shown->count; i++)
      if (nodes[shown->items[i]].level == level)
        text_format(drawing->dot, " n%u;", shown->items[i]);
    text_add(drawing->dot, " }\n");
    if (l)
      text_format(drawing->dot, "  level%u -> level%u [style=invis, weight=100];\n", level,
                  levels.items[l - 1]);
  }
  free(levels.items);
}

static void add_ground(Drawing *drawing) {
  const Derivation *derivation = &drawing->proof->derivation;
  uint32_t set = drawing->set_of_edge ? drawing->sets.of_step[derivation_root(derivation)] : NONE;
  text_format(drawing->dot,
              "  ground [shape=point, width=0.09, fillcolor=\"#555555\"];\n"
              "  n%u -> ground [label=\" ",
              drawing->dlds->root);
  if (set != NONE)
    dependencies_print(drawing->dot, &drawing->sets, set);
  text_add(drawing->dot, "\"];\n");
}

// Only hypotheses ever have a bit set, so only their columns need a key.
static void explain_bitstrings(Drawing *drawing) {
  const Proof *proof = drawing->proof;
  Text *caption = &drawing->picture->caption;
  if (proof_width(proof) > WIDEST_BITSTRING)
    text_format(caption, "Bitstrings of %u columns are left out; dlds flow prints them.\n",
                proof_width(proof));
  for (uint32_t c = 0; drawing->set_of_edge && c < proof_width(proof); c++) {
    bool hypothesis = false;
    for (size_t s = 0; s < proof->derivation.steps.count; s++)
      hypothesis |= proof->derivation.steps.items[s].formula == proof->columns.items[c] &&
                    !proof->derivation.steps.items[s].premise_count;
    if (!hypothesis)
      continue;
    for (uint32_t bit = 0; bit < proof_width(proof); bit++)
      text_add(caption, bit == c ? "1" : "0");
    text_add(caption, " is ");
    picture_formula(caption, &proof->formulas, proof->columns.items[c], 80);
    text_add(caption, "\n");
  }
}

// Three quarters of the nodes go to what lies around the route or the root. The rest go first to
// the far ends of their ancestor edges.
static void fill_crop(Drawing *drawing, const Sketch *sketch) {
  const Dlds *dlds = drawing->dlds;
  Crop *crop = &drawing->crop;
  uint32_t most = drawing->picture->most;
  crop_fill(crop, sketch, &drawing->route, most - most / 4);
  Indices ends = {0};
  for (size_t a = 0; a < dlds->ancestors.count; a++) {
    const AncestorEdge *edge = &dlds->ancestors.items[a];
    if (crop->shown[edge->from] != crop->shown[edge->to])
      PUSH(ends, crop->shown[edge->from] ? edge->to : edge->from);
  }
  crop_include(crop, &ends, most);
  crop_fill(crop, sketch, &drawing->route, most);
  free(ends.items);
}

static void draw(Drawing *drawing) {
  Sketch sketch = outline(drawing->dlds);
  uint32_t most = drawing->picture->most;
  drawing->crop = drawing->valid || !drawing->faults.count
                      ? crop_along(&sketch, &drawing->route,
                                   drawing->faults.count ? drawing->faults.items[0] : NONE, most)
                      : crop_around(&sketch, &drawing->faults, most);
  if (drawing->valid)
    fill_crop(drawing, &sketch);
  picture_note_crop(drawing->picture, &drawing->crop, &sketch);
  picture_begin(drawing->dot, false,
                drawing->dlds->ancestors.count ? "ranksep=0.45, nodesep=0.3"
                                               : "ranksep=0.25, nodesep=0.25");
  if (drawing->valid)
    add_levels(drawing);
  for (size_t i = 0; i < drawing->crop.nodes.count; i++)
    add_node(drawing, drawing->crop.nodes.items[i]);
  add_edges(drawing);
  if (drawing->crop.shown[drawing->dlds->root])
    add_ground(drawing);
  picture_add_omissions(drawing->dot, &drawing->crop, &sketch, drawing->route.count);
  explain_bitstrings(drawing);
  picture_end(drawing->dot, drawing->picture);
  sketch_free(&sketch);
}

void picture_dlds(Text *dot, Picture *picture, bool share) {
  const Document *document = picture->document;
  Dlds made = {0};
  bool cells = !document->is_dlds && compress(&made, picture, share);
  Drawing drawing = {dot, picture, &document->proof, document->is_dlds ? &document->dlds : &made,
                     .valid = !document->violation};
  find_route(&drawing, cells);
  find_bitstrings(&drawing);
  draw(&drawing);
  free(drawing.route.items);
  free(drawing.faults.items);
  free(drawing.positions);
  free(drawing.named);
  free(drawing.set_of_edge);
  crop_free(&drawing.crop);
  dependencies_free(&drawing.sets);
  dlds_free(&made);
}
