#include "search/problem.h"

#include <stdlib.h>
#include <string.h>

#include "logic/token.h"

Sentence sentence_join(Problem *problem, SentenceKind kind, Sentence left, Sentence right) {
  uint64_t hash = hash_mix(kind, (uint64_t)left << 32 | right);
  for (Probe p = table_probe(&problem->table, hash); p.item != NONE;
       table_next(&problem->table, &p)) {
    SentenceEntry entry = sentence_entry(problem, p.item);
    if (entry.kind == kind && entry.left == left && entry.right == right)
      return p.item;
  }
  Sentence sentence = (Sentence)problem->sentences.count;
  PUSH(problem->sentences, (SentenceEntry){kind, left, right});
  table_insert(&problem->table, hash, sentence);
  return sentence;
}

Sentence sentence_atom(Problem *problem, Formula atom) {
  return sentence_join(problem, SENTENCE_ATOM, atom, NONE);
}

Sentence sentence_true(Problem *problem) {
  return sentence_join(problem, SENTENCE_TRUE, NONE, NONE);
}

Sentence sentence_false(Problem *problem) {
  return sentence_atom(problem, token_atom(&problem->atoms, (Token){.kind = TOKEN_FALSUM}));
}

Sentence sentence_not(Problem *problem, Sentence part) {
  return sentence_join(problem, SENTENCE_IMPLIES, part, sentence_false(problem));
}

Formula problem_falsum(const Problem *problem) {
  for (Formula atom = 0; atom < problem->atoms.entries.count; atom++)
    if (!strcmp(formula_name(&problem->atoms, atom), FALSUM_NAME))
      return atom;
  return NONE;
}

void problem_free(Problem *problem) {
  formulas_free(&problem->atoms);
  free(problem->sentences.items);
  free(problem->table.entries);
  free(problem->premises.items);
  *problem = (Problem){0};
}

const char *sentence_sign(SentenceKind kind) {
  static const char *const signs[] = {[SENTENCE_AND] = " & ",
                                      [SENTENCE_OR] = " | ",
                                      [SENTENCE_IMPLIES] = " -> ",
                                      [SENTENCE_IFF] = " <-> "};
  return signs[kind];
}

static bool is_falsum(const Problem *problem, Sentence sentence) {
  SentenceEntry entry = sentence_entry(problem, sentence);
  return entry.kind == SENTENCE_ATOM &&
         !strcmp(formula_name(&problem->atoms, entry.left), FALSUM_NAME);
}

// What is left to print: a piece of text, or a sentence that stands bare up to a certain kind.
typedef struct {
  const char *text;
  Sentence sentence;
  SentenceKind loosest;
} Piece;

static void print_until(Text *text, const Problem *problem, Sentence sentence, size_t length) {
  ARRAY(Piece) pieces = {0};
  PUSH(pieces, (Piece){NULL, sentence, SENTENCE_IFF});
  while (pieces.count && text->length < length) {
    Piece piece = pieces.items[--pieces.count];
    SentenceEntry entry = sentence_entry(problem, piece.sentence);
    if (piece.text) {
      text_add(text, piece.text);
    } else if (entry.right == NONE) {
      text_add(text, entry.kind == SENTENCE_TRUE ? "⊤" : formula_name(&problem->atoms, entry.left));
    } else if (entry.kind == SENTENCE_IMPLIES && is_falsum(problem, entry.right)) {
      text_add(text, "~");
      PUSH(pieces, (Piece){NULL, entry.left, SENTENCE_ATOM});
    } else {
      if (entry.kind > piece.loosest) {
        text_add(text, "(");
        PUSH(pieces, (Piece){.text = ")"});
      }
      // Authors differ on how ⊃ and ↔ group, so that is always shown.
      SentenceKind tighter =
          entry.kind == SENTENCE_IFF ? SENTENCE_OR : (SentenceKind)(entry.kind - 1);
      bool leftward = entry.kind == SENTENCE_AND || entry.kind == SENTENCE_OR;
      PUSH(pieces,
           (Piece){NULL, entry.right, entry.kind == SENTENCE_IMPLIES ? entry.kind : tighter});
      PUSH(pieces, (Piece){.text = sentence_sign(entry.kind)});
      PUSH(pieces, (Piece){NULL, entry.left, leftward ? entry.kind : tighter});
    }
  }
  free(pieces.items);
}

void sentence_print(Text *text, const Problem *problem, Sentence sentence) {
  print_until(text, problem, sentence, SIZE_MAX);
}

Excerpt sentence_excerpt(const Problem *problem, Sentence sentence) {
  Text text = {0};
  print_until(&text, problem, sentence, sizeof(Excerpt));
  Excerpt result = excerpt(text_string(&text));
  text_free(&text);
  return result;
}
