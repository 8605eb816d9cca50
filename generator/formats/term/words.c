#include "formats/term/words.h"

#include <string.h>

#include <utf8proc.h>

#include "logic/comment.h"
#include "logic/token.h"

enum { SHOWN_BEFORE = 50, SHOWN_FROM = 40 }; // characters of a line, around the start of a place

static bool is_lambda(uint32_t c) {
  return c == 0x3bb || c == 0x1d6cc || c == 0x1d706; // plain, bold and italic
}

// The length of the name's character at `at`, or 0.
static size_t letter_length(const char *at) {
  if (!(*at & 0x80))
    return ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z') || (*at >= '0' && *at <= '9') ||
           *at == '_' || *at == '\'';
  uint32_t c = 0;
  size_t length = utf8_decode(at, &c);
  utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
  bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
  return (letter && !is_lambda(c)) || c == 0x2019 || c == 0x2032 ? length : 0;
}

static Word name_at(const char *at) {
  static const struct {
    const char *spelling;
    WordKind kind;
  } keywords[] = {{"fun", WORD_LAMBDA},     {"let", WORD_LET},       {"in", WORD_IN},
                  {"def", WORD_DEF},        {"assume", WORD_ASSUME}, {"axiom", WORD_AXIOM},
                  {"theorem", WORD_THEOREM}};
  Word word = {WORD_NAME, at, at};
  for (size_t length; (length = letter_length(word.end));)
    word.end += length;
  size_t length = (size_t)(word.end - at);
  for (size_t i = 0; length > 1 && i < COUNT_OF(keywords); i++)
    if (*at == *keywords[i].spelling && !strncmp(at, keywords[i].spelling, length) &&
        !keywords[i].spelling[length])
      word.kind = keywords[i].kind;
  return word;
}

Word term_word_at(const char *at) {
  static const struct {
    const char *spelling;
    WordKind kind;
  } signs[] = {{"(", WORD_OPEN},  {")", WORD_CLOSE}, {".", WORD_BODY},  {",", WORD_BODY},
               {":=", WORD_IS},   {":", WORD_COLON}, {"=>", WORD_BODY}, {"=", WORD_IS},
               {"->", WORD_BODY}, {"→", WORD_BODY},  {"⇒", WORD_BODY},  {"↦", WORD_BODY},
               {"≔", WORD_IS}};
  at = skip_space(at);
  if (letter_length(at))
    return name_at(at);
  if (*at == '\\') {
    size_t length = strlen("\\lambda");
    bool tex = starts_with(at, "\\lambda") && !letter_length(at + length) &&
               *skip_space(at + length) != '.';
    return (Word){WORD_LAMBDA, at, at + (tex ? length : 1)};
  }
  for (size_t i = 0; i < COUNT_OF(signs); i++)
    if (*at == *signs[i].spelling && starts_with(at, signs[i].spelling))
      return (Word){signs[i].kind, at, at + strlen(signs[i].spelling)};
  uint32_t c = 0;
  size_t length = *at ? utf8_decode(at, &c) : 0;
  return (Word){!*at ? WORD_END : is_lambda(c) ? WORD_LAMBDA : WORD_OTHER, at, at + length};
}

bool term_word_is_detachment(Word word) {
  return word.kind == WORD_NAME && word.start + strspn(word.start, "D0123456789") == word.end;
}

size_t term_comment_length(const char *text, const char *at) {
  if (*at != '/' || at[1] != '*')
    return comment_length(text, at, COMMENT_USUAL | COMMENT_DASHES);
  const char *end = strstr(at + 2, "*/");
  return end ? (size_t)(end + 2 - at) : 0;
}

Word term_word_after(const char *text, const char *at) {
  for (size_t length; (length = term_comment_length(text, at = skip_space(at)));)
    at += length;
  return term_word_at(at);
}

// It only finds the end, and leaves what is wrong inside for formula_parse to name.
const char *term_formula_end(const char *at, bool binder) {
  bool complete = false;
  for (size_t depth = 0;;) {
    Token token = token_at(at);
    Word word = token.kind == TOKEN_OTHER ? term_word_at(token.start) : (Word){.kind = WORD_OTHER};
    bool opens = token_opens(token);
    bool closes = token_closes(token);
    bool operand = token.kind == TOKEN_ATOM || token.kind == TOKEN_FALSUM;
    bool maps = binder && (starts_with(token.start, "=>") || starts_with(token.start, "⇒"));
    if (token.kind == TOKEN_END || (word.kind != WORD_OTHER && word.kind != WORD_LAMBDA) ||
        (!depth && (closes || (complete && (operand || opens || maps)))))
      return at;
    depth += opens;
    depth -= closes;
    complete = operand || closes || (complete && *token.start == '$');
    at = token.end;
  }
}

static bool continues(char byte) {
  return (byte & 0xc0) == 0x80;
}

size_t place_show(Text *shown, const char *text, size_t start, size_t end) {
  size_t line = start, from = start, column = 1;
  for (; line && text[line - 1] != '\n'; line--)
    if (!continues(text[line - 1]) && column++ <= SHOWN_BEFORE)
      from = line - 1;
  Text copy = {0}, mark = {0};
  text_add(&copy, from > line ? "..." : "");
  text_add(&mark, from > line ? "   " : "");
  size_t at = from;
  for (size_t past = 0; text[at] && text[at] != '\n' && past<SHOWN_FROM; past += at> start) {
    uint32_t c = '?';
    size_t length = utf8_decode(text + at, &c);
    text_add_codepoint(&copy, c == '\t' ? ' ' : c);
    for (int width = c < 0x300 ? 1 : utf8proc_charwidth((utf8proc_int32_t)c); width > 0; width--)
      text_add(&mark, at < start ? " " : at < end ? "^" : "");
    at += length ? length : 1;
  }
  text_add(&copy, text[at] && text[at] != '\n' ? "..." : "");
  text_add(shown, "\n  ");
  text_add_printable(shown, text_string(&copy), SIZE_MAX);
  text_format(shown, "\n  %s%s", text_string(&mark), ends_with(text_string(&mark), "^") ? "" : "^");
  text_free(&copy);
  text_free(&mark);
  return column;
}
