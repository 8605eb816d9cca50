#include "cli/core_stream.h"
#include "cli/input.h"
#include "cli/proof_output.h"
#include "cli/report.h"
#include "dlds/normalise.h"

static bool read_format(const Arguments *arguments, unsigned *format, Error *error) {
  bool coq = !option_given(arguments, "--format") && output_is_file(arguments) &&
             ends_with(option_value(arguments, "-o"), ".v");
  *format = coq ? PROOF_COQ : PROOF_ND;
  return coq || output_format(arguments, format, error);
}

static bool convert(const Arguments *arguments, Document *document, unsigned format, Error *error) {
  proof_assume_open(&document->proof);
  bool ready = !option_given(arguments, "--normalise") || proof_normalise(&document->proof, error);
  if (ready && output_proof(arguments, &document->proof, format, error))
    return true;
  bool rejected = error->status == STATUS_REJECTED;
  if (ready && !rejected)
    return false;
  Error cause = *error;
  return FAIL(error, cause.status, "%s: %s%s", document->name, cause.message,
              rejected ? "\n  dlds check says where it fails" : "");
}

static Status run(const Arguments *arguments) {
  Error error;
  if (core_stream_is_asked(arguments)) {
    if (!option_given(arguments, "--normalise"))
      return core_stream_run(arguments);
    error_set(&error, STATUS_INPUT, "--normalise takes a FILE, and writes a proof, not a stream");
    return report_error(&error);
  }
  unsigned format;
  if (!read_format(arguments, &format, &error) || !output_check(arguments, &error))
    return report_error(&error);
  Input input;
  Status status = input_read(&input, arguments, arguments->operands.items[0]);
  if (format < PROOF_LAM)
    status = input_needs_derivation(status);
  if (status == STATUS_OK && !convert(arguments, &input.document, format, &error))
    status = report_error(&error);
  input_free(&input);
  return status;
}

const Command command_convert = {
    .name = "convert",
    .usage = "[FILE] -o OUT [options]",
    .summary = "write a proof in another format, or as a certificate for Coq or Lean",
    .description =
        "Writes the same derivation as DOT, as a shared DLDS in XML, or in the numbered\n"
        "format, which spells out no formula and so suits large proofs. XML and the\n"
        "numbered format keep the assumptions; DOT cannot, and a warning says so. That\n"
        "gives no verdict: a wrong proof is converted too. Only an accepted proof is\n"
        "written as a λ-term, or as a certificate for another kernel to check.\n"
        "A stream is the input of the checker core (dlds export --folded): a sealed\n"
        "statement, then the proof. A statement needs no FILE, only --conclusion.\n",
    .examples = "dlds convert proof.dot -o proof.nd\n"
                "dlds convert graph.dot --assume graph.assume -o graph.xml\n"
                "dlds convert graph.nd -o graph.assume\n"
                "dlds convert proof.lam --normalise -o normal.lam\n"
                "dlds convert proof.nd -o Proof.v\n"
                "dlds convert proof.nd --format stream --words 4096 -o proof.bin\n"
                "dlds convert --conclusion 'A -> B -> A' --format statement -o statement.bin\n",
    .least_operands = 0,
    .most_operands = 1,
    .options =
        (const Option[]){{"-o", "OUT",
                          "a .dot, .xml, .nd, .assume, .lam, .v or .lean file (default: standard "
                          "output)"},
                         {"--format", PROOF_FORMATS "|" CERTIFICATE_FORMATS "|" STREAM_FORMATS,
                          "the format (default: by OUT's name, or nd)"},
                         {"--normalise", NULL, "write the normal form (also --normalize)"},
                         OPTION_CONCLUSION,
                         OPTIONS_ASSUME,
                         OPTION_TREE,
                         OPTIONS_STREAM,
                         OPTION_FORCE,
                         {0}},
    .run = run,
};
