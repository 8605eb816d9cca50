// The proof as indented text: a conclusion, and under it its premises.
#include "base/bits.h"
#include "logic/fault.h"
#include "pictures/forest.h"
#include "pictures/parts.h"

typedef struct {
  Text *text;
  const Picture *picture;
  const Proof *proof;
  size_t longest;
  Forest forest;
  Frame stack[FOREST_TALLEST];
} Writer;

// The margin, and the branches that pass the line. With `forks`, the last of them ends on it.
static void start_line(Writer *writer, size_t depth, bool lit, bool forks) {
  if (writer->picture->lit.nodes.count)
    text_add(writer->text, lit ? "* " : "  ");
  for (size_t i = 0; i < depth; i++) {
    const Frame *frame = &writer->stack[i];
    bool more = frame->visited < forest_premises(&writer->forest, frame->node);
    text_add(writer->text, forks && i + 1 == depth ? (more ? "├ " : "└ ") : more ? "│ " : "  ");
  }
}

static void add_reason(Writer *writer, Frame frame) {
  Text *text = writer->text;
  const Proof *proof = writer->proof;
  Rule rule = sketch_rule(&proof->sketch, &proof->formulas, frame.node);
  if (frame.apart) {
    text_format(text, "   by lemma %u", forest_lemma(&writer->forest, frame.node));
  } else if (rule == RULE_ILL_FORMED) {
    text_add(text, "   WRONG: ");
    fault_advise(text, proof, frame.node);
  } else if (rule != RULE_HYPOTHESIS) {
    text_format(text, "   by %s", rule_name(rule));
    if (frame.mark)
      text_format(text, " %u", frame.mark);
  } else if (frame.mark) {
    text_format(text, "] %u", frame.mark);
  } else {
    uint32_t column = proof_column(proof, proof->sketch.nodes.items[frame.node].formula);
    text_add(text, bits_test(proof->assumed, column) ? "   assumed" : "   OPEN");
  }
}

// Whether it has premises, and all are left out.
static bool is_cut_off(const Writer *writer, Frame frame) {
  uint32_t count = forest_premises(&writer->forest, frame.node);
  while (frame.visited < count)
    if (forest_next(&writer->forest, &frame, 1).node != NONE)
      return false;
  return count > 0;
}

static void add_line(Writer *writer, Frame frame, size_t depth) {
  start_line(writer, depth, frame.lit, true);
  if (frame.node == NONE) {
    text_add(writer->text, "⋮\n");
    return;
  }
  if (frame.hidden) {
    text_format(writer->text, "⋮ %u more level%s\n", frame.hidden, frame.hidden == 1 ? "" : "s");
    start_line(writer, depth, frame.lit, false);
  }
  const SketchNode *entry = &writer->proof->sketch.nodes.items[frame.node];
  text_add(writer->text, frame.mark && !entry->premise_count ? "[" : "");
  picture_formula(writer->text, &writer->proof->formulas, entry->formula, writer->longest);
  add_reason(writer, frame);
  text_add(writer->text, is_cut_off(writer, frame) ? " …\n" : "\n");
}

static void add_tree(Writer *writer, size_t lemma) {
  const Forest *forest = &writer->forest;
  writer->stack[0] = forest_root(forest, lemma);
  add_line(writer, writer->stack[0], 0);
  for (size_t depth = 1; depth;) {
    const Frame *below = &writer->stack[depth - 1];
    if (below->visited == forest_premises(forest, below->node)) {
      depth--;
      continue;
    }
    Frame frame = forest_next(forest, writer->stack, depth);
    bool ends = frame.node == NONE || is_cut_off(writer, frame);
    frame.apart &= !ends;
    add_line(writer, frame, depth);
    if (!ends && !frame.apart)
      writer->stack[depth++] = frame;
  }
}

void picture_text(Text *text, Picture *picture, size_t longest) {
  Writer writer = {text, picture, &picture->document->proof, .longest = longest};
  forest_init(&writer.forest, picture, false);
  if (!picture->bare)
    text_format(text, "%s%s\n", picture->caption.bytes,
                picture->lit.nodes.count ? "* marks its route.\n" : "");
  for (size_t i = 0; i < writer.forest.lemmas.count; i++) {
    if (i)
      text_format(text, "\nLemma %zu:\n", i);
    add_tree(&writer, i);
  }
  forest_free(&writer.forest);
}
