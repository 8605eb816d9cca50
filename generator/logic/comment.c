#include "logic/comment.h"

#include <string.h>

#include "logic/token.h"

static bool follows_space(const char *text, const char *at) {
  if (at == text)
    return true;
  const char *before = at - 1;
  while (before > text && (*before & 0xc0) == 0x80)
    before--;
  return skip_space(before) == at;
}

// A number ends there, and not a name such as p1.
static bool follows_number(const char *text, const char *at) {
  const char *start = at;
  while (start > text && start[-1] >= '0' && start[-1] <= '9')
    start--;
  return start < at && (follows_space(text, start) || strchr(",;:", start[-1]));
}

// As in "(A)% fact" and "A// fact", but not "C# and B" or "(B)# two -> C".
static bool ends_text(const char *text, const char *at, unsigned sign) {
  bool pair = sign & (COMMENT_SLASHES | COMMENT_DASHES);
  const char *after = at + 1 + pair, *end = after + strcspn(after, "\n");
  if (!strchr(" \t\n", *after) || !(pair || strchr(")].,;\"$", at[-1]) || follows_number(text, at)))
    return false;
  Token token = token_at(after);
  if (token.start < end &&
      (token.kind != TOKEN_ATOM || (*token.start >= '0' && *token.start <= '9')))
    return false;
  for (; token.start < end; token = token_at(token.end))
    if (token.kind == TOKEN_IMPLIES || token.kind == TOKEN_AND || token.kind == TOKEN_OR ||
        token.kind == TOKEN_IFF)
      return false;
  return true;
}

size_t comment_length(const char *text, const char *at, unsigned signs) {
  unsigned sign = *at == '#'                                   ? COMMENT_HASH
                  : *at == '%'                                 ? COMMENT_PERCENT
                  : *at == '/' && at[1] == '/'                 ? COMMENT_SLASHES
                  : *at == '-' && at[1] == '-' && at[2] != '>' ? COMMENT_DASHES
                                                               : 0;
  if (!(sign & signs))
    return 0;
  return follows_space(text, at) || ends_text(text, at, sign) ? strcspn(at, "\n") : 0;
}

// The closing quote on this line, if a quotation starts at `at`; otherwise `at`.
static char *skip_quotation(const char *text, char *at) {
  if ((*at != '"' && *at != '\'') || !(follows_space(text, at) || strchr("=,", at[-1])))
    return at;
  char *end = at + 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
  return *end == *at ? end : at;
}

void comments_blank(char *text, unsigned signs) {
  for (char *at = text; *at; at++) {
    if (signs & COMMENT_NOT_IN_QUOTES)
      at = skip_quotation(text, at);
    size_t length = comment_length(text, at, signs);
    if (length)
      memset(at, ' ', length);
  }
}
