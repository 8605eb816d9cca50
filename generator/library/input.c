// The statement, and the three ways to a proof.
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/encoding.h"
#include "base/file.h"
#include "formats/assume.h"
#include "formats/nd/read.h"
#include "formats/question.h"
#include "library/handle.h"
#include "logic/formula_parse.h"

enum { MOST_BUILT = 1 << 28 }; // formulas, steps or premises

static bool is_given(const void *argument, Error *error) {
  return argument || FAIL(error, STATUS_INPUT, "an argument is null");
}

static bool claim(Call *call, Error *error) {
  handle_forget_result(call->proof);
  return is_given(call->text, error) && statement_claim(&call->proof->statement, call->text, error);
}

dlds_status dlds_claim(dlds_proof *proof, const char *formula) {
  return handle_run(claim, &(Call){proof, .text = formula});
}

static bool assume(Call *call, Error *error) {
  static const char name[] = "assumptions";
  handle_forget_result(call->proof);
  if (!is_given(call->text, error))
    return false;
  Text list = {0};
  Proof scratch = {0};
  text_add(&list, call->text);
  bool ok =
      encoding_normalise(&list, name, error) && assume_read(&scratch, name, list.bytes, error);
  statement_assume(&call->proof->statement, name, list);
  proof_free(&scratch);
  return ok;
}

dlds_status dlds_assume(dlds_proof *proof, const char *formulas) {
  return handle_run(assume, &(Call){proof, .text = formulas});
}

static bool begin(dlds_proof *proof, const char *name, Error *error) {
  if (proof->holding != HOLDS_NOTHING)
    return FAIL(error, STATUS_INPUT, "a handle takes one proof, and this one has it already");
  free(proof->name);
  proof->document.name = proof->name = copy_string(name);
  return true;
}

static void hold(dlds_proof *proof) {
  proof->holding = HOLDS_PROOF;
  proof->own_assumptions = proof->document.proof.assumptions.count;
  proof->own_warnings = proof->document.warnings.length;
}

static bool parse_source(dlds_proof *proof, size_t tree, Error *error) {
  Text content = {0};
  text_append(&content, proof->source.bytes, proof->source.length);
  document_free(&proof->document);
  ReadHints hints = {.conclusion = proof->statement.claim, .tree = tree};
  bool ok = document_parse_hinted(&proof->document, proof->name, &content, hints, error);
  text_free(&content);
  proof->claim_known = hints.conclusion;
  hold(proof);
  return ok;
}

static bool read_file(Call *call, Error *error) {
  dlds_proof *proof = call->proof;
  if (!is_given(call->text, error) || !begin(proof, file_display_name(call->text), error))
    return false;
  if (!nd_read_large(&proof->document.proof, call->text, &proof->document.warnings))
    return file_read(call->text, &proof->source, error) && parse_source(proof, 1, error);
  hold(proof);
  return true;
}

dlds_status dlds_read_file(dlds_proof *proof, const char *path) {
  return handle_run(read_file, &(Call){proof, .text = path});
}

static bool read_memory(Call *call, Error *error) {
  dlds_proof *proof = call->proof;
  if (!is_given(call->text, error) || !begin(proof, call->name ? call->name : "proof", error))
    return false;
  if (call->count > MAX_FILE_BYTES)
    return FAIL(error, STATUS_INPUT, "%s: the file is past the limit of %d MiB", proof->name,
                MAX_FILE_BYTES >> 20);
  text_append(&proof->source, call->text, call->count);
  return parse_source(proof, 1, error);
}

dlds_status dlds_read_memory(dlds_proof *proof, const char *name, const void *bytes,
                             size_t length) {
  return handle_run(read_memory, &(Call){proof, .text = bytes, .name = name, .count = length});
}

static bool ask(Question *question, const Call *call, Error *error) {
  const Statement *statement = &call->proof->statement;
  Text text = {0};
  text_add(&text, call->text);
  bool ok = question_parse(question, NULL, &text, error);
  for (size_t i = 0; ok && i < statement->lists.count; i++) {
    text_clear(&text);
    text_add(&text, statement->lists.items[i].content.bytes);
    ok = question_add_premises(question, statement->lists.items[i].name, &text, error);
  }
  text_free(&text);
  return ok;
}

