#include "formats/dot/source.h"

#include <string.h>

#include "base/bounds.h"

enum {
  // cgraph's scanner starts a token anew each time it fills its buffer, which takes quadratic time.
  // So long strings are broken into lines. An HTML-like one cannot be, and has a limit of its own.
  RUN_BYTES = 4096,
  MAX_HTML_RUN_BYTES = 128 << 10,
  LONG_WORD_BYTES = 256, // a longer name is put in quotes, so that it can be broken too
  MEMBER_BYTES = 100,    // what a node takes in each subgraph that holds it
};

static bool is_word_byte(char c) {
  return (c & 0x80) || c == '_' || c == '.' || (c >= '0' && c <= '9') ||
         ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

// Each of these gives the end of what starts at `at`, or null if the file ends first.

static inline const char *comment_end(const char *at) {
  if (*at == '#' || (at[0] == '/' && at[1] == '/'))
    return at + strcspn(at, "\n");
  if (at[0] != '/' || at[1] != '*')
    return at;
  for (at += 2; (at = strchr(at, '*')); at++)
    if (at[1] == '/')
      return at + 2;
  return NULL;
}

static const char *string_end(const char *at) {
  for (at++; *(at += strcspn(at, "\"\\")) == '\\';)
    at += at[1] ? 2 : 1;
  return *at ? at + 1 : NULL;
}

static const char *html_end(const char *at, size_t *longest_run) {
  for (size_t depth = 0; *at;) {
    depth = depth + (*at == '<') - (*at == '>');
    if (!depth)
      return at + 1;
    size_t run = strcspn(++at, "<>\n");
    *longest_run = run > *longest_run ? run : *longest_run;
    at += run;
  }
  return NULL;
}

const char *dot_skip_blank(const char *at) {
  for (const char *end;; at = end) {
    at += strspn(at, " \t\n");
    if (!(end = comment_end(at)) || end == at)
      return at;
  }
}

static const char *refuse(DotSource *source, const char *at) {
  source->refused = at;
  source->stopped = true;
  return at;
}

static const char *refuse_open(DotSource *source, const char *at, const char *what) {
  error_set(source->error, STATUS_INPUT,
            "not a DOT graph: syntax error: the %s that opens here is never closed", what);
  return refuse(source, at);
}

static const char *refuse_long(DotSource *source, const char *at) {
  error_set(source->error, STATUS_INPUT,
            "a name or label is past the limit of %d MiB\n"
            "  the numbered format, .nd, does not spell formulas out",
            MAX_DOT_TOKEN_BYTES >> 20);
  return refuse(source, at);
}

// Puts the text in quotes, with an escaped line end, which stands for nothing, in each long run.
static void add_quoted(Text *piece, const char *at, const char *end) {
  text_add(piece, "\"");
  while (end - at > RUN_BYTES) {
    const char *cut = at;
    while (cut < end && (cut - at < RUN_BYTES || (*cut == '\n' && cut - at < 2 * RUN_BYTES)))
      cut += *cut == '\\' ? 2 : 1;
    text_append(piece, at, (size_t)(cut - at));
    text_add(piece, "\\\n");
    at = cut;
  }
  text_append(piece, at, (size_t)(end - at));
  text_add(piece, "\"");
}

// Where a closing quote is missing, the next string's opening quote is taken for it.
static bool lacks_its_quote(const char *at, const char *end) {
  const char *line_end = memchr(at, '\n', (size_t)(end - at));
  return line_end && line_end[-1] != '\\' && (end[-2] == '=' || !strchr(" \t\n;,]}+:-=", *end));
}

static void count_name(DotSource *source, size_t length) {
  source->joined = length + (source->joining ? source->joined : 0);
  source->work += source->joining ? source->joined : 0;
  source->joining = false;
  if (!source->in_attributes && source->depth > 1)
    source->work += (source->depth - 1) * MEMBER_BYTES;
}

static const char *add_name(DotSource *source, const char *at) {
  size_t run = 0;
  const char *end = *at == '"' ? string_end(at) : *at == '<' ? html_end(at, &run) : at;
  while (is_word_byte(*at) && is_word_byte(*end))
    end++;
  if (*at == '"' && !source->stray_quote && (!end || lacks_its_quote(at, end)))
    source->stray_quote = at;
  if (!end)
    return refuse_open(source, at, *at == '"' ? "quote" : "'<'");
  size_t length = (size_t)(end - at);
  if (length > MAX_DOT_TOKEN_BYTES)
    return refuse_long(source, at);
  if (run > MAX_HTML_RUN_BYTES) {
    error_set(source->error, STATUS_INPUT,
              "a line of an HTML-like label is past the limit of %d KiB\n"
              "  break it, or use the numbered format, .nd",
              MAX_HTML_RUN_BYTES >> 10);
    return refuse(source, at);
  }
  count_name(source, length);
  if (length < LONG_WORD_BYTES || *at == '<')
    text_append(&source->piece, at, length);
  else
    add_quoted(&source->piece, at + (*at == '"'), end - (*at == '"'));
  return end;
}

// Comments are left out, and with them the line directives that cgraph would follow.
static const char *add_token(DotSource *source, const char *at) {
  if (*at == '"' || *at == '<' || is_word_byte(*at))
    return add_name(source, at);
  const char *end = comment_end(at);
  if (!end)
    return refuse_open(source, at, "comment");
  if (*at == '@') { // cgraph would take it for the end of the file
    error_set(source->error, STATUS_INPUT, "not a DOT graph: syntax error near '@'");
    return refuse(source, at);
  }
  text_append(&source->piece, end > at ? " " : at, 1);
  source->joining |= *at == '+';
  source->in_attributes = *at == '[' || (source->in_attributes && *at != ']');
  source->depth += *at == '{';
  if (*at == '}' && source->depth)
    source->stopped = !--source->depth;
  return end > at ? end : at + 1;
}

static bool is_blank(const char *at) {
  return *at == ' ' || *at == '\t' || *at == '\n' || *at == '#' || *at == '/';
}

static void settle(DotSource *source) {
  source->settled = source->latest;
  source->settled_line = source->latest_line;
}

// Whole tokens, which all start on one line. The parser ends a statement that has no ';' only when
// it sees the next token, so that one comes alone, and leaves `settled` where the statement was.
static void next_piece(DotSource *source) {
  text_clear(&source->piece);
  source->given = 0;
  const char *at = source->content + source->end;
  source->start = *at ? source->end : source->start;
  settle(source);
  bool awaited = source->unfinished, alone = false;
  for (bool over = false; *at && !over && !source->stopped && source->piece.length < RUN_BYTES;) {
    const char *end = add_token(source, at);
    uint32_t lines = source->lines;
    source->lines += *at == '\n';
    for (const char *in = at + 1; in < end && !is_word_byte(*at); in++)
      source->lines += *in == '\n';
    if (!is_blank(at)) {
      alone = awaited && (is_word_byte(*at) || strchr("\"<{}", *at));
      awaited = false;
      source->unfinished = *at != ';';
      source->latest = (size_t)(end - source->content);
      source->latest_line = source->lines + 1;
    }
    over = alone || source->lines > lines;
    at = end;
  }
  if (alone)
    text_add(&source->piece, " ");
  else
    settle(source);
  source->end = (size_t)(at - source->content);
}

size_t dot_source_read(DotSource *source, char *buffer, size_t size) {
  if (source->given == source->piece.length && !source->stopped)
    next_piece(source);
  size_t left = source->piece.length - source->given, length = left < size ? left : size;
  memcpy(buffer, text_string(&source->piece) + source->given, length);
  source->given += length;
  return length;
}
