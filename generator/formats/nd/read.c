#include "formats/nd/read.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "formats/nd/numbers.h"
#include "formats/nd/pieces.h"
#include "logic/token.h"

enum { FORESEEN_LINES = 8 };

typedef enum { LINE_STEP, LINE_IMP, LINE_ATOM, LINE_ASSUME, LINE_END, LINE_DLDS, LINE_OTHER } Kind;

static const char *const forms[] = {"step S F P...", "imp F A B", "atom F NAME",
                                    "assume F",      "end S",     "dlds proof 1"};

typedef struct {
  const char *noun;
  Numbers numbers;
} Series;

typedef struct {
  const char *at;  // at a word, or at the end of a line
  Pieces *pieces;  // that follow the text at `at`, or null
  const char *end; // of the bytes that may be read
  size_t line;
  Kind kind; // of that line
  Proof *proof;
  Series formulas, steps;
  Indices premises;
  Text name;
  Error *error;
} Reader;

static size_t wide_blank_length(const char *at) {
  char character[5] = "";
  uint32_t codepoint;
  memcpy(character, at, utf8_decode(at, &codepoint));
  return (size_t)(skip_space(character) - character);
}

// The length of the white space at `at` that is within the line.
static inline size_t blank_length(const char *at) {
  return *at & 0x80 ? wide_blank_length(at)
                    : *at == ' ' || *at == '\t' || *at == '\f' || *at == '\v';
}

static inline const char *skip_blanks(const char *at) {
  at += *at == ' ';
  if (*at > ' ' && !(*at & 0x80))
    return at;
  for (size_t length; (length = blank_length(at));)
    at += length;
  return at;
}

static bool ends_line(const char *at) {
  return *at == '\n' || !*at;
}

static inline bool ends_word(const char *at) {
  return ends_line(at) || blank_length(at);
}

static Excerpt word_at(const char *at) {
  char word[sizeof(Excerpt)] = "";
  for (size_t i = 0; i + 1 < sizeof word && !ends_word(at + i); i++)
    word[i] = at[i];
  return excerpt(word);
}

// Takes the next word if it is the first word of `words`.
static inline bool take_word(Reader *reader, const char *words) {
  const char *at = reader->at;
  for (; *words && *words != ' '; words++, at++)
    if (*at != *words)
      return false;
  if (!ends_word(at))
    return false;
  reader->at = skip_blanks(at);
  return true;
}

// Moves past blank lines, comments and the next keyword. Returns false at the end of the file.
static bool next_line(Reader *reader) {
  const char *at = skip_blanks(reader->at);
  while (*at == '#' || *at == '\n') {
    if (*at == '#') {
      at += strcspn(at, "\n");
    } else {
      at = skip_blanks(at[1] || !reader->pieces ? at + 1 : pieces_next(reader->pieces));
      reader->line += *at != '\0';
    }
  }
  reader->at = at;
  reader->kind = LINE_STEP;
  if (at[0] == 's' && at[1] == 't' && at[2] == 'e' && at[3] == 'p' && at[4] == ' ') { // most lines
    reader->at = skip_blanks(at + 5);
    return true;
  }
  while (reader->kind < LINE_OTHER && !take_word(reader, forms[reader->kind]))
    reader->kind++;
  return *at != '\0';
}

__attribute__((cold, noinline)) static bool fail_form(const Reader *reader, const char *wanted) {
  const char *form = forms[reader->kind];
  if (ends_line(reader->at))
    return FAIL(reader->error, STATUS_INPUT, "expected %s, but the %s ends\n  the form is: %s",
                wanted, *reader->at ? "line" : "file was cut short and", form);
  return FAIL(reader->error, STATUS_INPUT, "expected %s, not \"%s\"\n  the form is: %s%s", wanted,
              word_at(reader->at).text, form,
              *reader->at == '#' ? "\n  a comment takes a line of its own" : "");
}

static bool read_long_number(Reader *reader, const char **at, uint64_t *number) {
  for (*number = 0; **at >= '0' && **at <= '9'; ++*at)
    if (__builtin_mul_overflow(*number, 10, number) ||
        __builtin_add_overflow(*number, **at - '0', number))
      return FAIL(reader->error, STATUS_INPUT, "the number %s is past the limit of %" PRIu64,
                  word_at(reader->at).text, UINT64_MAX);
  return true;
}

