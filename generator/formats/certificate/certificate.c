#include "formats/certificate/certificate.h"

#include "base/file.h"
#include "formats/certificate/terms.h"

typedef struct {
  const char *comment_start, *comment_end, *options, *definition, *lemma, *end;
} Language;

// Lean's default budgets end at some 500 nested arrows. No option here weakens its kernel.
#define LEAN_OPTIONS                                                                               \
  "set_option autoImplicit false\n"                                                                \
  "set_option linter.unusedVariables false\n"                                                      \
  "set_option maxHeartbeats 0\n"                                                                   \
  "set_option maxRecDepth 1000000\n"

static const Language languages[] = {
    [CERTIFICATE_COQ] = {"(*", "*)", "", "Definition", "Definition", "."},
    [CERTIFICATE_LEAN] = {"/-", "-/", LEAN_OPTIONS, "def", "theorem", ""},
};

typedef struct {
  Text *text;
  const Language *language;
  Terms terms;
} Writer;

// `type` is all between the atoms and the body. Returns what the definition is stated over.
static Definition define(Writer *writer, Term *head, Term *type, Term *body) {
  Definition over = body->free;
  body->free = (Definition){0};
  for (size_t i = 0; i < type->free.atoms.count; i++)
    PUSH(over.atoms, type->free.atoms.items[i]);
  indices_sort_unique(&over.atoms);
  term_word(head, "(");
  for (size_t i = 0; i < over.atoms.count; i++)
    term_atom(head, &writer->terms, over.atoms.items[i]);
  text_format(writer->text, "\n%s : Prop)\n    %s :=\n  %s%s\n", head->text.bytes, type->text.bytes,
              body->text.bytes, writer->language->end);
  term_free(head);
  term_free(type);
  term_free(body);
  over.named = true;
  return over;
}

static void define_formula(Writer *writer, Formula formula) {
  Term head = {0}, type = {0}, body = {0};
  term_word(&head, "%s formula_%u", writer->language->definition, formula);
  term_word(&type, ": Prop");
  term_formula_body(&body, &writer->terms, formula);
  writer->terms.formulas[formula] = define(writer, &head, &type, &body);
}

static void add_type(Term *type, Writer *writer, Formula formula, bool in_theorem) {
  if (in_theorem)
    term_formula_spelled(type, &writer->terms, formula);
  else
    term_formula(type, &writer->terms, formula);
}

// The root is the theorem.
static void define_step(Writer *writer, uint32_t step) {
  const Derivation *derivation = &writer->terms.proof->derivation;
  bool is_root = step == derivation_root(derivation);
  Term head = {0}, type = {0}, body = {0};
  if (is_root)
    term_word(&head, "%s certified", writer->language->lemma);
  else
    term_word(&head, "%s step_%u", writer->language->lemma, step);
  term_step_body(&body, &writer->terms, step);
  Indices *open = &body.free.hypotheses;
  indices_sort_unique(open);
  for (size_t i = 0; i < open->count && type.text.length <= MAX_CERTIFICATE_BYTES; i++) {
    term_word(&type, "(hyp_%u :", open->items[i]);
    add_type(&type, writer, open->items[i], is_root);
    text_add(&type.text, ")");
  }
  term_word(&type, ":");
  add_type(&type, writer, derivation->steps.items[step].formula, is_root);
  writer->terms.steps[step] = define(writer, &head, &type, &body);
}

static bool has_room(const Writer *writer) {
  return writer->text->length <= MAX_CERTIFICATE_BYTES;
}

bool certificate_write(Text *text, const Proof *proof, CertificateLanguage language, Error *error) {
  Writer writer = {text, &languages[language], {0}};
  terms_plan(&writer.terms, proof);
  text_format(
      text,
      "%s " GENERATED_MARK ". The theorem is `certified`, at the end.\n"
      "   In an atom's name, hexadecimal digits in single quotes stand for a character. %s\n%s",
      writer.language->comment_start, writer.language->comment_end, writer.language->options);
  uint32_t root = derivation_root(&proof->derivation);
  for (Formula f = 0; f < proof->formulas.entries.count && has_room(&writer); f++)
    if (writer.terms.formulas[f].named)
      define_formula(&writer, f);
  for (uint32_t s = 0; s <= root && has_room(&writer); s++)
    if (writer.terms.steps[s].named || s == root)
      define_step(&writer, s);
  bool ok = has_room(&writer) ||
            FAIL(error, STATUS_INPUT,
                 "the certificate would take more than %d MiB\n"
                 "  each lemma lists its atoms and open hypotheses, and these are too many",
                 MAX_CERTIFICATE_BYTES >> 20);
  terms_free(&writer.terms);
  return ok;
}
