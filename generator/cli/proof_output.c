#include "cli/proof_output.h"

#include <stdio.h>

#include "cli/report.h"

void output_summarise(const Arguments *arguments, const Proof *proof, ProofFormat format) {
  if (!output_is_file(arguments) || option_given(arguments, "--json"))
    return;
  Excerpt conclusion = formula_excerpt(&proof->formulas, proof_conclusion(proof));
  printf("%s: ", option_value(arguments, "-o"));
  if (format == PROOF_COQ || format == PROOF_LEAN) {
    printf("a %s certificate of %s\n", format == PROOF_COQ ? "Coq" : "Lean", conclusion.text);
    return;
  }
  if (format != PROOF_ASSUME)
    printf("a derivation of %s\n  distinct sub-derivations: %zu, height: %u, ", conclusion.text,
           proof->derivation.steps.count, proof->derivation.height);
  printf("assumptions: %zu\n", proof->assumptions.count);
}

bool output_proof(const Arguments *arguments, Proof *proof, ProofFormat format, Error *error) {
  return output_proof_noted(arguments, proof, format, "", error);
}

bool output_proof_noted(const Arguments *arguments, Proof *proof, ProofFormat format,
                        const char *notes, Error *error) {
  Text text = {0}, warnings = {0};
  bool ok = proof_write(&text, proof, format, notes, &warnings, error) &&
            output_write(arguments, &text, error);
  if (ok) {
    report_warnings(&warnings);
    output_summarise(arguments, proof, format);
  }
  text_free(&text);
  text_free(&warnings);
  return ok;
}
