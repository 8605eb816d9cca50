#include "formats/dot/graph.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/encoding.h"
#include "formats/dot/parse.h"
#include "logic/arrows.h"

enum { SHORT_TEXT = 64 };

// The parser looks one token ahead, which may be lines later; so look back for the text itself.
static size_t line_of_text(const DotGraph *graph, size_t offset, const char *text) {
  size_t length = strlen(text), compared = length < SHORT_TEXT ? length : SHORT_TEXT;
  for (size_t at = offset; at-- && offset - at < 65536 + length;)
    if (!strncmp(graph->content + at, text, compared))
      return line_at(graph->content, at);
  return line_at(graph->content, offset ? offset - 1 : 0);
}

size_t dot_node_line(const DotGraph *graph, uint32_t node) {
  return graph->nodes.items[node].line;
}

static const char *value_of(void *object, Agsym_t *attribute) {
  return attribute ? agxget(object, attribute) : "";
}

// cgraph keeps equal strings once, so a long default label is known by its address, and is not
// parsed again for every node.
typedef struct {
  const char *text;
  bool record, whole;
  Label label;
} KnownLabel;

typedef struct {
  DotGraph *graph;
  Agsym_t *label, *shape;
  ARRAY(KnownLabel) known;
  Table table;
} Nodes;

static RawLabel raw_label(const Nodes *nodes, Agnode_t *node) {
  const char *text = value_of(node, nodes->label), *shape = value_of(node, nodes->shape);
  char *name = agnameof(node);
  bool named = !*text || !strcmp(text, "\\N");
  // cgraph keeps names that start with % in a buffer of its own, which aghtmlstr cannot take.
  bool html = named ? *name != '%' && aghtmlstr(name) : aghtmlstr(agxget(node, nodes->label));
  return (RawLabel){named ? name : text, name, html,
                    !strcmp(shape, "record") || !strcmp(shape, "Mrecord")};
}

static bool read_label(Nodes *nodes, RawLabel raw, bool whole, Label *label, Error *error) {
  bool is_long = strnlen(raw.text, SHORT_TEXT) == SHORT_TEXT && raw.text != raw.name;
  uint64_t hash = hash_mix(0, (uintptr_t)raw.text);
  for (Probe p = table_probe(&nodes->table, hash); is_long && p.item < nodes->known.count;
       table_next(&nodes->table, &p)) {
    const KnownLabel *known = &nodes->known.items[p.item];
    if (known->text == raw.text && known->record == raw.record && known->whole == whole) {
      *label = known->label;
      return true;
    }
  }
  if (!(whole ? label_parse_whole : label_parse)(&nodes->graph->labels, raw, label, error))
    return false;
  if (is_long && !strstr(raw.text, "\\N")) {
    table_insert(&nodes->table, hash, (uint32_t)nodes->known.count);
    PUSH(nodes->known, (KnownLabel){raw.text, raw.record, whole, *label});
  }
  return true;
}

static bool fail_at_label(const DotGraph *graph, Agnode_t *node, RawLabel raw, Error *error) {
  return FAIL_WITHIN(error, "%s:%zu: node %s: ", graph->path,
                     line_of_text(graph, dot_place(node).offset, raw.text), excerpt(raw.name).text);
}

// `index` gets each node's place in the graph's `nodes`, by its sequence number.
static bool read_nodes(Nodes *nodes, Indices *index, Error *error) {
  DotGraph *graph = nodes->graph;
  for (Agnode_t *node = dot_next_node(NULL); node; node = dot_next_node(node)) {
    RawLabel raw = raw_label(nodes, node);
    DotPlace place = dot_place(node);
    DotNode entry = {.name = (uint32_t)graph->names.length,

                     .line = place.line,
                     .rank = place.rank};
    if (!read_label(nodes, raw, false, &entry.label, error))
      return fail_at_label(graph, node, raw, error);
    text_append(&graph->names, raw.name, strlen(raw.name) + 1);
    while (index->count <= AGSEQ(node))
      PUSH(*index, NONE);
    index->items[AGSEQ(node)] = (uint32_t)graph->nodes.count;
    PUSH(graph->nodes, entry);
  }
  return true;
}

void dot_graph_find_atoms(DotGraph *graph) {
  const Formulas *formulas = graph->labels.formulas;
  Formulas *words = &graph->labels.words;
  size_t count = words->entries.count;
  free(graph->word_is_atom);
  graph->word_is_atom = allocate(count, sizeof *graph->word_is_atom);
  for (Formula atom = 0; count && atom < formulas->entries.count; atom++) {
    const char *name = formula_is_atom(formulas, atom) ? formula_name(formulas, atom) : NULL;
    uint32_t word = name ? formula_atom(words, name, strlen(name)) : NONE;
    if (word < count)
      graph->word_is_atom[word] = true;
  }
}

// In a proof with an atom E, a last line "-> E" goes on with the formula, and "⊃E" may do so.
static bool review_last_lines(Nodes *nodes, Error *error) {
  DotGraph *graph = nodes->graph;
  size_t formulas = graph->labels.formulas->entries.count;
  DotNode *entry = graph->nodes.items;
  for (Agnode_t *node = dot_next_node(NULL); node; node = dot_next_node(node), entry++) {
    if (entry->label.rule_word == NONE || !graph->word_is_atom[entry->label.rule_word])
      continue;
    RawLabel raw = raw_label(nodes, node);
    Label whole;
    if (!read_label(nodes, raw, true, &whole, error)) {
      if (entry->label.rule_spaced && arrows_caused(error))
        return fail_at_label(graph, node, raw, error);
      continue;
    }
    if (entry->label.rule_spaced) {
      entry->label = whole;
    } else if (whole.formula < formulas) {
      error_set(
          error, STATUS_INPUT,
          "the label \"%s\" may end in a rule's name, or be the formula %s\n" DOT_LAST_LINE_ADVICE,
          excerpt(raw.text).text, formula_excerpt(graph->labels.formulas, whole.formula).text);
      return fail_at_label(graph, node, raw, error);
    }
  }
  return true;
}

