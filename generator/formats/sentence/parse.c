#include "formats/sentence/parse.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "logic/arrows.h"
#include "logic/formula_parse.h"

// An open bracket, a negation, or a connective with the sentence on its left.
typedef struct {
  TokenKind sign;
  Sentence left;
  char closing;    // of a bracket,
  unsigned arrows; // and those of the chain around it
} Pending;

typedef struct {
  Problem *problem;
  SentenceNotes *notes;
  const char *text;
  Token before, token;
  ARRAY(Pending) pending;
  size_t open;     // brackets
  unsigned arrows; // of the innermost chain
  bool in_premise;
  const char *closing; // of LaTeX's mathematics
} Parser;

static void advance(Parser *parser) {
  parser->before = parser->token;
  parser->token = token_at(parser->token.end);
}

// SENTENCE_ATOM for a token that joins nothing.
static SentenceKind connective(TokenKind sign) {
  return sign == TOKEN_AND       ? SENTENCE_AND
         : sign == TOKEN_OR      ? SENTENCE_OR
         : sign == TOKEN_IMPLIES ? SENTENCE_IMPLIES
         : sign == TOKEN_IFF     ? SENTENCE_IFF
                                 : SENTENCE_ATOM;
}

static bool is_word(Token token, const char *word) {
  size_t length = (size_t)(token.end - token.start);
  return length == strlen(word) && !strncasecmp(token.start, word, length);
}

static bool accept(Parser *parser, const char *word) {
  bool found = is_word(parser->token, word);
  if (found)
    advance(parser);
  return found;
}

// Takes a brace, which LaTeX writes with a backslash.
static bool accept_brace(Parser *parser, const char *brace) {
  if (*parser->token.start == '\\' && parser->token.start[1] == *brace)
    advance(parser);
  return accept(parser, brace);
}

// What the user may have meant by the token that is out of place, or by the one before it.
static const char *likely_cause(const Parser *parser) {
  static const char *const words[][2] = {
      {"and", "words are atoms; write & for and"},
      {"or", "words are atoms; write | for or"},
      {"v", "letters are atoms; write | for or"},
      {"^", "write & for and"},
      {"not", "words are atoms; write ~ for not"},
      {"implies", "words are atoms; write -> for implies"},
      {"iff", "words are atoms; write <-> for iff"},
      {"forall", "forall is a quantifier, and this logic is propositional"},
      {"exists", "exists is a quantifier, and this logic is propositional"},
  };
  Token before = parser->before, token = parser->token;
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (is_word(token, words[i][0]) || is_word(before, words[i][0]))
      return words[i][1];
  if ((is_word(token, ":") && is_word(before, "]")) ||
      (is_word(token, "?") && is_word(token_at(token.end), "[")))
    return "that is a quantifier, and this logic is propositional";
  if (before.kind == TOKEN_ATOM && token.kind == TOKEN_OPEN && before.end == token.start)
    return "an atom takes no arguments, since this logic is propositional";
  if (token.kind == TOKEN_TURNSTILE)
    return token_is_double(token)
               ? "that is the sign of semantic consequence; for a sequent write |-"
               : "only the goal may be a sequent, with one |- outside all brackets";
  if (is_word(token, ","))
    return "commas part the premises of a sequent, as in A, B |- C; it has one conclusion";
  if (token.kind == TOKEN_CONNECTIVE)
    return "the connectives are ~, &, |, -> and <->";
  if (connective(token.kind) && (before.kind == TOKEN_END || before.kind == TOKEN_OPEN))
    return "a connective stands between its parts; Polish notation is not read";
  return NULL;
}

// The token that is out of place or, at the end of the text, the end of the last one.
static const char *fault_of(const Parser *parser) {
  return parser->token.kind == TOKEN_END ? parser->before.end : parser->token.start;
}

// Quotes only the line that is at fault.
static bool fail_with(const Parser *parser, const char *wanted, const char *cause, Error *error) {
  const char *fault = fault_of(parser), *start = fault;
  while (start > parser->text && start[-1] != '\n')
    start--;
  Text line = {0};
  text_append(&line, start,
              (size_t)(fault - start) +
                  (parser->token.kind == TOKEN_END ? 0 : strcspn(fault, "\n")));
  bool known = cause || connective(parser->token.kind) || parser->token.kind == TOKEN_VERUM;
  const char *quoted = text_string(&line);
  (known ? formula_fail_at : formula_refuse_at)(quoted, quoted + (fault - start), wanted, error);
  text_free(&line);
  Error plain = *error;
  return cause && FAIL(error, STATUS_INPUT, "%s\n  %s", plain.message, cause);
}

static bool fail(const Parser *parser, const char *wanted, Error *error) {
  return fail_with(parser, wanted, likely_cause(parser), error);
}

static TokenKind last_sign(const Parser *parser) {
  return parser->pending.count ? parser->pending.items[parser->pending.count - 1].sign : TOKEN_END;
}

