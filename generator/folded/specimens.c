#include "folded/specimens.h"

#include <stdlib.h>

#include "folded/pass_board.h"
#include "folded/upload.h"
#include "fpga/audit.h"
#include "logic/builder.h"
#include "search/fibonacci.h"

// A Fibonacci derivation of size n takes under 20 n words. It is to outlast a queue, if it can.
enum { WORDS_PER_SIZE = 20, LARGEST_SIZE = 400, WALKED_SIZE = 12 };

typedef enum { SOUND, OPEN, WRONG_STEP, WRONG_CLAIM } Flaw;

// B from A -> B and C, with both hypotheses discharged.
static bool build_wrong_step(Proof *proof, Error *error) {
  Formulas *formulas = &proof->formulas;
  Formula a = formula_atom(formulas, "A", 1), b = formula_atom(formulas, "B", 1);
  Formula c = formula_atom(formulas, "C", 1), rule = formula_implies(formulas, a, b);
  Builder builder = {.proof = proof};
  uint32_t major = builder_hypothesis(&builder, rule), minor = builder_hypothesis(&builder, c);
  uint32_t root = builder_intro(&builder, c, builder_elim(&builder, major, minor));
  bool ok = builder_finish(&builder, builder_intro(&builder, rule, root), error);
  builder_free(&builder);
  return ok;
}

static bool add(Specimens *specimens, Flaw flaw, bool walked, Error *error) {
  static const char *const names[] = {"a sound proof", "an open hypothesis", "a wrong step",
                                      "another claim"};
  Specimen *specimen = &specimens->items[specimens->count];
  *specimen = (Specimen){.name = names[flaw], .walked = walked, .sound = flaw == SOUND};
  Proof *proof = &specimen->proof;
  uint32_t size = walked ? WALKED_SIZE : specimens->pass.words / WORDS_PER_SIZE;
  size = size < LARGEST_SIZE ? size : LARGEST_SIZE;
  if (!(flaw == WRONG_STEP ? build_wrong_step(proof, error)
                           : fibonacci_build(proof, size, flaw == OPEN, error))) {
    proof_free(proof);
    return false;
  }
  specimens->count++;
  verdict_compute(&specimen->host, proof);
  Formula claim = proof_conclusion(proof);
  claim = flaw == WRONG_CLAIM ? formula_consequent(&proof->formulas, claim) : claim;
  return walked ||
         stream_make(&specimen->stream, proof, claim, &specimen->host, &specimens->pass, error);
}

// The walk has no claim but its root's.
bool specimens_make(Specimens *specimens, const Capacity *capacity, Error *error) {
  *specimens = (Specimens){.pass = capacity->pass};
  bool ok = true;
  for (Flaw flaw = SOUND; ok && capacity->pass.words && flaw <= WRONG_CLAIM; flaw++)
    ok = add(specimens, flaw, false, error);
  for (Flaw flaw = SOUND; ok && capacity->index_bits && flaw < WRONG_CLAIM; flaw++)
    ok = add(specimens, flaw, true, error);
  return ok;
}

void specimens_free(Specimens *specimens) {
  for (Specimen *specimen = specimens->items; specimens->count; specimens->count--, specimen++) {
    if (!specimen->walked)
      stream_free(&specimen->stream);
    verdict_free(&specimen->host);
    proof_free(&specimen->proof);
  }
}

static bool walk(Specimen *specimen, Link *link, const Watcher *watcher, bool *accepted,
                 Error *error) {
  Space space = {0};
  if (!space_build(&space, &specimen->proof, SPACE_ROUTES, error)) {
    space_free(&space);
    return false;
  }
  Image image;
  Totals totals;
  bool stopped, compared;
  image_encode(&image, &specimen->proof);
  totals_init(&totals, &space);
  bool ok = upload_and_start(link, &image, &space, error) &&
            remote_follow(link, watcher, link_patience(link), &stopped, error) &&
            upload_read_result(link, &image, &space, false, &totals, error) &&
            audit_totals(&totals, &space, NULL, &compared, error);
  *accepted = !totals.has_witness;
  totals_free(&totals);
  image_free(&image);
  space_free(&space);
  return ok;
}

static bool pass(const Specimen *specimen, const PassCapacity *capacity, Link *link,
                 const Watcher *watcher, bool *accepted, Error *error) {
  PassAnswer answer = {0};
  PassResult result = {0};
  bool ok = pass_carry(&answer, link, &specimen->stream, capacity, watcher, error) &&
            pass_judge(&result, &answer, &specimen->stream, &specimen->host, error);
  *accepted = result.accepted;
  free(result.open);
  text_free(&answer.table);
  return ok;
}

bool specimen_try(Specimens *specimens, size_t index, Link *link, const Watcher *watcher,
                  Error *error) {
  Specimen *specimen = &specimens->items[index];
  bool accepted;
  bool ok = specimen->walked ? walk(specimen, link, watcher, &accepted, error)
                             : pass(specimen, &specimens->pass, link, watcher, &accepted, error);
  return (ok && (accepted == specimen->sound ||
                 FAIL(error, STATUS_TOOL, "it was %s", accepted ? "accepted" : "rejected"))) ||
         FAIL_WITHIN(error, "the %s, with %s: ", specimen->walked ? "walk" : "pass",
                     specimen->name);
}
