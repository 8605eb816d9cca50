#include "pictures/forest.h"

#include <stdlib.h>

#include "pictures/marks.h"
#include "pictures/parts.h"

enum { MOST_PREMISES = 5 }; // bussproofs's limit

uint32_t forest_premises(const Forest *forest, uint32_t node) {
  uint32_t count = forest->proof->sketch.nodes.items[node].premise_count;
  return count < MOST_PREMISES ? count : MOST_PREMISES;
}

// What stands above a node: a premise that is shown, the top of a gap, or NONE.
static Frame above(const Forest *forest, uint32_t node, uint32_t i) {
  const Sketch *sketch = &forest->proof->sketch;
  uint32_t premise = sketch_premise(sketch, node, i),
           count = sketch->nodes.items[node].premise_count;
  if (i + 1 == MOST_PREMISES && count > MOST_PREMISES)
    return (Frame){.node = NONE};
  if (forest->crop.shown[premise])
    return (Frame){.node = premise};
  const Gap *gap = crop_gap_above(&forest->crop, node);
  if (gap && (forest->positions[premise] != NONE || count == 1))
    return (Frame){.node = gap->upper, .hidden = gap->hidden};
  return (Frame){.node = NONE};
}

void forest_init(Forest *forest, Picture *picture, bool unfold) {
  const Proof *proof = &picture->document->proof;
  size_t count = proof->sketch.nodes.count;
  *forest =
      (Forest){proof, picture_crop(picture), .positions = picture_positions(picture),
               .uses = allocate(count, sizeof(uint32_t)), .lemma_of = allocate_indices(count)};
  forest->marks = picture_marks(proof, &forest->crop);
  for (size_t n = 0; !unfold && n < forest->crop.nodes.count; n++)
    for (uint32_t i = 0; i < forest_premises(forest, forest->crop.nodes.items[n]); i++) {
      uint32_t node = above(forest, forest->crop.nodes.items[n], i).node;
      if (node != NONE)
        forest->uses[node]++;
    }
  forest_lemma(forest, proof->sketch.root);
}

void forest_free(Forest *forest) {
  free(forest->marks);
  free(forest->positions);
  free(forest->uses);
  free(forest->lemma_of);
  free(forest->lemmas.items);
  crop_free(&forest->crop);
}

Frame forest_root(const Forest *forest, size_t lemma) {
  uint32_t node = forest->lemmas.items[lemma];
  return (Frame){node, .mark = forest->marks[node], .lit = forest->positions[node] != NONE,
                 .trunk = true};
}

// A shared hypothesis may be discharged in this branch of the tree, though it is open in another.
static uint32_t mark_at(const Forest *forest, uint32_t node, const Frame *below, size_t depth) {
  const SketchNode *nodes = forest->proof->sketch.nodes.items;
  for (size_t i = 0; i < depth && !nodes[node].premise_count; i++)
    if (below[i].mark && formula_antecedent(&forest->proof->formulas,
                                            nodes[below[i].node].formula) == nodes[node].formula)
      return below[i].mark;
  return forest->marks[node];
}

Frame forest_next(const Forest *forest, Frame *stack, size_t depth) {
  Frame *below = &stack[depth - 1], frame = above(forest, below->node, below->visited++);
  if (frame.node == NONE)
    return frame;
  uint32_t position = forest->positions[frame.node];
  frame.lit = below->lit && position != NONE &&
              (frame.hidden || position + 1 == forest->positions[below->node]);
  frame.trunk = below->trunk && forest_premises(forest, below->node) == 1;
  frame.mark = mark_at(forest, frame.node, stack, depth);
  frame.apart = forest_premises(forest, frame.node) &&
                (forest->uses[frame.node] > 1 || depth + 1 >= FOREST_TALLEST);
  return frame;
}

uint32_t forest_lemma(Forest *forest, uint32_t node) {
  if (forest->lemma_of[node] == NONE) {
    forest->lemma_of[node] = (uint32_t)forest->lemmas.count;
    PUSH(forest->lemmas, node);
  }
  return forest->lemma_of[node];
}
