#include "formats/term/parser.h"

#include <string.h>

#include "base/encoding.h"
#include "logic/formula_parse.h"

void parser_advance(Parser *parser) {
  parser->last_end = parser->word.end;
  parser->word = term_word_at(parser->word.end);
}

bool parser_take(Parser *parser, WordKind kind) {
  if (parser->word.kind != kind)
    return false;
  parser_advance(parser);
  return true;
}

static uint32_t offset_of(const Parser *parser, const char *at) {
  return (uint32_t)(at - parser->text);
}

bool parser_fail_at(Parser *parser, const char *start, const char *end) {
  const Source *source = parser->source;
  Text place = {0};
  place_show(&place, source->text, offset_of(parser, start), offset_of(parser, end));
  Error cause = *parser->error;
  int first_line = (int)strcspn(cause.message, "\n");
  error_set(parser->error, STATUS_INPUT, "%s:%zu: %.*s%s%s", source->path,
            line_at(source->text, offset_of(parser, start)), first_line, cause.message, place.bytes,
            cause.message + first_line);
  text_free(&place);
  return false;
}

bool parser_expected(Parser *parser, const char *wanted) {
  bool end = parser->word.kind == WORD_END;
  error_set(parser->error, STATUS_INPUT, "expected %s%s", wanted, end ? ", but the file ends" : "");
  return end ? parser_fail_at(parser, parser->last_end, parser->last_end)
             : parser_fail_at(parser, parser->word.start, parser->word.end);
}

uint32_t parser_name(Parser *parser, const char *start, const char *end) {
  uint32_t name = formula_atom(&parser->names, start, (size_t)(end - start));
  if (name == parser->bindings.count)
    PUSH(parser->bindings, (Binding){.index = NONE});
  return name;
}

bool parser_formula(Parser *parser, bool binder, Formula *formula) {
  *formula = NONE;
  if (!parser_take(parser, WORD_COLON))
    return true;
  const char *start = parser->word.start, *end = term_formula_end(start, binder);
  if (end == start)
    return parser_expected(parser, "a formula");
  text_clear(&parser->scratch);
  text_append(&parser->scratch, start, (size_t)(end - start));
  if (!formula_parse(parser->source->formulas, parser->scratch.bytes, formula, parser->error))
    return parser_fail_at(parser, start, end);
  parser->word.end = end;
  parser_advance(parser);
  return true;
}

static uint32_t add_node(Parser *parser, TermNode node) {
  PUSH(parser->source->nodes, node);
  return (uint32_t)parser->source->nodes.count - 1;
}

static uint32_t apply(Parser *parser, uint32_t function, uint32_t argument) {
  if (function == NONE)
    return argument;
  const TermNode *nodes = parser->source->nodes.items;
  return add_node(parser, (TermNode){TERM_APPLICATION, function, argument, nodes[function].start,
                                     nodes[argument].end});
}

static bool has_room(Parser *parser) {
  if (parser->source->nodes.count + parser->opens.count <= MAX_TERM_PARTS)
    return true;
  error_set(parser->error, STATUS_INPUT, "the terms are past the limit of %d nodes",
            MAX_TERM_PARTS);
  return parser_fail_at(parser, parser->word.start, parser->word.end);
}

static Binding binding_of(Parser *parser, const char *start, const char *end) {
  uint32_t name = parser_name(parser, start, end);
  return parser->bindings.items[name];
}

static const char *advise_on_name(Parser *parser, const char *start, const char *end) {
  if (end - start == 1 && *start >= '0' && *start <= '9')
    return "1 is K and 2 is S; declare another digit as in axiom 3 : FORMULA";
  if (end - start == 2 && starts_with(start, "by"))
    return "a proof here is a term; there are no tactics";
  for (size_t i = 0; end - start == 1 && i < parser->opens.count; i++)
    if (parser->opens.items[i].kind == OPEN_ABSTRACTION &&
        strchr(formula_name(&parser->names, parser->opens.items[i].name), *start))
      return "a name may have several letters: for two hypotheses write \\x y, not \\xy";
  const char *at = start;
  while (at < end && binding_of(parser, at, at + 1).index != NONE)
    at++;
  return at == end ? "to apply one name to another, put a space between them"
                   : "bind it, as in \\x y. x, or declare it above with def, assume or axiom";
}

