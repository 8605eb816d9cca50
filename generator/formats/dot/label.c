#include "formats/dot/label.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "logic/formula_parse.h"

enum { MOST_MARKS = 255, LONGEST_RULE_LINE = 200 };

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static size_t alphanumeric_length(const char *at) {
  size_t length = 0;
  while (isalnum((unsigned char)at[length]))
    length++;
  return length;
}

// The digit that a superscript one at `*at` stands for, or 0. Moves past it.
static char take_superscript(const char **at) {
  static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  for (size_t i = 0; (**at & 0x80) && i < COUNT_OF(digits); i++)
    if (starts_with(*at, digits[i])) {
      *at += strlen(digits[i]);
      return (char)('0' + i);
    }
  return '\0';
}

static bool is_raised(const char *at) {
  return *at == '^' || take_superscript(&at);
}

// Reads one mark into `word`: 12, 8a, u, h1 or ¹². Marks 8a and 8b are cases of mark 8.
static MarkKind take_word(const char **cursor, Text *word) {
  const char *at = *cursor;
  for (char digit; (digit = take_superscript(cursor));)
    text_append(word, &digit, 1);
  if (word->length)
    return MARK_PLAIN;
  size_t length = alphanumeric_length(at), digits = strspn(at, "0123456789");
  bool number = digits && length <= digits + 1;
  text_append(word, at, number ? digits : length);
  *cursor += length;
  if (number)
    return MARK_PLAIN;
  return islower((unsigned char)*at) && 1 + strspn(at + 1, "0123456789") == length ? MARK_LETTER
                                                                                   : MARK_IF_PAIRED;
}

// Marks with commas between them. Gives the end of the list, or null if none starts here.
static const char *take_list(LabelReader *reader, const char *at, Label *label) {
  Text word = {0};
  const char *end = NULL;
  while (label->mark_count < MOST_MARKS) {
    text_clear(&word);
    MarkKind kind = take_word(&at, &word);
    if (!word.length)
      break;
    PUSH(reader->marks, formula_atom(&reader->words, word.bytes, word.length));
    label->mark_count++;
    label->mark_kind = (uint8_t)(kind > label->mark_kind ? kind : label->mark_kind);
    end = at = skip_space(at);
    if (*at != ',')
      break;
    end = at = skip_space(at + 1);
  }
  text_free(&word);
  return end;
}

// Takes the marks at `start`, if there are any, and gives what follows. A mark that starts with a
// letter must be raised, unless it comes after a square bracket.
static const char *take_marks(LabelReader *reader, const char *start, bool after_bracket,
                              Label *label) {
  bool introduced = *start == '^' || (after_bracket && *start == '_');
  const char *at = skip_space(start + introduced);
  bool braced = introduced && *at == '{';
  at = skip_spacing(at + braced);
  bool parenthesised = *at == '(' && (introduced || after_bracket);
  at += parenthesised;
  if (!introduced && !after_bracket && !is_digit(*at) && !is_raised(at))
    return start;
  if (parenthesised && !is_digit(*at))
    return start;
  Label with_marks = *label;
  at = take_list(reader, at, &with_marks);
  if (!at || (parenthesised && *at++ != ')') || (braced && *(at = skip_space(at)) != '}'))
    return start;
  *label = with_marks;
  return skip_space(at + braced);
}

// Whether the formula that ends at `end` ends with an atom.
static bool ends_in_atom(const char *text, const char *end) {
  while (end > text && isspace((unsigned char)end[-1]))
    end--;
  return end > text && end[-1] != ')';
}

static bool parse_formula(LabelReader *reader, const char *text, Label *label, Error *error) {
  *label = (Label){
      .first_mark = (uint32_t)reader->marks.count, .rule_word = NONE, .rule = RULE_ILL_FORMED};
  const char *at = skip_spacing(text);
  bool math = *at == '$' && strchr(at + 1, '$');
  at = skip_spacing(at + math);
  label->marked = *at == '[';
  at += label->marked;
  if (!formula_parse_prefix(reader->formulas, text, &at, &label->formula, error))
    return false;
  if (label->marked && *at != ']')
    return formula_refuse_at(text, at, "'->' or ']'", error);
  const char *marks = skip_spacing(at + label->marked);
  bool closed = math && *marks == '$';
  marks = skip_space(marks + closed);
  const char *end = take_marks(reader, marks, label->marked, label);
  bool apart = marks > at + 1 && isalpha((unsigned char)*marks);
  if (label->marked ? apart : label->mark_kind || (is_raised(marks) && ends_in_atom(text, at)))
    label->mark_kind = MARK_IF_PAIRED;
  if (math && !closed && *end != '$')
    return formula_refuse_at(text, end, "'->' or '$'", error);
  end = skip_space(end + (math && !closed));
  return !*end || formula_refuse_at(text, end,
                                    label->marked ? "nothing but a discharge mark after ']',"
                                                  : "'->', the only connective,",
                                    error);
}

static const char *take_name(const char *at, const char *const *names) {
  for (; *names; names++)
    if (!strncasecmp(at, *names, strlen(*names)) && !isalpha((unsigned char)at[strlen(*names)]))
      return at + strlen(*names);
  return NULL;
}

