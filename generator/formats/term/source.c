#include "formats/term/source.h"

#include <stdlib.h>
#include <string.h>

#include "formats/question.h"
#include "formats/term/parser.h"

// Declared before every file, whose own declarations may take these names.
static const char combinators[] = "def S := \\f g x. f x (g x)  def K := \\x y. x  def I := \\x. x "
                                  "def B := \\f g x. f (g x)  def C := \\f x y. f y x "
                                  "def W := \\f x. f x x  def 1 := K  def 2 := S";

typedef struct {
  Parser parser;
  uint32_t first_own; // of the file's lemmas
  const char *counted;
  uint32_t line; // at `counted`
} Declarations;

static uint32_t open_lemma(Declarations *file, LemmaKind kind) {
  Parser *parser = &file->parser;
  for (; file->counted < parser->word.start; file->counted++)
    file->line += *file->counted == '\n';
  parser->lemma = (uint32_t)parser->source->lemmas.count;
  PUSH(parser->source->lemmas, (Lemma){kind, NONE, NONE, .line = file->line});
  return parser->lemma;
}

static bool read_body(Parser *parser, uint32_t lemma) {
  uint32_t body;
  if (!parser_term(parser, &body))
    return false;
  parser->source->lemmas.items[lemma].body = body;
  return true;
}

static bool read_declaration(Declarations *file) {
  Parser *parser = &file->parser;
  LemmaKind kind = (LemmaKind)(LEMMA_DEF + (parser->word.kind - WORD_DEF));
  uint32_t lemma = open_lemma(file, kind);
  bool proved = kind == LEMMA_DEF || kind == LEMMA_THEOREM;
  parser_advance(parser);
  Word word = parser->word;
  uint32_t name = parser_take(parser, WORD_NAME) ? parser_name(parser, word.start, word.end) : NONE;
  uint32_t earlier = name == NONE ? NONE : parser->bindings.items[name].index;
  if (earlier != NONE && earlier >= file->first_own && kind != LEMMA_THEOREM) {
    error_set(parser->error, STATUS_INPUT, "this name is already declared, in line %u",
              parser->source->lemmas.items[earlier].line);
    return parser_fail_at(parser, word.start, word.end);
  }
  if (!proved && (name == NONE || parser->word.kind != WORD_COLON))
    return parser_expected(parser, "a name, ':' and a formula");
  if (!parser_formula(parser, false, &parser->source->lemmas.items[lemma].formula))
    return false;
  if (kind == LEMMA_AXIOM && !question_check_scheme(parser->scratch.bytes, parser->error))
    return parser_fail_at(parser, word.start, parser->last_end);
  if (proved && !parser_take(parser, WORD_IS))
    return parser_expected(parser, "':=' and a term, such as \\x y. x");
  if (proved && !read_body(parser, lemma))
    return false;
  if (name != NONE)
    parser->bindings.items[name] = (Binding){TERM_USE, lemma};
  return true;
}

static bool read_lemmas(Declarations *file, const char *text) {
  Parser *parser = &file->parser;
  parser->text = parser->word.end = file->counted = text;
  parser_advance(parser);
  file->first_own = (uint32_t)parser->source->lemmas.count;
  file->line = 1;
  while (parser->word.kind >= WORD_DEF && parser->word.kind < WORD_THEOREM)
    if (!read_declaration(file))
      return false;
  return true;
}

static bool read_theorem(Declarations *file) {
  Parser *parser = &file->parser;
  uint32_t theorem = parser->source->theorem = (uint32_t)parser->source->lemmas.count;
  if (parser->word.kind != WORD_THEOREM && theorem > file->first_own)
    return parser_expected(parser, "another declaration, or theorem := TERM");
  if (!(parser->word.kind == WORD_THEOREM ? read_declaration(file)
                                          : read_body(parser, open_lemma(file, LEMMA_THEOREM))))
    return false;
  bool declares = parser->word.kind >= WORD_DEF && parser->word.kind <= WORD_THEOREM;
  return parser->word.kind == WORD_END ||
         parser_expected(parser, declares ? "the end: a file has one theorem, after its defs"
                                          : "a term, or the end of the file");
}

// Offsets and lines stay. An unclosed /* stays too, and the parser stops at it.
static void blank_comments(char *text) {
  for (char *at = text; *(at += strcspn(at, "#%/-"));) {
    size_t length = term_comment_length(text, at);
    if (!length && starts_with(at, "/*"))
      return;
    for (size_t i = 0; i < length; i++)
      at[i] = at[i] == '\n' ? '\n' : ' ';
    at += length ? length : 1;
  }
}

bool source_parse(Source *source, Error *error) {
  char *text = copy_string(source->text);
  blank_comments(text);
  PUSH(source->lemmas, (Lemma){.body = NONE, .formula = NONE});
  Declarations file = {.parser = {.source = source, .error = error}};
  bool ok = read_lemmas(&file, combinators) && read_lemmas(&file, text) && read_theorem(&file);
  formulas_free(&file.parser.names);
  free(file.parser.bindings.items);
  free(file.parser.opens.items);
  text_free(&file.parser.scratch);
  free(text);
  return ok;
}

void source_free(Source *source) {
  free(source->nodes.items);
  free(source->lemmas.items);
}
