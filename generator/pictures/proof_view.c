// The proof as its author drew it. A node's label holds only its formula and its mark, and the rule
// stands on an edge, so that the DOT of a whole proof can be read as a proof again.
#include <stdlib.h>

#include "pictures/marks.h"
#include "pictures/parts.h"

enum { LABEL_WIDTH = 44, MOST_EDGES = 12 }; // characters; edges into one node

static void add_node(Text *dot, Picture *picture, uint32_t node, uint32_t mark, bool lit) {
  const Proof *proof = &picture->document->proof;
  const SketchNode *entry = &proof->sketch.nodes.items[node];
  bool bracketed = mark && !entry->premise_count;
  text_format(dot, "  n%u [label=<%s", node, bracketed ? "[" : "");
  html_add_formula(dot, &proof->formulas, entry->formula, LABEL_WIDTH);
  if (bracketed)
    text_format(dot, "]<font point-size=\"9\"> %u</font>", mark);
  text_add(dot, ">");
  if (node == picture->lit.fault ||
      sketch_rule(&proof->sketch, &proof->formulas, node) == RULE_ILL_FORMED)
    text_add(dot, key_use(picture, KEY_FAULT));
  else if (lit)
    text_add(dot, key_use(picture, KEY_LIT));
  else if (!entry->premise_count)
    text_add(dot, key_use(picture, bracketed ? KEY_DISCHARGED : KEY_OPEN));
  picture_add_name(dot, picture, node);
  text_add(dot, "];\n");
}

static void add_rule(Text *dot, const Proof *proof, uint32_t node, uint32_t mark) {
  Rule rule = sketch_rule(&proof->sketch, &proof->formulas, node);
  if (rule == RULE_ILL_FORMED)
    text_add(dot, "label=\" no rule\", fontcolor=\"" COLOUR_FAULT "\"");
  else if (mark)
    text_format(dot, "label=\" %s %u\"", rule_name(rule), mark);
  else
    text_format(dot, "label=\" %s\"", rule_name(rule));
}

static void add_edges(Text *dot, const Proof *proof, const Crop *crop, const uint32_t *positions,
                      uint32_t node, uint32_t mark) {
  Indices shown = {0};
  for (uint32_t i = 0; i < proof->sketch.nodes.items[node].premise_count; i++)
    if (crop->shown[sketch_premise(&proof->sketch, node, i)] && shown.count < MOST_EDGES)
      PUSH(shown, sketch_premise(&proof->sketch, node, i));
  for (size_t i = 0; i < shown.count; i++) {
    uint32_t premise = shown.items[i];
    text_format(dot, "  n%u -> n%u [", premise, node);
    if (i + 1 == shown.count)
      add_rule(dot, proof, node, mark);
    else
      text_add(dot, "label=\" \"");
    if (positions[premise] != NONE && positions[premise] + 1 == positions[node])
      text_add(dot, crop->nodes.count < proof->sketch.nodes.count ? LOOK_LIT_EDGE ", weight=8"
                                                                  : LOOK_LIT_EDGE);
    text_add(dot, "];\n");
  }
  free(shown.items);
}

void picture_proof(Text *dot, Picture *picture) {
  const Proof *proof = &picture->document->proof;
  Crop crop = picture_crop(picture);
  uint32_t *positions = picture_positions(picture), *marks = picture_marks(proof, &crop);
  picture_begin(dot, false,
                picture->names_fault ? "ranksep=0.3, nodesep=0.6" : "ranksep=0.22, nodesep=0.25");
  for (size_t i = 0; i < crop.nodes.count; i++) {
    uint32_t node = crop.nodes.items[i];
    add_node(dot, picture, node, marks[node], positions[node] != NONE);
  }
  for (size_t i = 0; i < crop.nodes.count; i++)
    add_edges(dot, proof, &crop, positions, crop.nodes.items[i], marks[crop.nodes.items[i]]);
  picture_add_omissions(dot, &crop, &proof->sketch, picture->lit.nodes.count);
  picture_end(dot, picture);
  free(positions);
  free(marks);
  crop_free(&crop);
}