static bool may_be_tie(const Parser *parser) {
  return *parser->token.start == '~' &&
         (*parser->closing || (parser->before.end == parser->token.start &&
                               *parser->before.start == '\\' && parser->before.end[-1] != '/'));
}

// Reads up to the first atom or constant, and past it.
static bool read_operand(Parser *parser, Sentence *sentence, Error *error) {
  for (; token_opens(parser->token) || parser->token.kind == TOKEN_NOT; advance(parser)) {
    if (parser->pending.count > 2 * MAX_FORMULA_NESTING + 1)
      break;
    if (may_be_tie(parser))
      return fail_with(parser, "\\neg or a space", "in LaTeX ~ is a space, and elsewhere negation",
                       error);
    if (parser->token.kind == TOKEN_NOT) {
      PUSH(parser->pending, (Pending){.sign = TOKEN_NOT});
      continue;
    }
    char closing = parser->token.kind == TOKEN_OPEN ? ')' : ']';
    PUSH(parser->pending, (Pending){TOKEN_OPEN, NONE, closing, parser->arrows});
    parser->open++;
    parser->arrows = 0;
  }
  if (parser->pending.count > 2 * MAX_FORMULA_NESTING + 1)
    return FAIL(error, STATUS_INPUT, "a formula is nested past the limit of %d",
                MAX_FORMULA_NESTING);
  if (parser->token.kind == TOKEN_VERUM)
    *sentence = sentence_true(parser->problem);
  else if (parser->token.kind == TOKEN_ATOM || parser->token.kind == TOKEN_FALSUM)
    *sentence = sentence_atom(parser->problem, token_atom(&parser->problem->atoms, parser->token));
  else
    return fail(parser, "an atom or '('", error);
  if (parser->in_premise && parser->token.kind == TOKEN_ATOM &&
      sentence_notes_declare(parser->notes, sentence_entry(parser->problem, *sentence).left))
    return FAIL(error, STATUS_INPUT,
                "%s is bound by the goal's forall, so it would be another atom here\n"
                "  leave the forall out, or rename one of the two",
                sentence_excerpt(parser->problem, *sentence).text);
  advance(parser);
  return true;
}

// Applies the pending signs that bind at least as tightly as `loosest`.
static Sentence reduce(Parser *parser, Sentence sentence, SentenceKind loosest) {
  for (; parser->pending.count; parser->pending.count--) {
    SentenceKind kind = connective(last_sign(parser));
    if (last_sign(parser) == TOKEN_NOT)
      sentence = sentence_not(parser->problem, sentence);
    else if (kind && kind <= loosest)
      sentence = sentence_join(parser->problem, kind,
                               parser->pending.items[parser->pending.count - 1].left, sentence);
    else
      break;
  }
  return sentence;
}

static Sentence end_chain(Parser *parser, Sentence sentence) {
  sentence = reduce(parser, sentence, SENTENCE_IFF);
  if (!parser->notes->grouped && (parser->arrows & (ARROW_SINGLE | ARROW_DOUBLE)) &&
      (parser->arrows & (ARROW_SINGLE_IFF | ARROW_DOUBLE_IFF))) {
    parser->notes->grouped = true;
    parser->notes->grouping = sentence;
  }
  return sentence;
}

// Takes closing brackets, up to a connective or the formula's end.
static bool close_brackets(Parser *parser, Sentence *sentence, Error *error) {
  for (; parser->open && !connective(parser->token.kind); advance(parser)) {
    *sentence = end_chain(parser, *sentence);
    Pending bracket = parser->pending.items[--parser->pending.count];
    if (*parser->token.start != bracket.closing)
      return fail(parser, bracket.closing == ')' ? "a connective or ')'" : "a connective or ']'",
                  error);
    parser->arrows = bracket.arrows;
    parser->open--;
  }
  return true;
}

static bool read_formula(Parser *parser, Sentence *sentence, Error *error) {
  const char *start = parser->token.start;
  for (parser->arrows = 0;; advance(parser)) {
    if (!read_operand(parser, sentence, error) || !close_brackets(parser, sentence, error))
      return false;
    SentenceKind kind = connective(parser->token.kind);
    if (!kind) {
      *sentence = end_chain(parser, *sentence);
      return true;
    }
    *sentence =
        reduce(parser, *sentence, kind < SENTENCE_IMPLIES ? kind : (SentenceKind)(kind - 1));
    if (kind == SENTENCE_IFF && last_sign(parser) == TOKEN_IFF)
      return fail_with(parser, "parentheses",
                       "(A <-> B) <-> C and A <-> (B <-> C) differ in this logic", error);
    parser->arrows |= arrow_of(parser->token);
    if (arrows_are_mixed(parser->arrows))
      return arrows_fail_mixed(start, parser->token.start, error);
    PUSH(parser->pending, (Pending){.sign = parser->token.kind, .left = *sentence});
  }
}

