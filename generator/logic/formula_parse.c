#include "logic/formula_parse.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "logic/arrows.h"

// What `pending` holds beside formulas. A bracket adds the arrows of the chain around it.
#define NEGATION NONE
#define PARENTHESIS (NONE - 7)
#define SQUARE (NONE - 11)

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

// Words are atoms, so one is taken for a connective only where no atom can stand.
static TokenKind intended_kind(Token token) {
  static const struct {
    const char *word;
    TokenKind kind;
  } words[] = {{"and", TOKEN_AND}, {"or", TOKEN_OR}, {"v", TOKEN_OR}, {"iff", TOKEN_IFF}};
  size_t length = (size_t)(token.end - token.start);
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (length == strlen(words[i].word) && !strncasecmp(token.start, words[i].word, length) &&
        *skip_space(token.end))
      return words[i].kind;
  return token.kind;
}

bool formula_refuse_at(const char *text, const char *at, const char *wanted, Error *error) {
#define TRANSLATED ", and a proof has no connective but implication; dlds prove can translate it"
  static const char *const causes[TOKEN_OTHER + 1] = {
      [TOKEN_AND] = ("is a conjunction" TRANSLATED),
      [TOKEN_OR] = ("is a disjunction" TRANSLATED),
      [TOKEN_IFF] = ("is an equivalence" TRANSLATED),
      [TOKEN_VERUM] = "is the constant true, which this logic lacks; write A -> A",
      [TOKEN_CONVERSE] = "is an implication from right to left; write it the other way round",
      [TOKEN_QUANTIFIER] = "is a quantifier, and this logic is propositional",
      [TOKEN_TURNSTILE] = ("makes a sequent, which only dlds prove reads; elsewhere, give the "
                           "premises on its left to --assume"),
      [TOKEN_CONNECTIVE] = "is another connective, and this logic has only implication",
  };
  formula_fail_at(text, at, wanted, error);
  Token token = token_at(at);
  const char *cause = causes[intended_kind(token)];
  if (at > text && !strchr(" \t", at[-1]) && (*at == '#' || *at == '%' || starts_with(at, "//")))
    cause = "is in no atom, and a comment needs a space before it";
  if (!cause && *token.start == '\\' && token.end > token.start + 1 &&
      !token_is_command(token.start))
    cause = "is no LaTeX command that dlds knows";
  if (!cause)
    return false;
  Error plain = *error;
  return FAIL(error, STATUS_INPUT, "%s\n  %.*s %s", plain.message,
              token.end - token.start < 40 ? (int)(token.end - token.start) : 40, token.start,
              cause);
}

static bool pop_if(Indices *pending, uint32_t sign) {
  bool found = pending->count && pending->items[pending->count - 1] == sign;
  pending->count -= found;
  return found;
}

static bool is_bracket(uint32_t entry) {
  return entry >= SQUARE && entry != NEGATION;
}

// `pending` holds the antecedents that wait for a consequent, and the open brackets and negations.
static bool parse(Formulas *formulas, Indices *pending, const char *text, const char **cursor,
                  bool squares, Formula *formula, Error *error) {
  const char *start = *cursor;
  unsigned arrows = 0;
  for (Token token = token_at(start);; token = token_at(token.end)) {
    if (pending->count > 2 * MAX_FORMULA_NESTING + 1)
      return fail_nesting(error);
    if (token.kind == TOKEN_NOT) {
      PUSH(*pending, NEGATION);
      continue;
    }
    if (token.kind == TOKEN_OPEN || (squares && token_opens(token))) {
      PUSH(*pending, (token.kind == TOKEN_OPEN ? PARENTHESIS : SQUARE) + arrows);
      arrows = 0;
      continue;
    }
    if (token.kind != TOKEN_ATOM && token.kind != TOKEN_FALSUM)
      return formula_refuse_at(text, token.start, "an atom or '('", error);
    *formula = token_atom(formulas, token);
    for (;;) {
      while (pop_if(pending, NEGATION))
        *formula = formula_implies(formulas, *formula,
                                   token_atom(formulas, (Token){.kind = TOKEN_FALSUM}));
      token = token_at(token.end);
      if (token.kind == TOKEN_IMPLIES)
        break;
      while (pending->count && !is_bracket(pending->items[pending->count - 1]))
        *formula = formula_implies(formulas, pending->items[--pending->count], *formula);
      if (formulas->entries.items[*formula].nesting > MAX_FORMULA_NESTING)
        return fail_nesting(error);
      *cursor = token.start;
      if (!pending->count)
        return true;
      uint32_t bracket = pending->items[--pending->count];
      bool round = bracket >= PARENTHESIS;
      if (*token.start != (round ? ')' : ']'))
        return formula_refuse_at(text, token.start, round ? "'->' or ')'" : "'->' or ']'", error);
      arrows = bracket - (round ? PARENTHESIS : SQUARE);
    }
    arrows |= arrow_of(token);
    if (arrows_are_mixed(arrows) && !formulas->any_arrows)
      return arrows_fail_mixed(start, token.start, error);
    PUSH(*pending, *formula);
  }
}

static bool parse_math(Formulas *formulas, const char *text, const char **cursor, bool squares,
                       Formula *formula, Error *error) {
  const char *closing;
  *cursor = skip_math_opening(*cursor, &closing);
  Indices pending = {0};
  bool ok = parse(formulas, &pending, text, cursor, squares, formula, error);
  free(pending.items);
  if (!ok || !*closing)
    return ok;
  if (!starts_with(*cursor, closing)) {
    char wanted[sizeof "'->' or '$$'"];
    snprintf(wanted, sizeof wanted, "'->' or '%s'", closing);
    return formula_refuse_at(text, *cursor, wanted, error);
  }
  *cursor = skip_space(*cursor + strlen(closing));
  return true;
}

bool formula_parse_prefix(Formulas *formulas, const char *text, const char **cursor,
                          Formula *formula, Error *error) {
  return parse_math(formulas, text, cursor, false, formula, error);
}

bool formula_parse(Formulas *formulas, const char *text, Formula *formula, Error *error) {
  const char *at = text;
  return parse_math(formulas, text, &at, true, formula, error) &&
         (!*at || formula_refuse_at(text, at, "'->', the only connective,", error));
}
