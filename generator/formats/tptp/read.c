#include "formats/tptp/read.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/encoding.h"
#include "formats/tptp/words.h"
#include "logic/token.h"

#define PROPOSITIONAL ", and this logic is propositional"

// A formula in parentheses, or the whole one, as far as it has been read.
typedef struct {
  Sentence left;    // NONE at first
  Word connective;  // the last one
  size_t negations; // before the operand that comes next
} Group;

enum { NAMES_FORMULA = 1, NAMES_ATOM = 2 };

typedef struct {
  Problem *problem;
  const char *name, *content;
  Word word;
  ARRAY(Group) groups;
  Sentence conjecture;
  Formulas words;      // the names of formulas and of atoms, each kept once
  ARRAY(uint8_t) uses; // by word
  Error *error;
} Reader;

static Word next_word(const Reader *reader) {
  return word_at(reader->content, reader->word.end);
}

static void advance(Reader *reader) {
  reader->word = next_word(reader);
}

static bool accept(Reader *reader, const char *list) {
  bool found = word_among(reader->word, list);
  if (found)
    advance(reader);
  return found;
}

static Excerpt spelling(Word word) {
  Text text = {0};
  text_append(&text, word.start, (size_t)(word.end - word.start));
  Excerpt result = excerpt(text_string(&text));
  text_free(&text);
  return result;
}

static bool locate(const Reader *reader) {
  return FAIL_WITHIN(reader->error, "%s:%zu: ", reader->name,
                     line_at(reader->content, (size_t)(reader->word.start - reader->content)));
}

// Fails with the present word, and what is wrong with it.
static bool refuse(const Reader *reader, const char *why) {
  error_set(reader->error, STATUS_INPUT, "%s %s", spelling(reader->word).text, why);
  return locate(reader);
}

static bool fail(const Reader *reader, const char *wanted) {
  if (reader->word.kind == WORD_UNCLOSED)
    return refuse(reader, "is never closed");
  if (word_among(reader->word, "= != "))
    return refuse(reader, "compares terms" PROPOSITIONAL);
  if (reader->word.kind == WORD_END)
    error_set(reader->error, STATUS_INPUT, "expected %s, but the file ends", wanted);
  else
    error_set(reader->error, STATUS_INPUT, "expected %s before \"%s\"", wanted,
              spelling(reader->word).text);
  return locate(reader);
}

static bool expect(Reader *reader, char sign) {
  return accept(reader, (char[]){sign, ' ', 0}) || fail(reader, (char[]){'\'', sign, '\'', 0});
}

// What the present word has named so far.
static uint8_t *uses_of_word(Reader *reader) {
  Word word = reader->word;
  size_t quotes = word.kind == WORD_QUOTED;
  Formula index = formula_atom(&reader->words, word.start + quotes,
                               (size_t)(word.end - word.start) - 2 * quotes);
  if (index == reader->uses.count)
    PUSH(reader->uses, 0);
  return &reader->uses.items[index];
}

// 'p' is p. A name that could be no atom of a proof becomes Q_ and its bytes, with _2D for a hyphen
// and so on. That is no other atom's name, since TPTP's start in lower case.
static Formula read_atom(Reader *reader) {
  *uses_of_word(reader) |= NAMES_ATOM;
  Word word = reader->word;
  bool quoted = word.kind == WORD_QUOTED;
  Text plain = {0}, escaped = {0};
  text_append(&plain, word.start + quoted, (size_t)(word.end - word.start) - (quoted ? 2 : 0));
  const char *name = text_string(&plain);
  Word bare = word_at(name, name);
  if (bare.kind != WORD_LOWER || bare.start != name || *bare.end ||
      token_at(name).kind != TOKEN_ATOM) {
    text_add(&escaped, "Q_");
    for (; *name; name++) {
      bool kept =
          (*name >= '0' && *name <= '9') || ((*name | 0x20) >= 'a' && (*name | 0x20) <= 'z');
      text_format(&escaped, kept ? "%c" : "_%02X", (unsigned char)*name);
    }
    name = escaped.bytes;
  }
  Formula atom = formula_atom(&reader->problem->atoms, name, strlen(name));
  text_free(&plain);
  text_free(&escaped);
  return atom;
}

