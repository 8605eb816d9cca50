// Only what cgraph offers in every version from 2.42 to 14 is used here, but see heap.h.
#include "formats/dot/parse.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/encoding.h"
#include "formats/dot/heap.h"
#include "formats/dot/source.h"

// cgraph cannot be asked for its memory, so that is estimated from the objects that it reports. In
// bytes, by kind: an object, and each attribute that has been named for its kind.
static const struct {
  size_t object, attribute;
} costs[] = {[AGRAPH] = {1200, 100}, [AGNODE] = {300, 8}, [AGEDGE] = {200, 8}};
enum {
  SUBEDGE_BYTES = 64, // an edge again, in each subgraph that holds it
  RESIZE_BYTES = 128, // an object that has to make room for a new attribute
};

typedef struct {
  Agnode_t *node;
  DotPlace place;
} Met;

// cgraph's parser and its tables are global, and its callbacks take no context. So one thread at a
// time has it, from dot_parse to dot_release.
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool has_turn;
static struct Parsing {
  DotSource source;
  Agraph_t *graph;
  ARRAY(Met) nodes; // by sequence number
  uint32_t rank;
  size_t objects[COUNT_OF(costs)], attributes[COUNT_OF(costs)];
  uint64_t other_bytes, budget;
  agusererrf own_complaints; // the handler of a program that uses cgraph itself
  Text complaint;
  size_t complaint_offset;
  bool in_parser;
  jmp_buf escape; // cgraph has no other way to stop within a statement
} parsing;

static bool is_past_budget(void) {
  uint64_t bytes = parsing.source.work + parsing.other_bytes;
  for (size_t kind = 0; kind < COUNT_OF(costs); kind++)
    bytes += (uint64_t)parsing.objects[kind] *
             (costs[kind].object + costs[kind].attribute * parsing.attributes[kind]);
  return bytes > parsing.budget;
}

static int feed(void *channel, char *buffer, int size) {
  parsing.source.stopped |= is_past_budget();
  return (int)dot_source_read(channel, buffer, (size_t)size);
}

static void note_place(Agobj_t *node, bool labelled) {
  while (parsing.nodes.count <= AGSEQ(node))
    PUSH(parsing.nodes, (Met){0});
  const DotSource *source = &parsing.source;
  parsing.nodes.items[AGSEQ(node)] =
      (Met){(Agnode_t *)node,
            {(uint32_t)source->settled, source->settled_line, labelled, parsing.rank++}};
}

static size_t kind_of(unsigned type) {
  return type == AGINEDGE ? AGEDGE : type;
}

static void note_object(Agraph_t *graph, Agobj_t *object, void *state) {
  (void)state;
  size_t kind = kind_of(AGTYPE(object));
  parsing.objects[kind]++;
  if (kind == AGNODE)
    note_place(object, false);
  while (kind == AGEDGE && (graph = agparent(graph)))
    parsing.other_bytes += SUBEDGE_BYTES;
  if (is_past_budget())
    longjmp(parsing.escape, 1);
}

static void note_attribute(Agraph_t *graph, Agobj_t *object, void *state, Agsym_t *attribute) {
  (void)graph, (void)state;
  if (AGTYPE(object) == AGNODE && !strcmp(attribute->name, "label"))
    note_place(object, true);
  size_t kind = kind_of(attribute->kind);
  if ((size_t)attribute->id < parsing.attributes[kind])
    return;
  parsing.attributes[kind] = (size_t)attribute->id + 1;
  parsing.other_bytes += (uint64_t)parsing.objects[kind] * RESIZE_BYTES;
  if (is_past_budget())
    longjmp(parsing.escape, 1);
}

// The one hook that sees the graph before the parser fills it.
static void *open_ids(Agraph_t *graph, Agdisc_t *discipline) {
  static Agcbdisc_t callbacks = {.graph = {.ins = note_object, .mod = note_attribute},
                                 .node = {.ins = note_object, .mod = note_attribute},
                                 .edge = {.ins = note_object}};
  agpushdisc(graph, &callbacks, NULL);
  return AgIdDisc.open(graph, discipline);
}

// Keeps what cgraph says from its first error on; warnings are dropped.
static int note_complaint(char *message) {
  if (!parsing.complaint.length && !starts_with(message, "Error"))
    return 0;
  if (!parsing.complaint.length)
    parsing.complaint_offset = parsing.source.start;
  parsing.source.stopped = true;
  text_add(&parsing.complaint, message);
  return 0;
}