static bool read_labelled_nodes(DotGraph *graph, Agraph_t *parsed, Indices *index, Error *error) {
  Nodes nodes = {.graph = graph,
                 .label = agattr(parsed, AGNODE, "label", NULL),
                 .shape = agattr(parsed, AGNODE, "shape", NULL)};
  bool ok = read_nodes(&nodes, index, error);
  if (ok) {
    dot_graph_find_atoms(graph);
    ok = review_last_lines(&nodes, error);
    dot_graph_find_atoms(graph); // the review may have met more words
  }
  free(nodes.known.items);
  free(nodes.table.entries);
  return ok;
}

// Tools that compress proofs draw a DLDS with this attribute on its ancestor edges.
static bool refuse_ancestor_edges(const DotGraph *graph, Agraph_t *parsed, Error *error) {
  Agsym_t *ancestor = agattr(parsed, AGEDGE, "ancestor", NULL);
  for (Agnode_t *node = dot_next_node(NULL); ancestor && node; node = dot_next_node(node))
    for (Agedge_t *edge = agfstout(parsed, node); edge; edge = agnxtout(parsed, edge)) {
      const char *value = agxget(edge, ancestor);
      if (!strcasecmp(value, "true") || !strcasecmp(value, "yes") || !strcmp(value, "1"))
        return FAIL(error, STATUS_INPUT,
                    "%s:%zu: this is a DLDS drawn in DOT: an ancestor edge starts at node %s\n"
                    "  DOT is for plain proofs; write a DLDS as XML, which dlds schema describes",
                    graph->path, line_of_text(graph, dot_place(node).offset, agnameof(node)),
                    excerpt(agnameof(node)).text);
    }
  return true;
}

// A hash of the edge's colour, style and comment: 0 where they are as by default.
static uint64_t look_of(Agedge_t *edge, Agsym_t *const attributes[3]) {
  uint64_t look = 0;
  for (size_t i = 0; i < 3; i++) {
    const char *value = value_of(edge, attributes[i]);
    if (*value && strcasecmp(value, "black") != 0 && strcmp(value, "#000000") != 0 &&
        strcmp(value, "solid") != 0)
      look = hash_bytes(look + i, value, strnlen(value, SHORT_TEXT));
  }
  return look;
}

// The look of more than half of the edges, or else the default one.
static uint64_t ordinary_look(const uint64_t *looks, size_t count) {
  uint64_t leader = 0;
  size_t lead = 0, votes = 0;
  for (size_t i = 0; i < count; i++) {
    leader = lead ? leader : looks[i];
    lead = looks[i] == leader ? lead + 1 : lead - 1;
  }
  for (size_t i = 0; i < count; i++)
    votes += looks[i] == leader;
  return 2 * votes > count ? leader : 0;
}

static void read_edges(DotGraph *graph, Agraph_t *parsed, const uint32_t *index) {
  Agsym_t *const attributes[] = {agattr(parsed, AGEDGE, "color", NULL),
                                 agattr(parsed, AGEDGE, "style", NULL),
                                 agattr(parsed, AGEDGE, "comment", NULL)};
  assert(index); // the graph has nodes
  Agsym_t *direction = agattr(parsed, AGEDGE, "dir", NULL);
  ARRAY(uint64_t) looks = {0};
  bool any_default = false;
  for (Agnode_t *node = dot_next_node(NULL); node; node = dot_next_node(node))
    for (Agedge_t *edge = agfstout(parsed, node); edge; edge = agnxtout(parsed, edge)) {
      const char *style = value_of(edge, attributes[1]);
      if (!strcmp(style, "invis") || !strcmp(style, "invisible")) {
        graph->invisible_edges++;
        continue;
      }
      uint32_t ends[] = {index[AGSEQ(node)], index[AGSEQ(aghead(edge))]};
      bool back = !strcmp(value_of(edge, direction), "back");
      bool stated = back || !strcmp(value_of(edge, direction), "forward");
      PUSH(graph->edges, (DotEdge){.tail = ends[back], .head = ends[!back], .stated = stated});
      PUSH(looks, look_of(edge, attributes));
      any_default |= !looks.items[looks.count - 1];
    }
  uint64_t ordinary = ordinary_look(looks.items, looks.count);
  for (size_t i = 0; i < looks.count; i++)
    graph->edges.items[i].apart = looks.items[i] != ordinary || (looks.items[i] && any_default);
  free(looks.items);
}

bool dot_graph_read(DotGraph *graph, Formulas *formulas, Error *error) {
  Agraph_t *parsed = dot_parse(graph->path, graph->content, error);
  Indices index = {0};
  graph->labels = (LabelReader){.formulas = formulas,
                                .lenient = graph->hints.as_first_release,
                                .budget = DOT_BASE_BYTES + strlen(graph->content)};
  bool ok = parsed && (graph->labels.lenient || refuse_ancestor_edges(graph, parsed, error)) &&
            read_labelled_nodes(graph, parsed, &index, error);
  graph->directed = ok && agisdirected(parsed);
  if (ok)
    read_edges(graph, parsed, index.items);
  free(index.items);
  dot_release();
  return ok;
}

void dot_graph_free(DotGraph *graph) {
  free(graph->nodes.items);
  free(graph->edges.items);
  text_free(&graph->names);
  label_reader_free(&graph->labels);
  free(graph->word_is_atom);
}