// The end of the sign of implication or negation at `at`, or null.
static const char *take_sign(const char *at) {
  if (!strncasecmp(at, "imp", 3))
    return at + 3;
  Token token = token_at(at);
  return token.kind == TOKEN_IMPLIES || token.kind == TOKEN_NOT ? token.end : NULL;
}

// A rule's name: ⊃E, ->-intro, I⊃, MP, hyp. Gives its end, or null.
static const char *take_rule(const char *at, Rule *rule) {
  static const char *const sided[][4] = {
      [RULE_INTRO] = {"I", "intro", "introduction"}, [RULE_ELIM] = {"E", "elim", "elimination"}};
  static const char *const alone[][8] = {
      [RULE_HYPOTHESIS] = {"hyp", "hypothesis", "assumption", "premise", "ax", "axiom"},
      [RULE_INTRO] = {"intro", "CP"},
      [RULE_ELIM] = {"elim", "MP", "modus ponens"},
      [RULE_REPEAT] = {"R", "rep", "repetition", "reit", "reiteration"}};
  const char *after_sign = take_sign(at), *end;
  for (*rule = RULE_INTRO; *rule <= RULE_ELIM; ++*rule) {
    if (after_sign && (end = take_name(after_sign + strspn(after_sign, " -_"), sided[*rule])))
      return end;
    if ((end = take_name(at, sided[*rule])) && (end = take_sign(end + strspn(end, " -_"))))
      return end;
  }
  for (*rule = RULE_HYPOTHESIS; *rule <= RULE_REPEAT; ++*rule)
    if ((end = take_name(at, alone[*rule])))
      return end;
  return NULL;
}

// As in ⊃I, (⊃I) 1, [⊃I, 1] or $\to I^1$. Adds what the line says to `label`.
static bool parse_rule_line(LabelReader *reader, const char *line, Label *label) {
  Rule rule;
  const char *at = take_rule(line + strspn(line, " $(["), &rule);
  if (!at)
    return false;
  uint8_t kind = label->mark_kind;
  at = take_marks(reader, at + strspn(at, " $)],:"), true, label);
  if (*skip_space(at + strspn(at, " $)]")) || (label->mark_kind == MARK_IF_PAIRED && !kind))
    return false;
  label->rule = (uint8_t)rule;
  Token sign = token_at(line), word = token_at(sign.end);
  if (sign.kind == TOKEN_IMPLIES && word.kind == TOKEN_ATOM && !label->marked) {
    label->rule_word = token_atom(&reader->words, word);
    label->rule_spaced = word.start > sign.end && *sign.start != '\\';
  }
  return true;
}

// Where the last line that is not blank starts, if it is short and not the first; else null.
static char *last_line(Text *shown) {
  char *end = shown->bytes + shown->length;
  while (end > shown->bytes && isspace((unsigned char)end[-1]))
    end--;
  for (char *at = end; at > shown->bytes && end - at < LONGEST_RULE_LINE; at--)
    if (at[-1] == '\n')
      return at;
  return NULL;
}

static bool parse_shown(LabelReader *reader, Text *shown, bool whole, Label *label, Error *error) {
  char *line = whole ? NULL : last_line(shown);
  if (!line || !parse_rule_line(reader, line, &(Label){.marked = true}))
    return parse_formula(reader, text_string(shown), label, error);
  line[-1] = '\0';
  bool ok = parse_formula(reader, shown->bytes, label, error);
  line[-1] = '\n';
  return (ok && parse_rule_line(reader, line, label)) ||
         parse_formula(reader, shown->bytes, label, error);
}

static void quote_label(RawLabel raw, Error *error) {
  Error plain = *error;
  error_set(error, plain.status, "%s\n  the label is written %c%s%c", plain.message,
            raw.html ? '<' : '"', excerpt(raw.text).text, raw.html ? '>' : '"');
}

static bool parse(LabelReader *reader, RawLabel raw, bool whole, Label *label, Error *error) {
  if (label_is_plain(raw) && (whole || !strchr(raw.text, '\n')))
    return parse_formula(reader, raw.text, label, error);
  Text shown = {0};
  bool expands = strstr(raw.text, "\\N");
  const char *doubt = label_show(&shown, raw, expands ? reader->budget : SIZE_MAX);
  size_t cost = expands ? shown.length + strlen(raw.text) : 0;
  bool ok = false;
  if (cost > reader->budget)
    error_set(error, STATUS_INPUT, "\\N takes the labels past the limit on a graph's size");
  else if (doubt && !reader->lenient)
    error_set(error, STATUS_INPUT, "the label \"%s\" %s", excerpt(raw.text).text, doubt);
  else if (!(ok = parse_shown(reader, &shown, whole, label, error)) &&
           strcmp(text_string(&shown), raw.text) != 0)
    quote_label(raw, error);
  reader->budget -= ok ? cost : 0;
  text_free(&shown);
  return ok;
}

bool label_parse(LabelReader *reader, RawLabel raw, Label *label, Error *error) {
  return parse(reader, raw, reader->lenient, label, error);
}

bool label_parse_whole(LabelReader *reader, RawLabel raw, Label *label, Error *error) {
  return parse(reader, raw, true, label, error);
}

void label_reader_free(LabelReader *reader) {
  formulas_free(&reader->words);
  free(reader->marks.items);
}
