// SAT problems in DIMACS, and solvers' answers to them.
//
// Variables 1 to 32 are fixed by unit clauses to a *signature* of the proof and the space, so that
// an answer says what it answers. The circuit's input bits follow, bit 0 first, and then its gates.
#pragma once

#include "grid/space.h"

enum { SIGNATURE_BITS = 32 };

uint32_t dimacs_signature(const Proof *proof, SpaceKind kind);

typedef struct {
  bool satisfiable; // if not, the rest means nothing
  SpaceKind kind;
  mpz_t values; // bit i is variable i + 1
  uint32_t variables;
  bool closed; // its values end in 0; z3 4.8 leaves that out
} Model;

// Reads an answer in the competition's form (s and v lines) or MiniSat's, and fails unless it
// belongs to this proof. Free the model whatever the result.
bool model_read(Model *model, const char *path, const Proof *proof, Error *error);

// The assignment that the model gives, in a space of its kind. For routes, also its number. A
// model that is not closed must give every variable of a query on this space.
bool model_decode(const Model *model, const Space *space, Assignment *assignment, mpz_t route,
                  Error *error);

void model_free(Model *model);
