#include "dlds/reading.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "dlds/bitstrings.h"
#include "dlds/paths.h"

#define FLOW_CONDITION "flow-condition"

typedef struct {
  uint32_t first_ancestor; // of those that end here
  uint32_t first_passage;  // of the legs that end here
  uint32_t occurrence;     // in the sketch: the one whose residual is empty
  bool top;
  bool reached; // some route is here with an empty residual
  bool rooted;  // and would go on to the root
} NodeState;

typedef struct {
  uint32_t first_above, next_beside;
  uint32_t through; // an ancestor edge whose path comes from higher up, or NONE
  uint32_t origin;  // an ancestor edge whose path starts here, or NONE
  bool starts;      // a leg starts here
} PassageState;

typedef struct {
  const Dlds *dlds;
  Reading *reading;
  Violation *violation;
  Exits exits;
  uint32_t *path_edges; // by entry of the DLDS's `colours`
  bool *on_path;        // by edge
  NodeState *nodes;
  uint32_t *next_ancestor;
  ARRAY(PassageState) states;
  Table table;
} Reader;

static uint32_t passage_node(const Reader *reader, uint32_t passage) {
  return reader->dlds->edges.items[reader->reading->passages.items[passage].edge].from;
}

static void survey_nodes(Reader *reader) {
  const Dlds *dlds = reader->dlds;
  reader->states.items =
      reserve(NULL, &reader->states.capacity, dlds->edges.count + 1, sizeof(PassageState));
  reader->nodes = allocate(dlds->nodes.count, sizeof *reader->nodes);
  reader->next_ancestor = allocate_indices(dlds->ancestors.count);
  for (size_t node = 0; node < dlds->nodes.count; node++)
    reader->nodes[node] = (NodeState){NONE, NONE, NONE, .top = true};
  for (size_t e = 0; e < dlds->edges.count; e++) {
    uint32_t node = dlds->edges.items[e].to;
    reader->nodes[node].top = dlds->nodes.items[node].hypothesis;
  }
  for (uint32_t a = 0; a < dlds->ancestors.count; a++) {
    NodeState *higher = &reader->nodes[dlds->ancestors.items[a].to];
    reader->next_ancestor[a] = higher->first_ancestor;
    higher->first_ancestor = a;
  }
}

// The passage by `edge` that goes on as `below`, which is added if it is new.
static uint32_t passage_of(Reader *reader, uint32_t edge, uint32_t below) {
  Reading *reading = reader->reading;
  uint64_t hash = hash_mix(0, (uint64_t)edge << 32 | below);
  for (Probe p = table_probe(&reader->table, hash); p.item != NONE; table_next(&reader->table, &p))
    if (reading->passages.items[p.item].edge == edge &&
        reading->passages.items[p.item].below == below)
      return p.item;
  uint32_t passage = (uint32_t)reading->passages.count;
  table_insert(&reader->table, hash, passage);
  PUSH(reading->passages, (Passage){edge, below, NONE, false});
  PUSH(reader->states, (PassageState){NONE, NONE, NONE, NONE, false});
  uint32_t *first = below == NONE ? &reader->nodes[reader->dlds->edges.items[edge].to].first_passage
                                  : &reader->states.items[below].first_above;
  reader->states.items[passage].next_beside = *first;
  *first = passage;
  return passage;
}

static void add_path(Reader *reader, uint32_t a) {
  const AncestorEdge *ancestor = &reader->dlds->ancestors.items[a];
  for (uint32_t step = ancestor->length, passage = NONE; step--;) {
    uint32_t edge = reader->path_edges[ancestor->first_colour + step];
    reader->on_path[edge] = true;
    passage = passage_of(reader, edge, passage);
    reader->reading->passages.items[passage].guided = true;
    PassageState *state = &reader->states.items[passage];
    *(step ? &state->through : &state->origin) = a;
    state->starts |= !step;
  }
}

static bool add_paths(Reader *reader, Error *error) {
  reader->on_path = allocate(reader->dlds->edges.count, sizeof *reader->on_path);
  for (uint32_t a = 0; a < reader->dlds->ancestors.count && reader->states.count <= MAX_PASSAGES;
       a++)
    add_path(reader, a);
  return reader->states.count <= MAX_PASSAGES ||
         FAIL(error, STATUS_INPUT,
              "the ancestor paths are past the limit of %d occurrences along them", MAX_PASSAGES);
}

