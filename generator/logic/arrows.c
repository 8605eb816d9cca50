#include "logic/arrows.h"

#include <stdlib.h>

#define MIXED "a single and a double arrow stand in one chain"

typedef struct {
  const char *start, *end;
  ARRAY(Token) arrows;
} Chain;

unsigned arrow_of(Token token) {
  if (token.kind == TOKEN_IMPLIES)
    return token_is_double(token) ? ARROW_DOUBLE : ARROW_SINGLE;
  if (token.kind == TOKEN_IFF)
    return token_is_double(token) ? ARROW_DOUBLE_IFF : ARROW_SINGLE_IFF;
  return 0;
}

static const char *chain_start(const char *start, const char *at) {
  ARRAY(const char *) starts = {0};
  for (Token token = token_at(start); token.start < at; token = token_at(token.end)) {
    if (token_opens(token)) {
      PUSH(starts, start);
      start = token.end;
    } else if (token_closes(token) && starts.count) {
      start = starts.items[--starts.count];
    }
  }
  free(starts.items);
  return skip_space(start);
}

static Chain chain_from(const char *start) {
  Chain chain = {.start = start, .end = start};
  size_t depth = 0;
  bool whole = false; // the last token ended an operand
  for (Token token = token_at(start); token.kind != TOKEN_END; token = token_at(token.end)) {
    bool operand =
             token.kind == TOKEN_ATOM || token.kind == TOKEN_FALSUM || token.kind == TOKEN_VERUM,
         joins = arrow_of(token) || token.kind == TOKEN_AND || token.kind == TOKEN_OR;
    if (!depth && (whole ? !joins : !operand && !token_opens(token) && token.kind != TOKEN_NOT))
      break;
    depth = depth + token_opens(token) - token_closes(token);
    if (!depth && arrow_of(token))
      PUSH(chain.arrows, token);
    whole = operand || token_closes(token);
    chain.end = token.end;
  }
  return chain;
}

static void add_trimmed(Text *text, const char *start, const char *end) {
  start = skip_space(start);
  while (end > start && (end[-1] == ' ' || end[-1] == '\n' || end[-1] == '\t'))
    end--;
  text_append(text, start, end > start ? (size_t)(end - start) : 0);
}

// The chain, with parentheses around what stands between the `loose` arrows or, if there are none,
// around each consequent.
static Excerpt reading(const Chain *chain, unsigned loose) {
  Text text = {0};
  const Token *arrows = chain->arrows.items;
  size_t count = chain->arrows.count, open = 0;
  for (size_t i = 0; i <= count; i++) {
    bool goes_on = i < count && !(arrow_of(arrows[i]) & loose);
    if (goes_on && (loose ? !open : i > 0)) {
      text_add(&text, "(");
      open++;
    }
    add_trimmed(&text, i ? arrows[i - 1].end : chain->start,
                i < count ? arrows[i].start : chain->end);
    for (; !goes_on && open; open--)
      text_add(&text, ")");
    if (i < count)
      text_format(&text, " %.*s ", (int)(arrows[i].end - arrows[i].start), arrows[i].start);
  }
  Excerpt result = excerpt(text_string(&text));
  text_free(&text);
  return result;
}

bool arrows_fail_mixed(const char *start, const char *at, Error *error) {
  Chain chain = chain_from(chain_start(start, at));
  unsigned seen = 0;
  bool single_first = false; // otherwise a loose double arrow gives the plain chain
  for (size_t i = 0; i < chain.arrows.count; i++) {
    unsigned arrow = arrow_of(chain.arrows.items[i]);
    single_first |= arrow == ARROW_DOUBLE && (seen & ARROW_SINGLE);
    seen |= arrow;
  }
  unsigned iffs = seen & (ARROW_SINGLE_IFF | ARROW_DOUBLE_IFF);
  unsigned other = seen & ARROW_SINGLE_IFF ? iffs : single_first && !iffs ? 0 : ARROW_SINGLE | iffs;
  error_set(error, STATUS_INPUT,
            MIXED ", and authors differ on which binds more loosely\n  write %s\n  or    %s",
            reading(&chain, ARROW_DOUBLE | ARROW_DOUBLE_IFF).text, reading(&chain, other).text);
  free(chain.arrows.items);
  return false;
}

bool arrows_caused(const Error *error) {
  return starts_with(error->message, MIXED);
}