static bool read_name(Parser *parser, const char *start, const char *end, uint32_t *node) {
  Binding binding = binding_of(parser, start, end);
  if (binding.index != NONE) {
    *node = add_node(parser, (TermNode){binding.kind, binding.index, NONE, offset_of(parser, start),
                                        offset_of(parser, end)});
    return true;
  }
  Excerpt name = excerpt(formula_name(&parser->names, parser_name(parser, start, end)));
  error_set(parser->error, STATUS_INPUT, "unknown name %s\n  %s", name.text,
            advise_on_name(parser, start, end));
  return parser_fail_at(parser, start, end);
}

// From right to left, with the complete terms on the stack of opens.
static bool read_detachment(Parser *parser, uint32_t *node) {
  size_t base = parser->opens.count;
  const char *at = parser->word.end;
  for (; at > parser->word.start && (at[-1] != 'D' || parser->opens.count >= base + 2); at--) {
    if (at[-1] == 'D') {
      const Open *top = &parser->opens.items[parser->opens.count -= 2];
      *node = apply(parser, top[1].node, top[0].node);
      parser->source->nodes.items[*node].start--;
    } else if (!read_name(parser, at - 1, at, node)) {
      return false;
    }
    PUSH(parser->opens, (Open){.node = *node});
    if (!has_room(parser))
      return false;
  }
  if (at == parser->word.start && --parser->opens.count == base)
    return true;
  error_set(parser->error, STATUS_INPUT,
            "this is no proof by condensed detachment: each D takes two proofs, as in DD211");
  return parser_fail_at(parser, parser->word.start, parser->word.end);
}

static bool read_operand(Parser *parser, uint32_t *term) {
  Word word = parser->word;
  uint32_t node = NONE;
  bool detachment =
      term_word_is_detachment(word) && binding_of(parser, word.start, word.end).index == NONE;
  if (!(detachment ? read_detachment(parser, &node)
                   : read_name(parser, word.start, word.end, &node)))
    return false;
  *term = apply(parser, *term, node);
  parser_advance(parser);
  return true;
}

static void bind(Parser *parser, Open *open, Binding binding) {
  open->shadowed = parser->bindings.items[open->name];
  parser->bindings.items[open->name] = binding;
}

// x y, or x y : A.
static bool read_hypotheses(Parser *parser, const char *start, bool enclosed, uint32_t *term) {
  size_t first = parser->source->nodes.count;
  if (parser->word.kind != WORD_NAME)
    return parser_expected(parser, "a hypothesis's name");
  for (; parser->word.kind == WORD_NAME; parser_advance(parser), start = parser->word.start) {
    uint32_t node =
        add_node(parser, (TermNode){TERM_ABSTRACTION, .start = offset_of(parser, start)});
    Open open = {OPEN_ABSTRACTION, *term, node,
                 .name = parser_name(parser, parser->word.start, parser->word.end)};
    if (strcmp(formula_name(&parser->names, open.name), "_") != 0)
      bind(parser, &open, (Binding){TERM_HYPOTHESIS, node});
    else
      open.shadowed = parser->bindings.items[open.name];
    PUSH(parser->opens, open);
    *term = NONE;
    if (!has_room(parser))
      return false;
  }
  Formula formula;
  if (!parser_formula(parser, !enclosed, &formula))
    return false;
  const Formulas *formulas = parser->source->formulas;
  const char *sort =
      formula != NONE && formula_is_atom(formulas, formula) ? formula_name(formulas, formula) : "";
  if (!strcmp(sort, "Prop") || !strcmp(sort, "Type")) {
    error_set(parser->error, STATUS_INPUT,
              "this would be a hypothesis %s\n  leave it out, since atoms need no declaration",
              sort);
    return parser_fail_at(parser, parser->text + parser->source->nodes.items[first].start,
                          parser->last_end);
  }
  while (first < parser->source->nodes.count)
    parser->source->nodes.items[first++].second = formula;
  return !enclosed || parser_take(parser, WORD_CLOSE) || parser_expected(parser, "')'");
}

