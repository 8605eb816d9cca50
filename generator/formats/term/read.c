#include "formats/term/read.h"

#include <string.h>

#include "formats/term/derive.h"
#include "formats/term/words.h"
#include "logic/formula_parse.h"

// LaTeX's commands look like abstractions, until a brace or a bracket follows.
static bool starts_abstraction(Word word) {
  Word name = term_word_at(word.end);
  return *word.start != '\\' || (*name.start != '[' && *name.end != '{' && *name.end != '[');
}

// A theorem of Lean's has hypotheses before its colon.
static bool starts_theorem(const char *text, Word word) {
  Word name = term_word_after(text, word.end), next = term_word_after(text, name.end);
  return name.kind != WORD_NAME || (next.kind != WORD_OPEN && *next.start != '{');
}

bool term_detect(const char *text) {
  Word word = term_word_after(text, text);
  switch (word.kind) {
  case WORD_NAME:
    return term_word_is_detachment(word) || word.start + strspn(word.start, "SKIBCW") == word.end;
  case WORD_LAMBDA:
    return starts_abstraction(word);
  case WORD_OPEN:
    return *word.end != '*'; // Coq's comment
  case WORD_THEOREM:
    return starts_theorem(text, word);
  default:
    return word.kind == WORD_LET || (word.kind >= WORD_DEF && word.kind < WORD_THEOREM);
  }
}

// The checker sees only the derivation, so that it has the stated formula is seen to here.
static bool check_stated(const Proof *proof, const Source *source, Error *error) {
  Formula stated = source->lemmas.items[source->theorem].formula;
  return stated == NONE || stated == proof_conclusion(proof) ||
         FAIL(error, STATUS_TOOL, "%s: a fault in dlds: the derivation has another conclusion",
              source->path);
}

bool term_read(Proof *proof, const char *path, const char *text, const char *claim, Clash *clash,
               Error *error) {
  Source source = {path, text, .formulas = &proof->formulas};
  Typing typing = {0};
  Formula claimed = NONE;
  bool ok = source_parse(&source, error) &&
            (!claim || formula_parse(&proof->formulas, claim, &claimed, error)) &&
            typing_infer(&typing, &source, claimed, clash, error) &&
            (clash->line ||
             (term_derive(proof, &source, &typing, error) && check_stated(proof, &source, error)));
  typing_free(&typing);
  source_free(&source);
  return ok;
}
