#include "logic/formula_parse.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "base/bounds.h"

static bool is_space(uint32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0 || (c >= 0x2000 && c <= 0x200b) ||
         c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

const char *skip_space(const char *at) {
  uint32_t c;
  for (size_t length; (length = utf8_decode(at, &c)) && is_space(c);)
    at += length;
  return at;
}

static bool is_ascii_letter(uint32_t c) {
  return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_atom_character(uint32_t c) {
  static locale_t unicode;
  if (c < 0x80)
    return is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '\'';
  if (c >= 0x2080 && c <= 0x2089) // subscript digits
    return true;
  if (!unicode)
    unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  return unicode &&
         (iswalnum_l(c, unicode) || iswctype_l(c, wctype_l("combining", unicode), unicode));
}

static size_t word_length(const char *at) {
  size_t total = 0;
  uint32_t c;
  for (size_t length; (length = utf8_decode(at + total, &c)) && is_atom_character(c);)
    total += length;
  return total;
}

static size_t arrow_length(const char *at) {
  static const char *const arrows[] = {
      "->", "=>", "⊃", "→", "⇒", "⟶", "⟹", "\\supset", "\\to", "\\rightarrow", "\\implies"};
  if (*at == 'i' && starts_with(at, "imp"))
    return word_length(at) == 3 ? 3 : 0;
  for (size_t i = 0; i < COUNT_OF(arrows); i++) {
    if (*at != *arrows[i])
      continue;
    size_t length = strlen(arrows[i]);
    if (!strncmp(at, arrows[i], length) &&
        !(*at == '\\' && is_ascii_letter((unsigned char)at[length])))
      return length;
  }
  return 0;
}

bool formula_fail_at(const char *text, const char *at, const char *wanted, Error *error) {
  size_t position = 1;
  for (const char *byte = text; byte < at; byte++)
    position += (*byte & 0xc0) != 0x80;
  if (!*at)
    return FAIL(error, STATUS_INPUT, "bad formula \"%s\": expected %s at its end",
                excerpt(text).text, wanted);
  return FAIL(error, STATUS_INPUT,
              "bad formula \"%s\": expected %s at character %zu, before \"%s\"", excerpt(text).text,
              wanted, position, excerpt(at).text);
}

static bool fail_nesting(Error *error) {
  return FAIL(error, STATUS_INPUT, "a formula is nested past the limit of %d", MAX_FORMULA_NESTING);
}

// `pending` holds the antecedents that wait for a consequent, and NONE for each open parenthesis.
static bool parse(Formulas *formulas, Indices *pending, const char *text, const char **cursor,
                  Formula *formula, Error *error) {
  for (const char *at = skip_space(*cursor);; at = skip_space(at)) {
    if (pending->count > 2 * MAX_FORMULA_NESTING + 1)
      return fail_nesting(error);
    if (*at == '(') {
      PUSH(*pending, NONE);
      at++;
      continue;
    }
    size_t length = word_length(at);
    if (!length || arrow_length(at))
      return formula_fail_at(text, at, "an atom or '('", error);
    *formula = formula_atom(formulas, at, length);
    for (at = skip_space(at + length); !(length = arrow_length(at)); at = skip_space(at + 1)) {
      while (pending->count && pending->items[pending->count - 1] != NONE)
        *formula = formula_implies(formulas, pending->items[--pending->count], *formula);
      if (formulas->entries.items[*formula].nesting > MAX_FORMULA_NESTING)
        return fail_nesting(error);
      *cursor = at;
      if (!pending->count)
        return true;
      if (*at != ')')
        return formula_fail_at(text, at, "'->' or ')'", error);
      pending->count--;
    }
    PUSH(*pending, *formula);
    at += length;
  }
}

bool formula_parse_prefix(Formulas *formulas, const char *text, const char **cursor,
                          Formula *formula, Error *error) {
  Indices pending = {0};
  bool ok = parse(formulas, &pending, text, cursor, formula, error);
  free(pending.items);
  return ok;
}

bool formula_parse(Formulas *formulas, const char *text, Formula *formula, Error *error) {
  const char *at = text;
  return formula_parse_prefix(formulas, text, &at, formula, error) &&
         (!*at || formula_fail_at(text, at, "'->', the only connective,", error));
}
