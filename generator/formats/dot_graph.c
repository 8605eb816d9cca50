#include "formats/dot_graph.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cgraph.h>

#include "base/encoding.h"

// cgraph's callbacks take no context, and cgraph is not re-entrant.
static struct Reading {
  const char *content;
  size_t offset;
  Indices label_offsets; // by node sequence number
  Text complaint;
} reading;

// A line at a time, so that `offset` tells where the parser is.
static int feed(void *channel, char *buffer, int size) {
  (void)channel;
  const char *from = reading.content + reading.offset;
  int length = 0;
  while (length < size && from[length] && (!length || from[length - 1] != '\n'))
    length++;
  memcpy(buffer, from, (size_t)length);
  reading.offset += (size_t)length;
  return length;
}

static void note_node(Agraph_t *graph, Agobj_t *node, void *state) {
  (void)graph, (void)state;
  while (reading.label_offsets.count <= AGSEQ(node))
    PUSH(reading.label_offsets, 0);
  reading.label_offsets.items[AGSEQ(node)] = (uint32_t)reading.offset;
}

static void note_attribute(Agraph_t *graph, Agobj_t *node, void *state, Agsym_t *attribute) {
  if (AGTYPE(node) == AGNODE && !strcmp(attribute->name, "label"))
    note_node(graph, node, state);
}

// The one hook that sees the graph before the parser fills it.
static void *open_ids(Agraph_t *graph, Agdisc_t *discipline) {
  static Agcbdisc_t callbacks = {.node = {.ins = note_node, .mod = note_attribute}};
  agpushdisc(graph, &callbacks, NULL);
  return AgIdDisc.open(graph, discipline);
}

static int note_complaint(char *message) {
  text_add(&reading.complaint, message);
  return 0;
}

static bool fail_syntax(const DotGraph *graph, Error *error) {
  const char *complaint = text_string(&reading.complaint), *fatal = strstr(complaint, "Error: ");
  char *first = copy_string(fatal ? fatal + strlen("Error: ") : "no graph in the file");
  first[strcspn(first, "\n")] = '\0';
  error_set(error, STATUS_INPUT, "%s:%zu: not a DOT proof: %s", graph->path,
            line_at(graph->content, reading.offset ? reading.offset - 1 : 0), excerpt(first).text);
  free(first);
  return false;
}

static Agraph_t *parse(const DotGraph *graph, Error *error) {
  static Agiddisc_t ids;
  static Agiodisc_t io;
  static Agdisc_t discipline = {.mem = &AgMemDisc, .id = &ids, .io = &io};
  ids = AgIdDisc;
  ids.open = open_ids;
  io = AgIoDisc;
  io.afread = feed;
  agseterrf(note_complaint);
  agreadline(1);
  Agraph_t *parsed = agread(&reading, &discipline);
  Agraph_t *second = parsed ? agread(&reading, &discipline) : NULL;
  if (second)
    error_set(error, STATUS_INPUT, "%s:%zu: a second graph ends here; a file holds one proof",
              graph->path, line_at(graph->content, reading.offset - 1));
  else if (!parsed || strstr(text_string(&reading.complaint), "Error: "))
    fail_syntax(graph, error);
  else if (!agnnodes(parsed))
    error_set(error, STATUS_INPUT, "%s:1: the graph has no nodes", graph->path);
  else
    return parsed;
  if (second)
    agclose(second);
  if (parsed)
    agclose(parsed);
  return NULL;
}

// The parser looks one token ahead, which may be lines later; so look back for the text itself.
static size_t line_of_text(const DotGraph *graph, size_t offset, const char *text) {
  size_t length = strlen(text);
  for (size_t at = offset; at-- && offset - at < 65536 + length;)
    if (!strncmp(graph->content + at, text, length))
      return line_at(graph->content, at);
  return line_at(graph->content, offset ? offset - 1 : 0);
}

size_t dot_node_line(const DotGraph *graph, uint32_t node) {
  return line_of_text(graph, graph->nodes.items[node].offset, dot_node_name(graph, node));
}

// Leaves each node's index in `label_offsets`, for the edges.
static bool read_nodes(DotGraph *graph, Agraph_t *parsed, Formulas *formulas, Error *error) {
  Agsym_t *attribute = agattr(parsed, AGNODE, "label", NULL);
  for (Agnode_t *node = agfstnode(parsed); node; node = agnxtnode(parsed, node)) {
    char *name = agnameof(node), *text = attribute ? agxget(node, attribute) : NULL;
    if (!text || !*text || !strcmp(text, "\\N"))
      text = name;
    uint32_t *slot = &reading.label_offsets.items[AGSEQ(node)];
    DotNode entry = {.name = (uint32_t)graph->names.length, .offset = *slot};
    if (formulas &&
        !label_parse(formulas, text, text != name && aghtmlstr(text), &entry.label, error))
      return FAIL_WITHIN(error, "%s:%zu: node %s: ", graph->path, line_of_text(graph, *slot, text),
                         excerpt(name).text);
    text_append(&graph->names, name, strlen(name) + 1);
    *slot = (uint32_t)graph->nodes.count;
    PUSH(graph->nodes, entry);
  }
  return true;
}

// A hash of the edge's colour, style and comment: 0 where they are as by default.
static uint64_t look_of(Agedge_t *edge, Agsym_t *const attributes[3]) {
  uint64_t look = 0;
  for (size_t i = 0; i < 3; i++) {
    const char *value = attributes[i] ? agxget(edge, attributes[i]) : "";
    if (*value && strcasecmp(value, "black") != 0 && strcmp(value, "#000000") != 0 &&
        strcmp(value, "solid") != 0)
      look = hash_bytes(look + i, value, strlen(value));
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

static void read_edges(DotGraph *graph, Agraph_t *parsed) {
  Agsym_t *const attributes[] = {agattr(parsed, AGEDGE, "color", NULL),
                                 agattr(parsed, AGEDGE, "style", NULL),
                                 agattr(parsed, AGEDGE, "comment", NULL)};
  const uint32_t *index = reading.label_offsets.items;
  ARRAY(uint64_t) looks = {0};
  bool any_default = false;
  for (Agnode_t *node = agfstnode(parsed); node; node = agnxtnode(parsed, node))
    for (Agedge_t *edge = agfstout(parsed, node); edge; edge = agnxtout(parsed, edge)) {
      PUSH(graph->edges, (DotEdge){.tail = index[AGSEQ(node)], .head = index[AGSEQ(aghead(edge))]});
      PUSH(looks, look_of(edge, attributes));
      any_default |= !looks.items[looks.count - 1];
    }
  uint64_t ordinary = ordinary_look(looks.items, looks.count);
  for (size_t i = 0; i < looks.count; i++)
    graph->edges.items[i].apart = looks.items[i] != ordinary || (looks.items[i] && any_default);
  free(looks.items);
}

bool dot_graph_read(DotGraph *graph, Formulas *formulas, Error *error) {
  reading = (struct Reading){.content = graph->content};
  Agraph_t *parsed = parse(graph, error);
  bool ok = parsed && read_nodes(graph, parsed, formulas, error);
  graph->directed = ok && agisdirected(parsed);
  if (ok)
    read_edges(graph, parsed);
  if (parsed)
    agclose(parsed);
  free(reading.label_offsets.items);
  text_free(&reading.complaint);
  return ok;
}

void dot_graph_free(DotGraph *graph) {
  free(graph->nodes.items);
  free(graph->edges.items);
  text_free(&graph->names);
}
