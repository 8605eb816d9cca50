#include "formats/tptp/words.h"

#include <string.h>

#include "logic/comment.h"
#include "logic/token.h"

static bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}

static bool is_name_character(char c) {
  return (c >= 'a' && c <= 'z') || is_upper(c) || (c >= '0' && c <= '9') || c == '_';
}

// TPTP lets % and /* stand anywhere. # is E's, and follows a full stop or the usual rule.
static const char *skip_comments(const char *text, const char *at) {
  for (const char *end;; at = end) {
    at = skip_space(at);
    end = at + comment_length(at, at, COMMENT_PERCENT) +
          comment_length(at > text && at[-1] == '.' ? at : text, at, COMMENT_HASH);
    if (at[0] == '/' && at[1] == '*' && strstr(at + 2, "*/"))
      end = strstr(at + 2, "*/") + 2;
    if (end == at)
      return at;
  }
}

static Word quotation_at(const char *at) {
  const char *end = at + 1;
  while (*end && *end != '\n' && *end != *at)
    end += end[0] == '\\' && end[1] ? 2 : 1;
  return *end == *at ? (Word){WORD_QUOTED, at, end + 1} : (Word){WORD_UNCLOSED, at, at + 1};
}

Word word_at(const char *text, const char *at) {
  static const char *const signs[] = {"<=>", "<~>", "=>", "<=", "~|", "~&", "!="};
  at = skip_comments(text, at);
  if (!*at)
    return (Word){WORD_END, at, at};
  if (*at == '\'' || *at == '"')
    return quotation_at(at);
  if (at[0] == '/' && at[1] == '*')
    return (Word){WORD_UNCLOSED, at, at + 2};
  const char *end = at + 1;
  if (is_name_character(*at) || *at == '$') {
    while (is_name_character(*end))
      end++;
    return (Word){*at == '$' ? WORD_DOLLAR : is_upper(*at) ? WORD_UPPER : WORD_LOWER, at, end};
  }
  for (size_t i = 0; i < COUNT_OF(signs); i++)
    if (*at == *signs[i] && starts_with(at, signs[i]))
      return (Word){WORD_SIGN, at, at + strlen(signs[i])};
  while ((*end & 0xc0) == 0x80)
    end++;
  return (Word){WORD_SIGN, at, end};
}

bool word_among(Word word, const char *list) {
  for (size_t length; *list; list += length + 1) {
    length = strcspn(list, " ");
    if (length == (size_t)(word.end - word.start) && !memcmp(list, word.start, length))
      return true;
  }
  return false;
}
