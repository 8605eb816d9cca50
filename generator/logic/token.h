// The signs of formulas, in their ASCII, Unicode and LaTeX spellings. It knows more connectives
// than a proof may have, so that they can be translated, or refused by name.
#pragma once

#include "logic/formula.h"

#define FALSUM_NAME "⊥"

typedef enum {
  TOKEN_END,
  TOKEN_ATOM,
  TOKEN_FALSUM,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_IMPLIES,
  TOKEN_NOT,
  TOKEN_AND,
  TOKEN_OR,
  TOKEN_IFF,
  TOKEN_VERUM,
  TOKEN_CONVERSE, // <-
  TOKEN_QUANTIFIER,
  TOKEN_TURNSTILE,
  TOKEN_CONNECTIVE, // any other: modal, linear, exclusive or
  TOKEN_OTHER,      // one character, or an unknown LaTeX command
} TokenKind;

typedef struct {
  TokenKind kind;
  const char *start, *end;
} Token;

// The first token of the UTF-8 text at `at`, after any space.
Token token_at(const char *at);

// The atom that a TOKEN_ATOM or TOKEN_FALSUM stands for. Its name is in Unicode's composed form,
// and has p_1 for p_{1} and α for \alpha.
Formula token_atom(Formulas *formulas, Token token);

// Whether an arrow or a turnstile has two strokes, as ⇒, <=>, \implies and ⊨ have.
bool token_is_double(Token token);

// A parenthesis or a square bracket. The second is a TOKEN_OTHER, since it marks a hypothesis.
static inline bool token_opens(Token token) {
  return token.kind == TOKEN_OPEN || *token.start == '[';
}

static inline bool token_closes(Token token) {
  return token.kind == TOKEN_CLOSE || *token.start == ']';
}

// Skips space, and LaTeX's $, $$, \( or \[. `closing` gets the sign that ends it, or "" for none.
const char *skip_math_opening(const char *at, const char **closing);

// Whether `at`, which is at a backslash, starts a LaTeX command that has a meaning here.
bool token_is_command(const char *at);

// Skips white space of any script, and zero-width characters.
const char *skip_space(const char *at);

// The same, and LaTeX's commands for spacing.
const char *skip_spacing(const char *at);