static bool prove(Call *call, Error *error) {
  dlds_proof *proof = call->proof;
  if (!is_given(call->text, error) || !begin(proof, "proof", error))
    return false;
  if (!(call->seconds > 0))
    return FAIL(error, STATUS_INPUT, "the time limit has to be positive");
  Question question = {0};
  Decision decision = {0};
  bool ok = ask(&question, call, error) &&
            question_decide(&question, &decision, (DecideOptions){.seconds = call->seconds}, error);
  text_clear(&proof->document.warnings);
  text_add(&proof->document.warnings, text_string(&question.warnings));
  if (ok && decision.model.count)
    ok = FAIL(error, STATUS_REJECTED, "not provable: it fails in a Kripke model of %zu world%s",
              decision.model.count, decision.model.count == 1 ? "" : "s");
  if (ok) {
    proof->document.proof = decision.proof;
    decision.proof = (Proof){0};
    hold(proof);
  }
  decision_free(&decision);
  question_free(&question);
  return ok;
}

dlds_status dlds_prove(dlds_proof *proof, const char *formula, double seconds) {
  return handle_run(prove, &(Call){proof, .text = formula, .seconds = seconds});
}

// The proof that is being built, with room for so many more premises; or null.
static Proof *draft(const Call *call, size_t premises, Error *error) {
  Proof *proof = &call->proof->document.proof;
  if (call->proof->holding != HOLDS_STEPS && !begin(call->proof, "proof", error))
    return NULL;
  call->proof->holding = HOLDS_STEPS;
  if (proof->formulas.entries.count < MOST_BUILT && proof->sketch.nodes.count < MOST_BUILT &&
      premises <= MOST_BUILT - proof->sketch.premises.count)
    return proof;
  error_set(error, STATUS_INPUT, "past the limit of %d formulas, steps or premises", MOST_BUILT);
  return NULL;
}

static bool exists(uint32_t number, size_t count, const char *noun, Error *error) {
  return (number && number <= count) ||
         FAIL(error, STATUS_INPUT, "there is no %s %u", noun, number);
}

static uint32_t numbered(Work *work, Call call) {
  return handle_run(work, &call) == DLDS_OK ? call.number + 1 : 0;
}

static bool add_formula(Call *call, Error *error) {
  Proof *proof = draft(call, 0, error);
  return proof && is_given(call->text, error) &&
         formula_parse(&proof->formulas, call->text, &call->number, error);
}

uint32_t dlds_formula(dlds_proof *proof, const char *text) {
  return numbered(add_formula, (Call){proof, .text = text});
}

static bool add_implication(Call *call, Error *error) {
  Proof *proof = draft(call, 0, error);
  const uint32_t *parts = call->numbers;
  if (!proof || !exists(parts[0], proof->formulas.entries.count, "formula", error) ||
      !exists(parts[1], proof->formulas.entries.count, "formula", error))
    return false;
  call->number = formula_implies(&proof->formulas, parts[0] - 1, parts[1] - 1);
  return true;
}

uint32_t dlds_implies(dlds_proof *proof, uint32_t antecedent, uint32_t consequent) {
  return numbered(add_implication, (Call){proof, .numbers = (uint32_t[]){antecedent, consequent}});
}

static bool add_step(Call *call, Error *error) {
  Proof *proof = draft(call, call->count, error);
  if (!proof || !exists(call->number, proof->formulas.entries.count, "formula", error) ||
      (call->count && !is_given(call->numbers, error)))
    return false;
  Sketch *sketch = &proof->sketch;
  for (size_t i = 0; i < call->count; i++)
    if (!exists(call->numbers[i], sketch->nodes.count, "step", error))
      return false;
  sketch->root = call->number = sketch_add_numbered(
      sketch, (uint32_t)sketch->nodes.count + 1, call->number - 1, call->numbers, call->count, 0);
  for (size_t i = sketch->premises.count - call->count; i < sketch->premises.count; i++)
    sketch->premises.items[i]--;
  return true;
}

uint32_t dlds_step(dlds_proof *proof, uint32_t formula, const uint32_t *premises, size_t count) {
  return numbered(add_step, (Call){proof, .number = formula, .numbers = premises, .count = count});
}

static bool finish_steps(dlds_proof *proof, Error *error) {
  Document *document = &proof->document;
  if (!proof_finish(&document->proof, error))
    return false;
  proof_drop_unused(&document->proof, document->name, &document->warnings);
  hold(proof);
  return true;
}

bool handle_settle(dlds_proof *proof, size_t tree, Error *error) {
  Document *document = &proof->document;
  if (proof->holding != HOLDS_PROOF && !document->proof.sketch.nodes.count)
    return FAIL(error, STATUS_INPUT, "the handle has no proof yet");
  bool stale = document->trees > 1 || (proof->statement.claim && !proof->claim_known);
  if (proof->holding == HOLDS_STEPS
          ? !finish_steps(proof, error)
          : proof->source.bytes && stale && !parse_source(proof, tree, error))
    return false;
  document->proof.assumptions.count = proof->own_assumptions;
  document->warnings.length = proof->own_warnings;
  text_add(&document->warnings, "");
  return statement_apply(&proof->statement, document, &proof->claim, error);
}
