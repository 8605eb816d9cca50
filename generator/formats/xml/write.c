#include "formats/xml/write.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "formats/spelling.h"

static bool has_room(const Text *text) {
  return text->length <= MAX_FILE_BYTES;
}

static void add_name(Text *text, const char *attribute, const Dlds *dlds, uint32_t node) {
  text_format(text, " %s=\"", attribute);
  for (const char *at = dlds_name(dlds, node); *at; at++)
    if (strchr("&<\"\t\n\r", *at))
      text_format(text, "&#%d;", *at);
    else
      text_append(text, at, 1);
  text_add(text, "\"");
}

// A printed formula holds nothing that XML gives a meaning to.
static void add_formula(Text *text, const char *before, const Proof *proof, Formula formula,
                        const char *after) {
  text_add(text, before);
  formula_spell(text, &proof->formulas, formula);
  text_add(text, after);
}

static void add_preamble(Text *text, const Proof *proof, const Indices *assumptions) {
  text_add(text, "  <order>\n");
  for (size_t c = 0; c < proof->columns.count && has_room(text); c++)
    add_formula(text, "    <formula>", proof, proof->columns.items[c], "</formula>\n");
  text_add(text, "  </order>\n");
  for (size_t i = 0; i < assumptions->count && has_room(text); i++)
    add_formula(text, "  <assume formula=\"", proof, assumptions->items[i], "\"/>\n");
}

static void add_edge(Text *text, const Dlds *dlds, const DldsEdge *edge) {
  text_add(text, "  <edge");
  add_name(text, "from", dlds, edge->from);
  add_name(text, "to", dlds, edge->to);
  text_format(text, " colour=\"%u\"", edge->colour);
  if (edge->deps != DEPS_UNSTATED)
    text_format(text, " deps=\"%s\"",
                edge->deps == DEPS_LAMBDA ? "lambda" : dlds->strings.bytes + edge->deps);
  text_add(text, "/>\n");
}

static void add_ancestor(Text *text, const Dlds *dlds, const AncestorEdge *ancestor) {
  text_add(text, "  <ancestor");
  add_name(text, "from", dlds, ancestor->from);
  add_name(text, "to", dlds, ancestor->to);
  text_add(text, " path=\"");
  dlds_print_path(text, dlds, ancestor);
  text_add(text, "\"/>\n");
}

static bool check_formulas(const Dlds *dlds, const Proof *proof, const Indices *assumptions,
                           Error *error) {
  Spelling spelling = {0};
  for (size_t c = 0; c < proof->columns.count; c++)
    spelling_add(&spelling, &proof->formulas, proof->columns.items[c]);
  for (size_t i = 0; i < assumptions->count; i++)
    spelling_add(&spelling, &proof->formulas, assumptions->items[i]);
  for (size_t node = 0; node < dlds->nodes.count; node++)
    spelling_add(&spelling, &proof->formulas, dlds->nodes.items[node].formula);
  return spelling_check(&spelling, "XML", MAX_FILE_BYTES, error);
}

static void add_elements(Text *text, const Dlds *dlds, const Proof *proof,
                         const Indices *assumptions) {
  text_add(text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- " GENERATED_MARK " -->\n"
                 "<dlds version=\"1\"");
  add_name(text, "root", dlds, dlds->root);
  text_add(text, ">\n");
  add_preamble(text, proof, assumptions);
  for (uint32_t node = 0; node < dlds->nodes.count && has_room(text); node++) {
    text_add(text, "  <node");
    add_name(text, "id", dlds, node);
    add_formula(text, " formula=\"", proof, dlds->nodes.items[node].formula,
                dlds->nodes.items[node].hypothesis ? "\" hypothesis=\"true\"/>\n" : "\"/>\n");
  }
  for (size_t e = 0; e < dlds->edges.count && has_room(text); e++)
    add_edge(text, dlds, &dlds->edges.items[e]);
  for (size_t a = 0; a < dlds->ancestors.count && has_room(text); a++)
    add_ancestor(text, dlds, &dlds->ancestors.items[a]);
  text_add(text, "</dlds>\n");
}

bool xml_write(Text *text, const Dlds *dlds, const Proof *proof, Error *error) {
  Indices assumptions = proof_distinct_assumptions(proof);
  bool ok = check_formulas(dlds, proof, &assumptions, error);
  if (ok)
    add_elements(text, dlds, proof, &assumptions);
  free(assumptions.items);
  return ok && spelling_check_size(text->length, "XML", error);
}

bool xml_write_compressed(Text *text, Proof *proof, Compression form, Error *error) {
  Dlds dlds;
  bool ok = dlds_compress(&dlds, proof, form, error) && xml_write(text, &dlds, proof, error);
  dlds_free(&dlds);
  return ok;
}