static bool open_abstraction(Parser *parser, uint32_t *term) {
  const char *start = parser->word.start;
  parser_advance(parser);
  do {
    if (!read_hypotheses(parser, start, parser_take(parser, WORD_OPEN), term))
      return false;
    start = parser->word.start;
  } while (parser->word.kind == WORD_NAME || parser->word.kind == WORD_OPEN);
  return parser_take(parser, WORD_BODY) ||
         parser_expected(parser, "'.', '->' or '=>' after the hypotheses");
}

static bool open_let(Parser *parser, uint32_t *term) {
  Source *source = parser->source;
  uint32_t start = offset_of(parser, parser->word.start), lemma = (uint32_t)source->lemmas.count;
  parser_advance(parser);
  Word name = parser->word;
  if (!parser_take(parser, WORD_NAME))
    return parser_expected(parser, "a lemma's name");
  Formula formula;
  if (!parser_formula(parser, false, &formula))
    return false;
  PUSH(source->lemmas, (Lemma){LEMMA_LET, .formula = formula, .parent = parser->lemma});
  Open open = {OPEN_LET_VALUE, *term, add_node(parser, (TermNode){TERM_LET, NONE, lemma, start, 0}),
               .name = parser_name(parser, name.start, name.end)};
  PUSH(parser->opens, open);
  parser->lemma = lemma;
  *term = NONE;
  return parser_take(parser, WORD_IS) || parser_expected(parser, "':='");
}

static bool close_parenthesis(Parser *parser, Open open, uint32_t *term) {
  Formula formula;
  if (!parser_formula(parser, false, &formula))
    return false;
  if (!parser_take(parser, WORD_CLOSE))
    return parser_expected(parser, "')'");
  if (formula != NONE)
    *term = add_node(parser, (TermNode){TERM_STATED, *term, formula, 0, 0});
  parser->source->nodes.items[*term].start = open.node;
  parser->source->nodes.items[*term].end = offset_of(parser, parser->last_end);
  *term = apply(parser, open.function, *term);
  return true;
}

// `term` is the whole of what the innermost open waits for.
static bool close_innermost(Parser *parser, uint32_t *term) {
  Source *source = parser->source;
  Open open = parser->opens.items[--parser->opens.count];
  if (open.kind == OPEN_PARENTHESIS)
    return close_parenthesis(parser, open, term);
  if (open.kind == OPEN_LET_VALUE) {
    Lemma *lemma = &source->lemmas.items[parser->lemma];
    lemma->body = *term;
    open.kind = OPEN_LET_BODY;
    bind(parser, &open, (Binding){TERM_USE, parser->lemma});
    PUSH(parser->opens, open);
    parser->lemma = lemma->parent;
    *term = NONE;
    return parser_take(parser, WORD_IN) || parser_expected(parser, "'in'");
  }
  parser->bindings.items[open.name] = open.shadowed;
  source->nodes.items[open.node].first = *term;
  source->nodes.items[open.node].end = source->nodes.items[*term].end;
  *term = apply(parser, open.function, open.node);
  return true;
}

bool parser_term(Parser *parser, uint32_t *term) {
  *term = NONE;
  for (bool ok = true; ok && has_room(parser);) {
    Word word = parser->word;
    if (word.kind == WORD_NAME) {
      ok = read_operand(parser, term);
    } else if (word.kind == WORD_LAMBDA) {
      ok = open_abstraction(parser, term);
    } else if (word.kind == WORD_LET) {
      ok = open_let(parser, term);
    } else if (parser_take(parser, WORD_OPEN)) {
      PUSH(parser->opens, (Open){OPEN_PARENTHESIS, *term, .node = offset_of(parser, word.start)});
      *term = NONE;
    } else if (*term == NONE) {
      return parser_expected(parser, "a term");
    } else if (!parser->opens.count) {
      return true;
    } else {
      ok = close_innermost(parser, term);
    }
  }
  return false;
}
