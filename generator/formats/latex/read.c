// A formula and its marks are read as a DOT label is, and judged by the same rules.
#include "formats/latex/read.h"

#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "formats/dot/remarks.h"
#include "logic/token.h"

typedef struct {
  Trees found;
  Indices names;          // of trees, sorted
  uint32_t *tree_of_name; // beside those; NONE where two trees have it
  bool *reached;          // by tree
  Indices parts;          // of the tree that is read: itself, and those that it needs
  uint32_t *node_of;      // by item
  Proof *proof;
  DotGraph graph;
  Formulas atoms, scratch;
  Indices fonts_of; // by member of `atoms`
  Error *error;
} Reader;

static uint32_t tree_named(const Reader *reader, uint32_t name) {
  uint32_t first = indices_find(&reader->names, name);
  return first == NONE ? NONE : reader->tree_of_name[first];
}

static void index_names(Reader *reader) {
  const Trees *found = &reader->found;
  for (size_t t = 0; t < found->trees.count; t++)
    if (found->trees.items[t].name != NONE)
      PUSH(reader->names, found->trees.items[t].name);
  indices_sort_unique(&reader->names);
  reader->tree_of_name = allocate_indices(reader->names.count);
  bool *seen = allocate(reader->names.count, sizeof *seen);
  for (uint32_t t = 0; t < found->trees.count; t++) {
    uint32_t name = indices_find(&reader->names, found->trees.items[t].name);
    if (name != NONE) {
      reader->tree_of_name[name] = seen[name] ? NONE : t;
      seen[name] = true;
    }
  }
  free(seen);
}

// The name above an item that stands for another tree; otherwise NONE.
static uint32_t name_above(const Trees *found, const Item *item) {
  const Item *above = &found->items.items[item->premises[0]];
  return item->premise_count == 1 && !above->premise_count ? trees_name_at(found, above->formula)
                                                           : NONE;
}

// Sets `parts` to the tree and those that it needs, but for any that `reached` has already.
static void gather(Reader *reader, uint32_t root) {
  reader->parts.count = 0;
  PUSH(reader->parts, root);
  reader->reached[root] = true;
  for (size_t p = 0; p < reader->parts.count; p++) {
    const Tree *tree = &reader->found.trees.items[reader->parts.items[p]];
    for (uint32_t i = tree->first; i < tree->end; i++) {
      uint32_t part = tree_named(reader, name_above(&reader->found, &reader->found.items.items[i]));
      if (part != NONE && !reader->reached[part]) {
        reader->reached[part] = true;
        PUSH(reader->parts, part);
      }
    }
  }
}

// Sets `parts`.
static bool choose(Reader *reader, TreeChoice *choice) {
  const Tree *trees = reader->found.trees.items;
  const char *path = reader->graph.path;
  size_t all = reader->found.trees.count, count = 0;
  for (uint32_t t = 0; t < all; t++)
    if (trees[t].name == NONE)
      gather(reader, t);
  uint32_t chosen = NONE;
  for (uint32_t t = 0; t < all; t++)
    if ((trees[t].name == NONE || !reader->reached[t]) &&
        ++count == choice->wanted + !choice->wanted)
      chosen = t;
  if (!count)
    return FAIL(reader->error, STATUS_INPUT, "%s:1: this LaTeX file shows no bussproofs tree",
                path);
  if (count > MAX_LATEX_TREES)
    return FAIL(reader->error, STATUS_INPUT, "%s: %zu trees are past the limit of %d", path, count,
                MAX_LATEX_TREES);
  if (chosen == NONE || (!choice->wanted && count > 1))
    return FAIL(
        reader->error, STATUS_INPUT,
        "%s: the file has %zu tree%s\n  choose with --tree N; dlds check gives the line of each",
        path, count, count == 1 ? "" : "s");
  choice->count = count;
  choice->line = trees[chosen].line;
  memset(reader->reached, 0, all * sizeof *reader->reached);
  gather(reader, chosen);
  return true;
}

