#include "formats/sentence/polish.h"

#include <stdlib.h>
#include <string.h>

#include "logic/token.h"

typedef ARRAY(Token) Letters;

static bool is_variable(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'P' && c <= 'Z');
}

static bool split(const char *text, Letters *letters) {
  size_t wanted = 1, connectives = 0;
  bool usual = true;
  for (text = skip_space(text); *text && wanted; text = skip_space(text)) {
    Token letter = {TOKEN_ATOM, text, text + 1};
    if (is_variable(*text)) {
      letter.end += strspn(letter.end, "0123456789");
      usual &= *text >= 'p';
      wanted--;
    } else if (strchr("CKAEN", *text)) {
      connectives++;
      wanted += *text != 'N';
    } else {
      return false;
    }
    PUSH(*letters, letter);
    text = letter.end;
  }
  return !*text && !wanted && connectives > !usual;
}

Sentence polish_parse(Problem *problem, const char *text) {
  Letters letters = {0};
  Sentence whole = NONE;
  if (split(text, &letters)) {
    Sentence *parts = allocate_indices(letters.count + 1), *top = parts;
    while (letters.count) {
      Token letter = letters.items[--letters.count];
      char c = *letter.start;
      SentenceKind kind = c == 'C'   ? SENTENCE_IMPLIES
                          : c == 'K' ? SENTENCE_AND
                          : c == 'A' ? SENTENCE_OR
                                     : SENTENCE_IFF;
      if (is_variable(c)) {
        *++top = sentence_atom(problem, token_atom(&problem->atoms, letter));
      } else if (c == 'N') {
        *top = sentence_not(problem, *top);
      } else {
        top--;
        *top = sentence_join(problem, kind, top[1], top[0]);
      }
    }
    whole = *top;
    free(parts);
  }
  free(letters.items);
  return whole;
}