// Takes up to seven digits at once, if eight bytes can be read. Gives how many there are, or 0.
static inline size_t take_digits(const Reader *reader, uint64_t *value) {
  uint64_t bytes;
  if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || reader->end - reader->at < (long)sizeof bytes)
    return 0;
  memcpy(&bytes, reader->at, sizeof bytes);
  bytes ^= 0x3030303030303030;
  uint64_t others = ((bytes + 0x7676767676767676) | bytes) & 0x8080808080808080;
  size_t count = others ? (size_t)__builtin_ctzll(others) / 8 : 0;
  bytes = count ? bytes << (64 - 8 * count) : 0;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  *value = (bytes * 10000 + (bytes >> 32)) & 0xffffffff;
  return count;
}

static inline bool read_number(Reader *reader, uint64_t *number) {
  const char *at = reader->at + take_digits(reader, number);
  if (at == reader->at && !read_long_number(reader, &at, number))
    return false;
  if (!*number || !ends_word(at))
    return fail_form(reader, "a positive whole number");
  reader->at = *at == '\n' ? at : skip_blanks(at);
  return true;
}

static inline bool read_new(Reader *reader, const Series *series, uint64_t *number) {
  return read_number(reader, number) &&
         (numbers_find(&series->numbers, *number) == NONE ||
          FAIL(reader->error, STATUS_INPUT, "%s %" PRIu64 " is defined twice", series->noun,
               *number));
}

static inline bool read_defined(Reader *reader, const Series *series, uint32_t *value) {
  uint64_t number;
  if (!read_number(reader, &number))
    return false;
  *value = numbers_find(&series->numbers, number);
  return *value != NONE ||
         FAIL(reader->error, STATUS_INPUT, "%s %" PRIu64 " is not defined before this line",
              series->noun, number);
}

// The table of atoms misses the cache. This gives it the time of a few lines to answer.
static void foresee_atom(const Reader *reader) {
  const char *at = reader->at;
  for (int lines = 0; lines < FORESEEN_LINES && (at = strchr(at, '\n')); lines++)
    if (*++at == 'a') {
      size_t end = strcspn(at, "\n"), start = end;
      while (start && at[start - 1] != ' ')
        start--;
      table_prefetch(&reader->proof->formulas.table, hash_bytes(0, at + start, end - start));
      return;
    }
}

static bool read_atom(Reader *reader) {
  uint64_t number;
  if (!read_new(reader, &reader->formulas, &number))
    return false;
  const char *end = reader->at;
  while (!ends_word(end))
    end++;
  text_clear(&reader->name);
  text_append(&reader->name, reader->at, (size_t)(end - reader->at));
  Token token = token_at(reader->name.bytes);
  if ((token.kind != TOKEN_ATOM && token.kind != TOKEN_FALSUM) || *token.end)
    return fail_form(reader, "the name of one atom, such as A or p_1");
  numbers_define(&reader->formulas.numbers, number, token_atom(&reader->proof->formulas, token));
  reader->at = skip_blanks(end);
  foresee_atom(reader);
  return true;
}

static bool read_imp(Reader *reader) {
  uint64_t number;
  Formula antecedent, consequent;
  if (!read_new(reader, &reader->formulas, &number) ||
      !read_defined(reader, &reader->formulas, &antecedent) ||
      !read_defined(reader, &reader->formulas, &consequent))
    return false;
  numbers_define(&reader->formulas.numbers, number,
                 formula_implies(&reader->proof->formulas, antecedent, consequent));
  return true;
}

static bool read_assume(Reader *reader) {
  Formula formula;
  if (!read_defined(reader, &reader->formulas, &formula))
    return false;
  PUSH(reader->proof->assumptions, formula);
  return true;
}

static bool read_step(Reader *reader) {
  uint64_t number;
  Formula formula;
  if (!read_new(reader, &reader->steps, &number) ||
      !read_defined(reader, &reader->formulas, &formula))
    return false;
  reader->premises.count = 0;
  for (uint32_t premise; !ends_line(reader->at); PUSH(reader->premises, premise))
    if (!read_defined(reader, &reader->steps, &premise))
      return false;
  Sketch *sketch = &reader->proof->sketch;
  const Indices *premises = &reader->premises;
  uint32_t node;
  if (number <= UINT32_MAX) {
    node = sketch_add_numbered(sketch, (uint32_t)number, formula, premises->items, premises->count,
                               reader->line);
  } else {
    Decimal name;
    node = sketch_add(sketch, decimal(&name, 0, number), formula, premises->items, premises->count);
    sketch_set_line(sketch, node, reader->line);
  }
  numbers_define(&reader->steps.numbers, number, node);
  return true;
}