// A bit for each font of the atom's letters, and another for each of its index.
static uint32_t fonts_in(const Plain *plain, Token atom) {
  uint32_t fonts = 0, shift = 0;
  for (const char *at = atom.start; at < atom.end; at++) {
    shift = *at == '_' ? 16 : shift;
    if (!strchr("_{}' ", *at))
      fonts |= 1U << (shift + (uint8_t)plain->fonts.bytes[at - plain->text.bytes]);
  }
  return fonts;
}

static bool check_fonts(Reader *reader, uint32_t offset) {
  const Plain *plain = &reader->found.plain;
  const char *text = plain->text.bytes + offset;
  Formulas *words = &reader->atoms;
  for (Token token = token_at(text); token.kind != TOKEN_END && !strchr("]^", *token.start);
       token = token_at(token.end)) {
    if (token.kind != TOKEN_ATOM)
      continue;
    uint32_t fonts = fonts_in(plain, token);
    Formula atom = token_atom(words, token);
    if (atom == reader->fonts_of.count)
      PUSH(reader->fonts_of, fonts);
    if (reader->fonts_of.items[atom] != fonts)
      return FAIL(reader->error, STATUS_INPUT,
                  "%s stands in two fonts, and may be two atoms; use one font, or two names",
                  excerpt(formula_name(words, atom)).text);
  }
  return true;
}

// A rule's label is read as the last line of a DOT label, or else as marks alone.
static void add_remarks(Reader *reader, const char *words, Label *label) {
  LabelReader *labels = &reader->graph.labels;
  labels->formulas = &reader->scratch;
  for (int bare = 0; bare < 2; bare++) {
    char *text = format_string(bare ? "[x]%s" : "[x]\n%s", skip_spacing(words));
    Label read;
    bool ok = label_parse(labels, (RawLabel){.text = text, .name = ""}, &read, &(Error){0}) &&
              read.mark_kind != MARK_IF_PAIRED;
    free(text);
    if (!ok)
      continue;
    label->rule = read.rule == RULE_ILL_FORMED ? label->rule : read.rule;
    if (read.mark_count && !label->mark_count) {
      label->first_mark = read.first_mark;
      label->mark_count = read.mark_count;
      label->marked = true; // so these are surely marks
    }
    break;
  }
  labels->formulas = &reader->proof->formulas;
}

static bool parse_formula(Reader *reader, const Item *item, Label *label) {
  RawLabel raw = {.text = reader->found.plain.text.bytes + item->formula, .name = ""};
  return (label_parse_whole(&reader->graph.labels, raw, label, reader->error) &&
          check_fonts(reader, item->formula)) ||
         FAIL_WITHIN(reader->error, "%s:%u: ", reader->graph.path, item->line);
}

// An empty \AxiomC only draws a line over a hypothesis.
static bool is_empty(const Trees *found, const Item *item) {
  return !item->premise_count && !*skip_spacing(found->plain.text.bytes + item->formula);
}

static bool has_node(const Trees *found, const Tree *tree, uint32_t index) {
  const Item *item = &found->items.items[index];
  if (index + 1 < tree->end && item[1].premise_count == 1 &&
      (is_empty(found, item) || name_above(found, item + 1) != NONE))
    return false;
  return name_above(found, item) == NONE;
}

static bool add_node(Reader *reader, const Item *item) {
  const Trees *found = &reader->found;
  Sketch *sketch = &reader->proof->sketch;
  DotNode node = {.name = (uint32_t)reader->graph.names.length, .line = item->line};
  if (!parse_formula(reader, item, &node.label))
    return false;
  // TeX shows no space in A 1, so a mark that is not raised may be part of an atom.
  if (node.label.mark_count && !node.label.marked &&
      !strchr(found->plain.text.bytes + item->formula, '^'))
    node.label.mark_kind = MARK_IF_PAIRED;
  uint32_t premises[MOST_LATEX_PREMISES], count = 0;
  for (uint32_t i = 0; i < item->premise_count; i++)
    if (reader->node_of[item->premises[i]] != NONE)
      premises[count++] = reader->node_of[item->premises[i]];
  Decimal digits;
  const char *name = decimal(&digits, 0, sketch->nodes.count + 1);
  uint32_t added = sketch_add(sketch, name, node.label.formula, premises, count);
  sketch_set_line(sketch, added, item->line);
  sketch->nodes.items[added].marked = !count && node.label.marked;
  for (size_t side = 0; side < COUNT_OF(item->labels); side++)
    if (item->labels[side] != NONE)
      add_remarks(reader, found->plain.text.bytes + item->labels[side], &node.label);
  text_append(&reader->graph.names, name, strlen(name) + 1);
  PUSH(reader->graph.nodes, node);
  return true;
}