// "A B : Prop"
static bool read_declaration(Parser *parser) {
  if (parser->token.kind != TOKEN_ATOM)
    return false;
  for (; parser->token.kind == TOKEN_ATOM; advance(parser))
    PUSH(parser->notes->declared, token_atom(&parser->problem->atoms, parser->token));
  return accept(parser, ":") && accept(parser, "Prop");
}

// What follows forall: "A B : Prop," or "(A : Prop) {B : Prop},".
static bool read_declarations(Parser *parser) {
  if (parser->token.kind == TOKEN_ATOM)
    return read_declaration(parser) && accept(parser, ",");
  do {
    const char *closing = accept(parser, "(") ? ")" : accept(parser, "{") ? "}" : NULL;
    if (!closing || !read_declaration(parser) || !accept(parser, closing))
      return false;
  } while (!accept(parser, ","));
  return true;
}

// Outside all else, a quantifier over propositions only declares atoms.
static bool read_foralls(Parser *parser, Error *error) {
  while ((is_word(parser->token, "forall") && !connective(token_at(parser->token.end).kind)) ||
         is_word(parser->token, "∀") || is_word(parser->token, "\\forall")) {
    Token sign = parser->token;
    advance(parser);
    char cause[160];
    snprintf(cause, sizeof cause,
             "%.*s is a quantifier, and this logic is propositional; only "
             "forall A B : Prop, before the whole formula is read",
             (int)(sign.end - sign.start), sign.start);
    if (!read_declarations(parser))
      return fail_with(parser, "atoms, and then ': Prop,'", cause, error);
  }
  indices_sort_unique(&parser->notes->declared);
  return true;
}

static bool is_turnstile(Token token) {
  return token.kind == TOKEN_TURNSTILE && !token_is_double(token);
}

static bool at_end(const Parser *parser) {
  return *parser->closing ? starts_with(parser->token.start, parser->closing)
                          : parser->token.kind == TOKEN_END;
}

static bool is_sequent(const Parser *parser) {
  Token token = parser->token;
  while (token.kind != TOKEN_END && token.kind != TOKEN_TURNSTILE)
    token = token_at(token.end);
  return token.kind == TOKEN_TURNSTILE;
}

static bool read_premise(Parser *parser, Error *error) {
  Sentence premise = NONE;
  if (!read_formula(parser, &premise, error))
    return false;
  PUSH(parser->problem->premises, premise);
  return true;
}

// The premises may stand in braces. A sequent with no conclusion says that they are absurd.
static bool read_sequent(Parser *parser, Error *error) {
  if (parser->notes->declared.count)
    return FAIL(error, STATUS_INPUT,
                "forall may bind the whole sequent, or its first premise alone\n"
                "  leave it out, since atoms need no declaration");
  bool braced = accept_brace(parser, "{");
  bool empty = !braced && (accept(parser, "∅") || accept(parser, "\\emptyset"));
  bool any = !empty && !is_turnstile(parser->token);
  for (bool more = any; more; more = accept(parser, ","))
    if (!read_premise(parser, error))
      return false;
  if (braced && !accept_brace(parser, "}"))
    return fail(parser, "a connective, ',' or '}'", error);
  if (!is_turnstile(parser->token))
    return fail(parser, "a connective, ',' or '|-'", error);
  advance(parser);
  if (!any || !at_end(parser))
    return read_formula(parser, &parser->problem->goal, error);
  parser->problem->goal = sentence_false(parser->problem);
  return true;
}

static Parser parser_of(Problem *problem, const char *text, SentenceNotes *notes) {
  const char *closing, *start = skip_math_opening(text, &closing);
  return (Parser){problem,           notes, text, {TOKEN_END, start, start}, token_at(start),
                  .closing = closing};
}

static bool read_end(Parser *parser, Error *error) {
  if (parser->notes->declared.count) // Coq ends a statement so
    accept(parser, ".");
  if (*parser->closing) {
    char wanted[sizeof "a connective or '$$'"];
    snprintf(wanted, sizeof wanted, "a connective or '%s'", parser->closing);
    if (!at_end(parser))
      return fail(parser, wanted, error);
    parser->token.end = parser->token.start + strlen(parser->closing);
    advance(parser);
  }
  return parser->token.kind == TOKEN_END || fail(parser, "a connective", error);
}

bool sentence_parse_goal(Problem *problem, const char *text, SentenceNotes *notes,
                         const char **fault, Error *error) {
  Parser parser = parser_of(problem, text, notes);
  bool ok = read_foralls(&parser, error) &&
            (is_sequent(&parser) ? read_sequent(&parser, error)
                                 : read_formula(&parser, &problem->goal, error)) &&
            read_end(&parser, error);
  *fault = fault_of(&parser);
  free(parser.pending.items);
  return ok;
}

bool sentence_parse_premise(Problem *problem, const char *text, SentenceNotes *notes,
                            Error *error) {
  Parser parser = parser_of(problem, text, notes);
  parser.in_premise = true;
  bool ok = read_premise(&parser, error) && read_end(&parser, error);
  free(parser.pending.items);
  return ok;
}