static void reach(Reader *reader, Indices *pending, uint32_t node) {
  if (!reader->nodes[node].reached)
    PUSH(*pending, node);
  reader->nodes[node].reached = true;
}

// Finds where residuals are empty, and adds the legs that are edges of colour 0. Where ancestor
// edges end, those legs are only a top node's, on the edges that no path uses.
static void follow_routes(Reader *reader) {
  const Dlds *dlds = reader->dlds;
  Indices pending = {0};
  for (uint32_t node = 0; node < dlds->nodes.count; node++)
    if (reader->nodes[node].top)
      reach(reader, &pending, node);
  while (pending.count) {
    uint32_t node = pending.items[--pending.count], first = reader->nodes[node].first_ancestor;
    for (uint32_t a = first; a != NONE; a = reader->next_ancestor[a])
      reach(reader, &pending, dlds->ancestors.items[a].from);
    ExitRange plain = exits_of_colour(&reader->exits, node, 0);
    for (uint32_t place = plain.begin; place < plain.end; place++) {
      uint32_t edge = reader->exits.edges[place];
      if (first != NONE && (!reader->nodes[node].top || reader->on_path[edge]))
        continue;
      uint32_t passage = passage_of(reader, edge, NONE);
      reader->states.items[passage].starts = true;
      reach(reader, &pending, dlds->edges.items[edge].to);
    }
  }
  free(pending.items);
}

static bool report_nesting(Reader *reader, uint32_t passage) {
  const PassageState *state = &reader->states.items[passage];
  Violation *violation = reader->violation;
  Mention other =
      state->origin == NONE
          ? mention_edge(violation, reader->dlds, reader->reading->passages.items[passage].edge)
          : mention_ancestor(violation, reader->dlds, state->origin);
  return violate(violation, "non-nested-ancestor-edges",
                 "an occurrence of %s lies inside %s\n"
                 "and is also a place with an empty residual, left by %s",
                 mention_node(violation, reader->dlds, passage_node(reader, passage)).text,
                 mention_ancestor(violation, reader->dlds, state->through).text, other.text);
}

// Climbs from the root through all occurrences. `pending` holds the first of some passages.
static bool check_nesting(Reader *reader) {
  Indices pending = {0};
  PUSH(pending, reader->nodes[reader->dlds->root].first_passage);
  bool ok = true;
  while (ok && pending.count) {
    uint32_t passage = pending.items[--pending.count];
    if (passage == NONE)
      continue;
    const PassageState *state = &reader->states.items[passage];
    NodeState *node = &reader->nodes[passage_node(reader, passage)];
    PUSH(pending, state->next_beside);
    if (!state->starts)
      PUSH(pending, state->first_above);
    else if (state->through != NONE)
      ok = report_nesting(reader, passage);
    else if (!node->rooted)
      PUSH(pending, node->first_passage);
    node->rooted |= state->starts;
  }
  free(pending.items);
  return ok;
}

static bool check_stuck(Reader *reader) {
  for (uint32_t node = 0; node < reader->dlds->nodes.count; node++) {
    const NodeState *state = &reader->nodes[node];
    ExitRange plain = exits_of_colour(&reader->exits, node, 0);
    if (state->reached && node != reader->dlds->root && state->first_ancestor == NONE &&
        plain.begin == plain.end)
      return violate(reader->violation, FLOW_CONDITION,
                     "a route gets stuck at %s\nits residual is empty there, no ancestor edge ends "
                     "there, and no edge of colour 0 leaves",
                     mention_node(reader->violation, reader->dlds, node).text);
  }
  return true;
}

static bool check_unused(Reader *reader) {
  const Dlds *dlds = reader->dlds;
  for (uint32_t a = 0; a < dlds->ancestors.count; a++)
    if (!reader->nodes[dlds->ancestors.items[a].to].reached)
      return violate(reader->violation, FLOW_CONDITION,
                     "no route uses %s\nnone is at its higher end with an empty residual",
                     mention_ancestor(reader->violation, dlds, a).text);
  bool *used = allocate(dlds->edges.count, sizeof *used);
  for (size_t p = 0; p < reader->reading->passages.count; p++)
    used[reader->reading->passages.items[p].edge] = true;
  uint32_t edge = 0;
  while (edge < dlds->edges.count && used[edge])
    edge++;
  free(used);
  return edge == dlds->edges.count || violate(reader->violation, FLOW_CONDITION, "no route uses %s",
                                              mention_edge(reader->violation, dlds, edge).text);
}

