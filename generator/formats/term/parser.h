// What the parsers of terms and of declarations share.
#pragma once

#include "formats/term/source.h"
#include "formats/term/words.h"

typedef struct {
  TermKind kind;  // TERM_HYPOTHESIS or TERM_USE
  uint32_t index; // the abstraction or the lemma; NONE while the name is not bound
} Binding;

typedef enum { OPEN_PARENTHESIS, OPEN_ABSTRACTION, OPEN_LET_VALUE, OPEN_LET_BODY } OpenKind;

// A term that has begun, and is not complete.
typedef struct {
  OpenKind kind;
  uint32_t function; // what is to be applied to it, or NONE
  uint32_t node;     // for a parenthesis, its offset
  uint32_t name;
  Binding shadowed;
} Open;

typedef struct {
  Source *source;
  const char *text; // with comments blanked
  Word word;        // the next one
  const char *last_end;
  Formulas names;          // each kept once, as an atom
  ARRAY(Binding) bindings; // by name
  ARRAY(Open) opens;
  uint32_t lemma; // the innermost one whose body is being read
  Text scratch;
  Error *error;
} Parser;

void parser_advance(Parser *parser);

// Takes the next word if it is of that kind.
bool parser_take(Parser *parser, WordKind kind);

// Fails at the next word, with "expected `wanted`".
bool parser_expected(Parser *parser, const char *wanted);

// Puts the file and the line before the message that is in the error, and shows the place.
bool parser_fail_at(Parser *parser, const char *start, const char *end);

// The number of a name, which indexes `bindings`.
uint32_t parser_name(Parser *parser, const char *start, const char *end);

// A colon and a formula, if the next word is a colon. Otherwise `formula` is NONE.
bool parser_formula(Parser *parser, bool binder, Formula *formula);

// Reads a term, up to the first word that cannot continue it.
bool parser_term(Parser *parser, uint32_t *term);
