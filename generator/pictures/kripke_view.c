// A Kripke model as a Hasse diagram, with its root at the bottom.
#include <stdlib.h>

#include "base/bits.h"
#include "pictures/parts.h"

enum { LABEL_WIDTH = 32 }; // characters

static void add_world(Text *dot, const World *world, const Formulas *atoms, uint32_t w) {
  Text names = {0};
  for (Formula atom = 0; atom < atoms->entries.count; atom++)
    if (bits_test(world->atoms, atom))
      text_format(&names, "%s%s", names.length ? ", " : "", formula_name(atoms, atom));
  text_format(
      dot, "  w%u [label=<<font point-size=\"9\" color=\"" COLOUR_FAINT "\">w%u</font><br/>", w, w);
  html_add(dot, names.length ? names.bytes : "∅", LABEL_WIDTH);
  text_format(dot, ">, width=0.7%s];\n", w ? "" : ", penwidth=2");
  text_free(&names);
}

// Breadth first from the root, so that a part of a large model hangs together.
void picture_kripke(Text *dot, Picture *picture, const Kripke *model, const Problem *problem) {
  picture_begin(dot, false, "rankdir=BT, ranksep=0.35");
  Indices shown = {0};
  uint64_t *seen = bits_new(model->count);
  PUSH(shown, 0);
  for (size_t at = 0; at < shown.count; at++) {
    uint32_t w = shown.items[at];
    add_world(dot, &model->items[w], &problem->atoms, w);
    uint64_t *next = kripke_successors(model, w);
    for (uint32_t upper = 0; upper < model->count; upper++) {
      if (bits_test(next, upper) && !bits_test(seen, upper) && shown.count < picture->most) {
        bits_set(seen, upper);
        PUSH(shown, upper);
      }
      if (bits_test(next, upper) && bits_test(seen, upper))
        text_format(dot, "  w%u -> w%u;\n", w, upper);
    }
    free(next);
  }
  if (shown.count < model->count)
    text_format(&picture->caption, "Shown: %zu of %zu worlds; --max-nodes shows more.\n",
                shown.count, model->count);
  picture_end(dot, picture);
  free(seen);
  free(shown.items);
}