static bool check_starts(Reader *reader) {
  for (uint32_t node = 0; node < reader->dlds->nodes.count; node++) {
    uint32_t passage = reader->nodes[node].first_passage;
    if (reader->nodes[node].top && passage != NONE)
      return violate(reader->violation, FLOW_CONDITION,
                     "%s is marked as a hypothesis, so a route starts there\n"
                     "but the same occurrence has a premise, by %s",
                     mention_node(reader->violation, reader->dlds, node).text,
                     mention_edge(reader->violation, reader->dlds,
                                  reader->reading->passages.items[passage].edge)
                         .text);
  }
  return true;
}

static void number_occurrences(Reader *reader) {
  Reading *reading = reader->reading;
  for (uint32_t node = 0; node < reader->dlds->nodes.count; node++)
    if (reader->nodes[node].reached) {
      reader->nodes[node].occurrence = (uint32_t)reading->node_of.count;
      PUSH(reading->node_of, node);
    }
  for (uint32_t p = 0; p < reading->passages.count; p++) {
    uint32_t node = passage_node(reader, p);
    bool inner = !reader->states.items[p].starts;
    reading->passages.items[p].occurrence =
        inner ? (uint32_t)reading->node_of.count : reader->nodes[node].occurrence;
    if (inner)
      PUSH(reading->node_of, node);
  }
}

// `names` has each node's offset in the sketch's names, so that a long one is not kept many times.
static void add_occurrence(const Reader *reader, Sketch *sketch, const uint32_t *names,
                           uint32_t first_passage) {
  uint32_t node = reader->reading->node_of.items[sketch->nodes.count];
  SketchNode entry = {.formula = reader->dlds->nodes.items[node].formula,
                      .name = names[node],
                      .first_premise = (uint32_t)sketch->premises.count};
  for (uint32_t p = first_passage; p != NONE; p = reader->states.items[p].next_beside) {
    PUSH(sketch->premises, reader->reading->passages.items[p].occurrence);
    entry.premise_count++;
  }
  PUSH(sketch->nodes, entry);
}

static void fill_sketch(Reader *reader, Sketch *sketch) {
  const Dlds *dlds = reader->dlds;
  number_occurrences(reader);
  uint32_t *names = allocate_indices(dlds->nodes.count);
  for (uint32_t node = 0; node < dlds->nodes.count; node++) {
    names[node] = (uint32_t)sketch->names.length;
    text_append(&sketch->names, dlds_name(dlds, node), strlen(dlds_name(dlds, node)) + 1);
  }
  for (size_t node = 0; node < dlds->nodes.count; node++)
    if (reader->nodes[node].reached)
      add_occurrence(reader, sketch, names, reader->nodes[node].first_passage);
  for (size_t p = 0; p < reader->states.count; p++)
    if (!reader->states.items[p].starts)
      add_occurrence(reader, sketch, names, reader->states.items[p].first_above);
  sketch->root = reader->nodes[dlds->root].occurrence;
  free(names);
}

static bool read_routes(Reader *reader, Sketch *sketch, Error *error) {
  if (!shape_check_levels(&reader->exits, reader->violation))
    return true;
  reader->path_edges = allocate(reader->dlds->colours.count, sizeof *reader->path_edges);
  if (!ancestor_paths_follow(&reader->exits, reader->path_edges, reader->violation, error))
    return false;
  if (reader->violation->condition || !shape_check_simplicity(&reader->exits, reader->violation))
    return true;
  survey_nodes(reader);
  if (!add_paths(reader, error))
    return false;
  follow_routes(reader);
  if (check_nesting(reader) && check_stuck(reader) && check_unused(reader) && check_starts(reader))
    fill_sketch(reader, sketch);
  return true;
}

bool reading_build(Reading *reading, const Dlds *dlds, Proof *proof, Error *error) {
  *reading = (Reading){0};
  Reader reader = {dlds, reading, &reading->violation, .exits = exits_build(dlds)};
  bool ok = read_routes(&reader, &proof->sketch, error);
  free(reader.path_edges);
  free(reader.on_path);
  exits_free(&reader.exits);
  free(reader.nodes);
  free(reader.next_ancestor);
  free(reader.states.items);
  free(reader.table.entries);
  if (!ok || reading->violation.condition)
    return ok;
  return proof_finish(proof, error) && bitstrings_check(reading, dlds, proof, error);
}

void reading_free(Reading *reading) {
  free(reading->passages.items);
  free(reading->node_of.items);
  violation_free(&reading->violation);
  *reading = (Reading){0};
}
