// The words and signs of TPTP.
#pragma once

#include <stdbool.h>

typedef enum {
  WORD_END,
  WORD_LOWER,    // a name, or a number
  WORD_UPPER,    // a variable
  WORD_DOLLAR,   // $true
  WORD_QUOTED,   // with its quotes, single or double
  WORD_SIGN,     // a connective, or any one character
  WORD_UNCLOSED, // the start of a comment or a quotation that does not end
} WordKind;

typedef struct {
  WordKind kind;
  const char *start, *end;
} Word;

// The first word at `at`, which lies in `text`, after any space and comments.
Word word_at(const char *text, const char *at);

// Whether the word is in a list that has a space after each entry.
bool word_among(Word word, const char *list);
