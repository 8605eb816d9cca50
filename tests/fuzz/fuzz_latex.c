// Reads the first trees of a LaTeX file. They agree on how many there are, come in the order of
// their lines, and can be judged.
#include "formats/latex/read.h"
#include "fuzz.h"
#include "logic/verdict.h"

void fuzz(Text *text) {
  TreeChoice last = {.count = 1};
  latex_detect(text->bytes);
  for (size_t tree = 1; tree <= last.count && tree <= 3; tree++) {
    TreeChoice choice = {.wanted = tree};
    Proof proof = {0};
    Text warnings = {0};
    if (latex_read(&proof, "input", text->bytes, &choice, &warnings, &(Error){0})) {
      Verdict verdict;
      verdict_compute(&verdict, &proof);
      assert(mpz_sgn(verdict.routes) && sketch_line(&proof.sketch, proof.sketch.root));
      verdict_free(&verdict);
    }
    assert(tree == 1 || (choice.count == last.count && choice.line >= last.line));
    last = choice;
    text_free(&warnings);
    proof_free(&proof);
  }
}