static Agraph_t *run_parser(bool watched) {
  static Agiddisc_t ids;
  static Agiodisc_t io;
  static Agdisc_t discipline = {.id = &ids, .io = &io};
  ids = AgIdDisc;
  ids.open = watched ? open_ids : ids.open;
  io = AgIoDisc;
  io.afread = feed;
  dot_use_heap(&discipline);
  parsing.in_parser = true;
  Agraph_t *graph = agread(&parsing.source, &discipline);
  parsing.in_parser = false;
  return graph;
}

// Before version 13 the scanner is global, and what it still holds would start the next file. The
// unfinished graph is never freed, since the parser's stack points into it for good.
static void drain_scanner(void) {
  parsing.source.stopped = true;
  for (Agraph_t *rest; (rest = run_parser(false));)
    agclose(rest);
}

// Each of these sets the error, and gives the offset of the fault.

static size_t fail_size(Error *error) {
  error_set(error, STATUS_INPUT,
            "the graph is past the limit of %d MiB plus %d times the size of its file\n"
            "  edges between large subgraphs, and many attribute names, multiply its size",
            DOT_BASE_BYTES >> 20, MAX_DOT_GROWTH);
  return parsing.source.start;
}

static size_t fail_syntax(Error *error) {
  const DotSource *source = &parsing.source;
  const char *complaint = text_string(&parsing.complaint), *near = strstr(complaint, " near '");
  if (strstr(complaint, "memory exhausted") || strstr(complaint, "nested more than")) {
    error_set(error, STATUS_INPUT,
              "past the limit of Graphviz's parser: a statement chains or nests thousands of "
              "parts; write one edge per statement");
    return parsing.complaint_offset;
  }
  if (source->stray_quote) {
    error_set(error, STATUS_INPUT,
              "not a DOT graph: syntax error: the quote that opens here is not closed on its line");
    return (size_t)(source->stray_quote - source->content);
  }
  if (source->refused)
    return (size_t)(source->refused - source->content);
  if (near)
    parsing.complaint.bytes[(size_t)(near - complaint) + strcspn(near, "\n")] = '\0';
  error_set(error, STATUS_INPUT, "not a DOT graph: %s%s",
            *complaint ? "syntax error" : "no graph in the file",
            near         ? excerpt(near).text
            : *complaint ? ": the file ends too soon"
                         : "");
  return parsing.complaint_offset;
}

static size_t fail_rest(const char *rest, Error *error) {
  if (!strncasecmp(rest, "digraph", 7) || !strncasecmp(rest, "graph", 5) ||
      !strncasecmp(rest, "strict", 6))
    error_set(error, STATUS_INPUT, "a second graph starts here; a file holds one proof");
  else
    error_set(error, STATUS_INPUT,
              "not a DOT graph: syntax error: this comes after the graph's closing brace");
  return (size_t)(rest - parsing.source.content);
}

Agraph_t *dot_parse(const char *path, const char *content, Error *error) {
  pthread_mutex_lock(&turn);
  has_turn = true;
  parsing = (struct Parsing){.source = {.content = content, .error = error},
                             .own_complaints = agseterrf(note_complaint),
                             .budget = DOT_BASE_BYTES + MAX_DOT_GROWTH * (uint64_t)strlen(content)};
  if (setjmp(parsing.escape))
    drain_scanner();
  else
    parsing.graph = run_parser(true);
  const char *rest = dot_skip_blank(content + parsing.source.end);
  size_t offset = 0;
  if (is_past_budget())
    offset = fail_size(error);
  else if (!parsing.graph || parsing.complaint.length)
    offset = fail_syntax(error);
  else if (*rest)
    offset = fail_rest(rest, error);
  else if (!agnnodes(parsing.graph))
    error_set(error, STATUS_INPUT, "the graph has no nodes");
  else
    return parsing.graph;
  error_prefix(error, "%s:%zu: ", path, line_at(content, offset));
  return NULL;
}

DotPlace dot_place(Agnode_t *node) {
  return parsing.nodes.items[AGSEQ(node)].place;
}

Agnode_t *dot_next_node(Agnode_t *node) {
  for (size_t at = node ? AGSEQ(node) + 1u : 0; at < parsing.nodes.count; at++)
    if (parsing.nodes.items[at].node)
      return parsing.nodes.items[at].node;
  return NULL;
}

void dot_release(void) {
  if (!has_turn)
    return;
  if (parsing.in_parser) // memory ran out there
    drain_scanner();
  if (parsing.graph)
    agclose(parsing.graph);
  free(parsing.nodes.items);
  text_free(&parsing.complaint);
  text_free(&parsing.source.piece);
  agseterrf(parsing.own_complaints);
  has_turn = false;
  pthread_mutex_unlock(&turn);
}
