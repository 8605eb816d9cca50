#include "search/hamilton.h"

#include <stdlib.h>
#include <string.h>

#include "logic/builder.h"
#include "logic/token.h"
#include "search/tour.h"

enum { LONGEST_NAME = 63 };

// A vertex of the present path, or the empty path before the first.
typedef struct {
  uint32_t row, move; // in the Moves: its row, and the next move to try
  Formula at;         // that the vertex has this position; NONE for the empty path
  uint32_t node;      // derives what is left of its fact, once the earlier moves are excluded
} Frame;

typedef struct {
  uint32_t position, vertex;
  Formula atom;
} Place;

typedef struct {
  const Graph *graph;
  Moves moves;
  Frame *frames;      // by position, from 1
  uint32_t *position; // by vertex; 0 if it is not on the path
  Builder builder;    // without a proof, the walk only counts
  Formula absurd;
  bool named;
  ARRAY(Place) places;
  Table table;
} Walk;

static bool fits_in_atom(const char *name) {
  Formulas atoms = {0};
  char *text = format_string("at1_%.*s", LONGEST_NAME, name);
  Token token = token_at(text);
  bool fits = strlen(name) <= LONGEST_NAME && !*token.end &&
              !strcmp(formula_name(&atoms, token_atom(&atoms, token)), text);
  free(text);
  formulas_free(&atoms);
  return fits;
}

bool hamilton_keeps_names(const Graph *graph) {
  for (uint32_t v = 0; v < graph_size(graph); v++)
    if (!fits_in_atom(graph_name(graph, v)))
      return false;
  return true;
}

static Formula atom_at(Walk *walk, uint32_t position, uint32_t vertex) {
  uint64_t hash = hash_mix(position, (uint64_t)vertex << 32);
  for (Probe p = table_probe(&walk->table, hash); p.item < walk->places.count;
       table_next(&walk->table, &p))
    if (walk->places.items[p.item].position == position &&
        walk->places.items[p.item].vertex == vertex)
      return walk->places.items[p.item].atom;
  char *name = walk->named ? format_string("at%u_%s", position, graph_name(walk->graph, vertex))
                           : format_string("at%u_v%u", position, vertex + 1);
  Formula atom = formula_atom(&walk->builder.proof->formulas, name, strlen(name));
  free(name);
  table_insert(&walk->table, hash, (uint32_t)walk->places.count);
  PUSH(walk->places, (Place){position, vertex, atom});
  return atom;
}

static Formula implies(Walk *walk, Formula antecedent, Formula consequent) {
  return formula_implies(&walk->builder.proof->formulas, antecedent, consequent);
}

static Formula not_at(Walk *walk, uint32_t position, uint32_t vertex) {
  return implies(walk, atom_at(walk, position, vertex), walk->absurd);
}

// Derives `consequent` from the fact that `case_` implies it, and that case as a hypothesis.
static uint32_t apply_fact(Walk *walk, Formula case_, Formula consequent) {
  Builder *builder = &walk->builder;
  Formula fact = case_ == NONE ? consequent : implies(walk, case_, consequent);
  size_t known = builder->proof->sketch.nodes.count;
  uint32_t node = builder_hypothesis(builder, fact);
  if (node == known)
    PUSH(builder->proof->assumptions, fact);
  return case_ == NONE ? node : builder_elim(builder, node, builder_hypothesis(builder, case_));
}

static void enter(Walk *walk, uint32_t position, uint32_t row) {
  const Moves *moves = &walk->moves;
  Frame *frame = &walk->frames[position];
  *frame = (Frame){row, moves->first[row], NONE, NONE};
  walk->position[row] = position;
  if (!walk->builder.proof)
    return;
  Formula cases = walk->absurd;
  for (uint32_t i = moves->first[row + 1]; i-- > moves->first[row];)
    cases = implies(walk, not_at(walk, position + 1, moves->next[i]), cases);
  frame->at = position ? atom_at(walk, position, row) : NONE;
  frame->node = apply_fact(walk, frame->at, cases);
}

