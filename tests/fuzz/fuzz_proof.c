// Reads a DLDS or a DOT proof. Compressing it and reading that back gives the same totals.
#include "formats/xml/write.h"
#include "fuzz.h"
#include "logic/verdict.h"

static void check_round_trip(Proof *proof, const Verdict *before, Compression form) {
  Text xml = {0};
  Error error;
  if (xml_write_compressed(&xml, proof, form, &error)) {
    Document again;
    Verdict after;
    bool ok = document_parse(&again, "compressed", &xml, &error);
    assert(ok && !again.violation);
    verdict_compute(&after, &again.proof);
    assert(after.accepted == before->accepted && !mpz_cmp(after.tree_nodes, before->tree_nodes));
    assert(!mpz_cmp(after.routes, before->routes));
    assert(!mpz_cmp(after.undischarged, before->undischarged));
    assert(again.dlds.nodes.count == proof->derivation.cells.count);
    verdict_free(&after);
    document_free(&again);
  } else {
    assert(error.status == (mpz_sgn(before->ill_formed) ? STATUS_REJECTED : STATUS_INPUT));
  }
  text_free(&xml);
}

void fuzz(Text *text) {
  Document document;
  if (document_parse(&document, "input", text, &(Error){0}) && !document.violation) {
    Verdict verdict;
    verdict_compute(&verdict, &document.proof);
    check_round_trip(&document.proof, &verdict, COMPRESS_SHARED);
    if (mpz_cmp_ui(verdict.tree_nodes, 10000) < 0)
      check_round_trip(&document.proof, &verdict, COMPRESS_PLAIN);
    verdict_free(&verdict);
  }
  document_free(&document);
}