static bool read_atomic(Reader *reader, Sentence *sentence) {
  Word word = reader->word;
  if (word_among(word, "! ? "))
    return refuse(reader, *word.start == '!' ? "is the universal quantifier" PROPOSITIONAL
                                             : "is the existential quantifier" PROPOSITIONAL);
  if (word.kind == WORD_UPPER)
    return refuse(reader, "is a variable" PROPOSITIONAL "; TPTP's atoms start in lower case");
  if (word_among(word, "$true "))
    *sentence = sentence_true(reader->problem);
  else if (word_among(word, "$false "))
    *sentence = sentence_false(reader->problem);
  else if (word.kind != WORD_LOWER && !(word.kind == WORD_QUOTED && *word.start == '\''))
    return fail(reader, "an atom or '('");
  else if (*next_word(reader).start == '(')
    return refuse(reader, "has arguments" PROPOSITIONAL);
  else
    *sentence = sentence_atom(reader->problem, read_atom(reader));
  advance(reader);
  return true;
}

static Sentence join(Problem *problem, Word connective, Sentence left, Sentence right) {
  SentenceKind kind = word_among(connective, "& ~& ")      ? SENTENCE_AND
                      : word_among(connective, "| ~| ")    ? SENTENCE_OR
                      : word_among(connective, "<=> <~> ") ? SENTENCE_IFF
                                                           : SENTENCE_IMPLIES;
  Sentence joined = word_among(connective, "<= ") ? sentence_join(problem, kind, right, left)
                                                  : sentence_join(problem, kind, left, right);
  return word_among(connective, "~& ~| <~> ") ? sentence_not(problem, joined) : joined;
}

static Group *innermost(const Reader *reader) {
  return &reader->groups.items[reader->groups.count - 1];
}

static void add_operand(Reader *reader, Sentence operand) {
  Group *group = innermost(reader);
  for (; group->negations; group->negations--)
    operand = sentence_not(reader->problem, operand);
  group->left = group->left == NONE
                    ? operand
                    : join(reader->problem, group->connective, group->left, operand);
}

// Reads negations and open parentheses.
static bool read_prefixes(Reader *reader) {
  for (;;) {
    if (reader->groups.count + innermost(reader)->negations > 2 * MAX_FORMULA_NESTING + 1) {
      error_set(reader->error, STATUS_INPUT, "a formula is nested past the limit of %d",
                MAX_FORMULA_NESTING);
      return locate(reader);
    }
    if (accept(reader, "~ "))
      innermost(reader)->negations++;
    else if (accept(reader, "( "))
      PUSH(reader->groups, (Group){.left = NONE});
    else
      return true;
  }
}

// TPTP has no precedence: only a run of & or of | goes without parentheses.
static bool read_formula(Reader *reader, Sentence *sentence) {
  reader->groups.count = 0;
  PUSH(reader->groups, (Group){.left = NONE});
  for (;; advance(reader)) {
    if (!read_prefixes(reader) || !read_atomic(reader, sentence))
      return false;
    add_operand(reader, *sentence);
    while (reader->groups.count > 1 && accept(reader, ") "))
      add_operand(reader, reader->groups.items[--reader->groups.count].left);
    Group *group = innermost(reader);
    *sentence = group->left;
    if (!word_among(reader->word, "& | => <= <=> <~> ~& ~| "))
      return reader->groups.count == 1 || fail(reader, "a connective or ')'");
    if (group->connective.start &&
        !(word_among(reader->word, "& | ") && *reader->word.start == *group->connective.start))
      return refuse(reader, "needs parentheses here, since TPTP's connectives have no precedence");
    group->connective = reader->word;
  }
}