// An item that stands for another tree has the node of that tree's conclusion.
static bool link_parts(Reader *reader, const Tree *tree) {
  const Trees *found = &reader->found;
  for (uint32_t i = tree->first; i < tree->end; i++) {
    const Item *item = &found->items.items[i];
    uint32_t name = name_above(found, item), part = tree_named(reader, name);
    if (name == NONE)
      continue;
    uint32_t root = part == NONE ? NONE : found->trees.items[part].end - 1;
    if (part == NONE || name_above(found, &found->items.items[root]) != NONE)
      return FAIL(reader->error, STATUS_INPUT,
                  "%s:%u: \\mathcal{D}_{%u} stands for a derivation that no one tree here gives",
                  reader->graph.path, item->line, name);
    Label here, there;
    if (!parse_formula(reader, item, &here) ||
        !parse_formula(reader, &found->items.items[root], &there))
      return false;
    if (here.formula != there.formula || here.mark_count)
      return FAIL(reader->error, STATUS_INPUT,
                  "%s:%u: this is not the conclusion of \\mathcal{D}_{%u}, which is %s",
                  reader->graph.path, item->line, name,
                  formula_excerpt(&reader->proof->formulas, there.formula).text);
    reader->node_of[i] = reader->node_of[root];
  }
  return true;
}

static bool build(Reader *reader, Text *warnings) {
  const Trees *found = &reader->found;
  const Indices *parts = &reader->parts;
  uint32_t nodes = 0;
  for (size_t p = 0; p < parts->count; p++) {
    const Tree *tree = &found->trees.items[parts->items[p]];
    if (tree->complaint)
      return FAIL(reader->error, STATUS_INPUT, "%s:%zu: %s", reader->graph.path,
                  tree->complaint_line, tree->complaint);
    for (uint32_t i = tree->first; i < tree->end; i++)
      reader->node_of[i] = has_node(found, tree, i) ? nodes++ : NONE;
  }
  for (size_t p = 0; p < parts->count; p++) {
    const Tree *tree = &found->trees.items[parts->items[p]];
    if (!link_parts(reader, tree))
      return false;
    for (uint32_t i = tree->first; i < tree->end; i++)
      if (has_node(found, tree, i) && !add_node(reader, &found->items.items[i]))
        return false;
  }
  Proof *proof = reader->proof;
  proof->sketch.root = reader->node_of[found->trees.items[parts->items[0]].end - 1];
  dot_graph_find_atoms(&reader->graph);
  return remarks_check(&reader->graph, &proof->sketch, warnings, reader->error) &&
         (proof_finish(proof, reader->error) ||
          FAIL_WITHIN(reader->error, "%s: ", reader->graph.path));
}

bool latex_read(Proof *proof, const char *path, const char *text, TreeChoice *choice,
                Text *warnings, Error *error) {
  Reader reader = {
      .proof = proof, .graph = {path, text, .labels.formulas = &proof->formulas}, .error = error};
  bool ok = trees_scan(&reader.found, path, text, error);
  if (ok) {
    index_names(&reader);
    reader.reached = allocate(reader.found.trees.count, sizeof *reader.reached);
    reader.node_of = allocate_indices(reader.found.items.count);
    ok = choose(&reader, choice) && build(&reader, warnings);
  }
  if (reader.found.include_line && choice->wanted <= 1)
    text_format(warnings, "%s:%zu: other files are not read, with their trees and macros\n", path,
                reader.found.include_line);
  trees_free(&reader.found);
  dot_graph_free(&reader.graph);
  free(reader.names.items);
  free(reader.tree_of_name);
  free(reader.reached);
  free(reader.parts.items);
  free(reader.node_of);
  formulas_free(&reader.atoms);
  formulas_free(&reader.scratch);
  free(reader.fonts_of.items);
  return ok;
}