static bool read_fields(Reader *reader) {
  switch (reader->kind) {
  case LINE_STEP:
    return read_step(reader);
  case LINE_IMP:
    return read_imp(reader);
  case LINE_ATOM:
    return read_atom(reader);
  case LINE_ASSUME:
    return read_assume(reader);
  case LINE_END:
    return read_defined(reader, &reader->steps, &reader->proof->sketch.root);
  case LINE_DLDS:
    return FAIL(reader->error, STATUS_INPUT, "a second proof starts here, before \"end\"");
  default:
    return FAIL(reader->error, STATUS_INPUT, "expected atom, imp, assume, step or end, not \"%s\"",
                word_at(reader->at).text);
  }
}

static bool finish_line(const Reader *reader) {
  return ends_line(reader->at) || fail_form(reader, "the end of the line");
}

static bool read_header(Reader *reader) {
  uint64_t version;
  if (!next_line(reader) || reader->kind != LINE_DLDS || !take_word(reader, "proof"))
    return FAIL(reader->error, STATUS_INPUT, "a numbered proof starts with the line \"%s\"",
                forms[LINE_DLDS]);
  if (!read_number(reader, &version))
    return false;
  if (version != 1)
    return FAIL(reader->error, STATUS_INPUT,
                "this is version %" PRIu64 " of the numbered format, and dlds reads version 1",
                version);
  return finish_line(reader);
}

// One function, with the reader in registers, takes a tenth less time.
__attribute__((flatten)) static bool read_lines(Reader *reader) {
  if (!read_header(reader))
    return false;
  while (reader->kind != LINE_END) {
    if (!next_line(reader))
      return FAIL(reader->error, STATUS_INPUT,
                  "the file was cut short: its last line must be \"end S\", where S is the root");
    if (!read_fields(reader) || !finish_line(reader))
      return false;
  }
  return !next_line(reader) ||
         FAIL(reader->error, STATUS_INPUT, "only comments may follow the line \"end\"");
}

// A file that stops within `end 12` reads as `end 1`, and would pass for a proof of a lemma.
static bool check_whole(const Proof *proof, Error *error) {
  const Sketch *sketch = &proof->sketch;
  const char *root = sketch_name(sketch, sketch->root);
  for (uint32_t node = 0; node < sketch->nodes.count; node++)
    if (proof->derivation.step_of_node[node] == NONE &&
        starts_with(sketch_name(sketch, node), root))
      return FAIL(error, STATUS_INPUT,
                  "the file may have been cut short, since \"end %s\" could be the start of "
                  "\"end %s\"\n  if step %s is the root, add a line end",
                  root, sketch_name(sketch, node), root);
  return true;
}

static bool stops_within_end(const char *content, size_t length) {
  size_t start = length;
  while (start && content[start - 1] != '\n')
    start--;
  return *skip_blanks(content + start) == 'e' && content[length - 1] >= '0' &&
         content[length - 1] <= '9';
}

bool nd_detect(const char *content) {
  Reader reader = {.at = content, .end = content};
  return next_line(&reader) && reader.kind != LINE_OTHER &&
         (reader.kind == LINE_DLDS || (*reader.at >= '0' && *reader.at <= '9'));
}

// `length` is that of the whole file.
static bool read_proof(Reader reader, size_t length, bool stops_at_digit, const char *path,
                       Text *warnings) {
  reader.line = 1;
  reader.formulas = (Series){"formula", {.low_limit = length / 8}};
  reader.steps = (Series){"step", {.low_limit = length / 8}};
  bool ok = read_lines(&reader);
  numbers_free(&reader.formulas.numbers);
  numbers_free(&reader.steps.numbers);
  free(reader.premises.items);
  text_free(&reader.name);
  ok = ok && proof_finish(reader.proof, reader.error) &&
       (!stops_at_digit || check_whole(reader.proof, reader.error));
  if (ok)
    proof_drop_unused(reader.proof, path, warnings);
  return ok || FAIL_WITHIN(reader.error, "%s:%zu: ", path, reader.line);
}

bool nd_read(Proof *proof, const char *path, const char *content, Text *warnings, Error *error) {
  size_t length = strlen(content);
  return read_proof(
      (Reader){.at = content, .end = content + length, .proof = proof, .error = error}, length,
      stops_within_end(content, length), path, warnings);
}

bool nd_read_large(Proof *proof, const char *path, Text *warnings) {
  Pieces pieces;
  if (!pieces_open(&pieces, path))
    return false;
  Proof read = {0};
  Text said = {0};
  Reader reader = {.at = pieces_next(&pieces),
                   .end = pieces.buffer + PIECE_BYTES,
                   .pieces = &pieces,
                   .proof = &read,
                   .error = &(Error){0}};
  bool ok = read_proof(reader, pieces.size, false, path, &said) && pieces.complete;
  pieces_close(&pieces);
  if (ok) {
    *proof = read;
    text_add(warnings, text_string(&said));
  } else {
    proof_free(&read);
  }
  text_free(&said);
  return ok;
}
