// A file of terms, parsed, with every name resolved.
#pragma once

#include "logic/formula.h"

// The first is for each of: a file's nodes; the parts of the formulas being inferred; and the
// instances, steps and formulas of the derivation. Nesting has no limit of its own.
enum { MAX_TERM_PARTS = 8000000, MAX_TERM_WORK = 100000000 };

typedef enum {
  TERM_HYPOTHESIS,  // first: the abstraction that binds it
  TERM_USE,         // first: a lemma
  TERM_ABSTRACTION, // first: the body; second: the hypothesis's formula, or NONE
  TERM_APPLICATION, // first: the function; second: the argument
  TERM_LET,         // first: the body; second: a lemma
  TERM_STATED,      // first: a term; second: its formula
} TermKind;

typedef struct {
  TermKind kind;
  uint32_t first, second;
  uint32_t start, end; // offsets in the text
} TermNode;

typedef enum { LEMMA_LET, LEMMA_DEF, LEMMA_ASSUME, LEMMA_AXIOM, LEMMA_THEOREM } LemmaKind;

typedef struct {
  LemmaKind kind;
  uint32_t body;   // NONE for an assumption or an axiom
  Formula formula; // as stated, or NONE
  uint32_t parent; // the lemma in whose body it stands, or 0
  uint32_t line;   // of a declaration
} Lemma;

typedef struct {
  const char *path, *text;
  Formulas *formulas;
  ARRAY(TermNode) nodes;
  ARRAY(Lemma) lemmas; // in the order of their starts; 0 stands for the file
  uint32_t theorem;
} Source;

// Fills a source that has only `path`, `text` and `formulas`. Free it whatever the result.
bool source_parse(Source *source, Error *error);
void source_free(Source *source);
