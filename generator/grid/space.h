// The three acceptance spaces, and how their assignments are numbered from 0.
//
// routes  See logic/routes.h.
// paper   Move i of the paths is digit i of the number, the least significant first, in base
//         (N + 1)·L. A move t:l is the digit t·L + l.
// wired   Column c's whole path is digit c of the number, the least significant first. The paths
//         of a column are in dictionary order, first step first, with a stop before the wires.
#pragma once

#include "grid/grid.h"
#include "logic/routes.h"

typedef enum { SPACE_ROUTES, SPACE_WIRED, SPACE_PAPER } SpaceKind;

enum { MAX_UNIFORM_MOVES = 250000 }; // N·h, in the paper and wired spaces

typedef struct {
  SpaceKind kind;
  const Proof *proof;
  Grid grid;
  mpz_t size;
  Routes routes;      // routes only
  mpz_t *path_counts; // wired only; see space_wired_paths
} Space;

// Starts as {0}.
typedef struct {
  Indices route;     // routes: placements, from the hypothesis to the root
  ARRAY(Move) moves; // paper and wired: the paths
} Assignment;

// Free the space whatever the result.
bool space_build(Space *space, Proof *proof, SpaceKind kind, Error *error);
void space_free(Space *space);

const char *space_name(SpaceKind kind);
bool space_parse_kind(const char *name, SpaceKind *kind, Error *error);

// `number` is less than the space's size.
void space_decode(const Space *space, const mpz_t number, Assignment *assignment);
void assignment_free(Assignment *assignment);

// How many wired paths lead on from a column with so many steps left.
static inline mpz_srcptr space_wired_paths(const Space *space, uint32_t column, uint32_t steps) {
  return space->path_counts[(size_t)steps * space->grid.width + column];
}

// Tells apart proofs, assumptions and spaces.
uint64_t space_digest(const Space *space);