// All moves from the path's last vertex are excluded, and so is the move to it.
static void leave(Walk *walk, uint32_t position) {
  Frame *frame = &walk->frames[position];
  walk->position[frame->row] = 0;
  if (walk->builder.proof)
    frame[-1].node = builder_elim(&walk->builder, frame[-1].node,
                                  builder_intro(&walk->builder, frame->at, frame->node));
}

// The vertex cannot come next: it is on the path or, as the last one, does not close the cycle.
static void exclude(Walk *walk, uint32_t position, uint32_t vertex) {
  if (!walk->builder.proof)
    return;
  Frame *frame = &walk->frames[position];
  uint32_t excluded =
      apply_fact(walk, walk->frames[walk->position[vertex]].at, not_at(walk, position + 1, vertex));
  frame->node = builder_elim(&walk->builder, frame->node, excluded);
}

// Takes a case for each move after each simple path, up to the limit.
static TourEnd walk_cases(Walk *walk, uint32_t *path) {
  const Moves *moves = &walk->moves;
  enter(walk, 0, moves->size);
  for (uint32_t position = 0, cases = 0; cases <= MAX_HAMILTON_CASES;) {
    Frame *frame = &walk->frames[position];
    if (frame->move == moves->first[frame->row + 1]) {
      if (!position)
        return TOUR_NONE;
      leave(walk, position--);
      continue;
    }
    uint32_t vertex = path[position] = moves->next[frame->move++];
    cases++;
    if (!walk->position[vertex] && position + 1 < moves->size)
      enter(walk, ++position, vertex);
    else if (!walk->position[vertex] && moves->may_end[vertex])
      return TOUR_FOUND;
    else
      exclude(walk, position, vertex);
  }
  return TOUR_UNKNOWN;
}

static bool derive(Walk *walk, Proof *proof, bool closed, uint32_t *path, Error *error) {
  walk->builder.proof = proof;
  walk->absurd = formula_atom(&proof->formulas, "absurd", strlen("absurd"));
  walk->named = hamilton_keeps_names(walk->graph);
  walk_cases(walk, path);
  uint32_t root = walk->frames[0].node;
  while (closed && proof->assumptions.count)
    root =
        builder_intro(&walk->builder, proof->assumptions.items[--proof->assumptions.count], root);
  return builder_finish(&walk->builder, root, error);
}

static bool search_further(const Moves *moves, uint32_t *path, Error *error) {
  const char *sought = moves->cycle ? "cycle" : "path";
  TourEnd end = tour_find(moves, path);
  return end == TOUR_FOUND ||
         FAIL(error, STATUS_INPUT,
              "%s Hamiltonian %s, but a derivation takes a case for each edge\n"
              "  after each simple path, and the graph is past the limit of %d cases",
              end == TOUR_NONE ? "there is no" : "undecided: a search found no", sought,
              MAX_HAMILTON_CASES);
}

bool hamilton_decide(const Graph *graph, HamiltonOptions options, Indices *tour, Proof *proof,
                     Error *error) {
  size_t size = graph_size(graph);
  Walk walk = {graph, moves_of(graph, options.cycle), allocate(size + 1, sizeof(Frame)),
               .position = allocate(size + 1, sizeof(uint32_t))};
  uint32_t *path = allocate_indices(size);
  TourEnd end = walk_cases(&walk, path);
  bool ok = end == TOUR_NONE ? derive(&walk, proof, options.closed, path, error)
                             : end == TOUR_FOUND || search_further(&walk.moves, path, error);
  for (size_t i = 0; ok && end != TOUR_NONE && i < size + options.cycle; i++)
    PUSH(*tour, path[i < size ? i : 0]);
  free(path);
  moves_free(&walk.moves);
  free(walk.frames);
  free(walk.position);
  free(walk.places.items);
  free(walk.table.entries);
  builder_free(&walk.builder);
  return ok;
}