// Moves past the bracket at which the reader stands, and all that it holds.
static bool skip_bracketed(Reader *reader) {
  Indices due = {0}; // the closing brackets, the innermost last
  PUSH(due, *reader->word.start == '(' ? ')' : ']');
  bool ok = true, quotes = false; // a formula, as in $fof(p => q)
  for (advance(reader); ok && due.count; advance(reader)) {
    Word word = reader->word;
    char closing = (char)due.items[due.count - 1];
    bool ends = word_among(word, ". ") && !(*word.end >= '0' && *word.end <= '9');
    quotes |= word_among(word, "$fof $cnf ");
    if (!quotes && word_among(word, "& | => <= <=> <~> ~& ~| "))
      ok = refuse(reader, "stands after a comma, in an annotation; is the comma meant?");
    else if (word_among(word, "( [ "))
      PUSH(due, *word.start == '(' ? ')' : ']');
    else if (*word.start == closing)
      due.count--;
    else if (ends || word.kind == WORD_END || word.kind == WORD_UNCLOSED ||
             word_among(word, ") ] "))
      ok = fail(reader, closing == ')' ? "')'" : "']'");
  }
  free(due.items);
  return ok;
}

// A source says where a formula came from, and a list may follow it. Neither bears on the problem,
// so anything else after a comma is refused: it may be a part of the formula.
static bool skip_annotations(Reader *reader) {
  Word word = reader->word;
  bool record = word_among(word, "inference introduced file theory creator ") &&
                word_among(next_word(reader), "( ");
  bool name = word.kind == WORD_LOWER || word.kind == WORD_UPPER || word.kind == WORD_QUOTED;
  if (record || word_among(word, "unknown ") || (name && *uses_of_word(reader) == NAMES_FORMULA))
    advance(reader);
  else if (!word_among(word, "[ "))
    return fail(reader, "')' or a connective in place of the comma, or else an annotation,");
  if ((record || word_among(word, "[ ")) && !skip_bracketed(reader))
    return false;
  return !accept(reader, ", ") ||
         (word_among(reader->word, "[ ") ? skip_bracketed(reader) : fail(reader, "'['"));
}

static bool read_statement(Reader *reader) {
  if (word_among(reader->word, "include "))
    return refuse(reader, "is not followed; put the formulas of that file in its place");
  if (word_among(reader->word, "tff thf tcf tpi "))
    return refuse(reader, "is a part of TPTP that dlds does not read; write fof or cnf");
  if (!accept(reader, "fof cnf "))
    return fail(reader, "fof or cnf");
  if (!expect(reader, '('))
    return false;
  if (reader->word.kind != WORD_LOWER && reader->word.kind != WORD_UPPER &&
      reader->word.kind != WORD_QUOTED)
    return fail(reader, "the formula's name");
  *uses_of_word(reader) |= NAMES_FORMULA;
  advance(reader);
  if (!expect(reader, ','))
    return false;
  bool conjecture = accept(reader, "conjecture ");
  if (!conjecture && !accept(reader, "axiom hypothesis definition assumption lemma theorem "
                                     "corollary negated_conjecture plain "))
    return fail(reader, "a role such as axiom or conjecture");
  Sentence sentence = NONE;
  if (!expect(reader, ',') || !read_formula(reader, &sentence) ||
      (accept(reader, ", ") && !skip_annotations(reader)) || !expect(reader, ')') ||
      !expect(reader, '.'))
    return false;
  if (!conjecture)
    PUSH(reader->problem->premises, sentence);
  else if (reader->conjecture == NONE)
    reader->conjecture = sentence;
  else
    reader->conjecture = sentence_join(reader->problem, SENTENCE_AND, reader->conjecture, sentence);
  return true;
}

bool tptp_recognise(const char *content) {
  Word word = word_at(content, content);
  return word_among(word, "fof cnf tff thf tcf tpi include ") &&
         *word_at(content, word.end).start == '(';
}

bool tptp_read(Problem *problem, const char *name, const char *content, bool *has_conjecture,
               Error *error) {
  Reader reader = {problem,       name, content, word_at(content, content), .conjecture = NONE,
                   .error = error};
  bool ok = true;
  while (ok && reader.word.kind != WORD_END)
    ok = read_statement(&reader);
  free(reader.groups.items);
  formulas_free(&reader.words);
  free(reader.uses.items);
  *has_conjecture = reader.conjecture != NONE;
  problem->goal = *has_conjecture ? reader.conjecture : sentence_false(problem);
  return ok;
}
