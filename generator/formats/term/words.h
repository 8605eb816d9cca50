// The words of a file of terms, and places in it.
#pragma once

#include "base/text.h"

typedef enum {
  WORD_END,
  WORD_NAME,
  WORD_LAMBDA,
  WORD_OPEN,
  WORD_CLOSE,
  WORD_COLON,
  WORD_IS,   // := or =
  WORD_BODY, // what ends an abstraction's hypotheses: a dot, a comma or an arrow
  WORD_LET,
  WORD_IN,
  WORD_DEF, // these four start a declaration
  WORD_ASSUME,
  WORD_AXIOM,
  WORD_THEOREM,
  WORD_OTHER,
} WordKind;

typedef struct {
  WordKind kind;
  const char *start, *end;
} Word;

// The first word at `at`, after any space. Comments must have been blanked.
Word term_word_at(const char *at);

// Whether it is made of D and digits, as in condensed detachment.
bool term_word_is_detachment(Word word);

// The length of the comment at `at`, which lies in `text`, or 0.
size_t term_comment_length(const char *text, const char *at);

// The first word at `at`, which lies in `text`, after any space and comments.
Word term_word_after(const char *text, const char *at);

// Where the formula that starts at `at` ends. In a `binder`, => outside parentheses ends it.
const char *term_formula_end(const char *at, bool binder);

// Adds the line that holds `start`, or part of it, and a mark under the bytes up to `end`, each
// after
// "\n  ". Returns the column of `start`, in characters from 1.
size_t place_show(Text *shown, const char *text, size_t start, size_t end);
