#include <stdio.h>
#include <stdlib.h>

#include "cli/input.h"
#include "cli/output.h"
#include "cli/report.h"
#include "formats/write.h"
#include "formats/xml/write.h"

typedef struct {
  size_t nodes, edges, ancestors;
} Size;

static Size size_of_dlds(const Dlds *dlds) {
  return (Size){dlds->nodes.count, dlds->edges.count, dlds->ancestors.count};
}

static Size size_of_document(const Document *document) {
  const Sketch *sketch = &document->proof.sketch;
  return document->is_dlds ? size_of_dlds(&document->dlds)
                           : (Size){sketch->nodes.count, sketch->premises.count, 0};
}

static json_t *json_of_size(Size size) {
  return json_pack("{sI sI sI}", "nodes", (json_int_t)size.nodes, "edges", (json_int_t)size.edges,
                   "ancestor_edges", (json_int_t)size.ancestors);
}

static void describe_count(Text *text, size_t count, const char *noun, const char *after) {
  mpz_t number;
  mpz_init_set_ui(number, count);
  text_add_grouped(text, number);
  text_format(text, " %s%s%s", noun, count == 1 ? "" : "s", after);
  mpz_clear(number);
}

static void describe_size(Text *text, const char *title, Size size) {
  text_add(text, title);
  describe_count(text, size.nodes, "node", ", ");
  describe_count(text, size.edges, "edge", ", ");
  describe_count(text, size.ancestors, "ancestor edge", "\n");
}

static void report_sizes(const Arguments *arguments, const Document *document, const Dlds *dlds) {
  const char *form = option_given(arguments, "--share") ? "shared" : "plain";
  if (option_given(arguments, "--json")) {
    report_json(json_pack("{ss so so}", "form", form, "before",
                          json_of_size(size_of_document(document)), "after",
                          json_of_size(size_of_dlds(dlds))));
    return;
  }
  Text text = {0};
  text_format(&text, "%s: compressed to the %s form\n", document->name, form);
  describe_size(&text, "  before: ", size_of_document(document));
  describe_size(&text, "  after:  ", size_of_dlds(dlds));
  fputs(text.bytes, output_is_file(arguments) ? stdout : stderr);
  text_free(&text);
}

static bool make_xml(const Arguments *arguments, Document *document, Dlds *dlds, Text *xml,
                     Error *error) {
  Compression form = option_given(arguments, "--share") ? COMPRESS_SHARED : COMPRESS_PLAIN;
  if (!dlds_compress(dlds, &document->proof, form, error))
    return false;
  if (option_given(arguments, "--no-bitstrings"))
    for (size_t e = 0; e < dlds->edges.count; e++)
      dlds->edges.items[e].deps = DEPS_UNSTATED;
  else if (dlds->edges.count && dlds->edges.items[0].deps == DEPS_UNSTATED)
    fprintf(stderr, "dlds: warning: %s: the optional bitstrings are too large, and are left out\n",
            document->name);
  proof_assume_open(&document->proof);
  return xml_write(xml, dlds, &document->proof, error);
}

static Status compress(const Arguments *arguments, Document *document) {
  Dlds dlds;
  Text xml = {0};
  Error error;
  bool ok = (make_xml(arguments, document, &dlds, &xml, &error) ||
             FAIL_WITHIN(&error, "%s: ", document->name)) &&
            output_write(arguments, &xml, &error);
  if (ok)
    report_sizes(arguments, document, &dlds);
  text_free(&xml);
  dlds_free(&dlds);
  return ok ? STATUS_OK : report_error(&error);
}

static Status run(const Arguments *arguments) {
  if (option_given(arguments, "--json") && !output_is_file(arguments))
    return report_error(&(Error){STATUS_INPUT, "--json needs -o FILE, to take the XML"});
  Input input;
  Status status =
      input_needs_derivation(input_read(&input, arguments, arguments->operands.items[0]));
  if (status == STATUS_OK)
    status = compress(arguments, &input.document);
  input_free(&input);
  return status;
}

const Command command_compress = {
    .name = "compress",
    .usage = "FILE [--share] -o OUT [options]",
    .summary = "compress a proof horizontally, into a DLDS in XML",
    .description =
        "Makes one node for each level and formula, with the colours and ancestor edges\n"
        "that give back exactly the same derivation. The plain form is the paper's,\n"
        "and may need an ancestor edge for each hypothesis of the unfolded tree.\n"
        "Assumptions are written into the file. A wrong inference is not compressed.\n",
    .examples = "dlds compress proof.dot -o proof.xml\n"
                "dlds compress graph.dot --share --assume graph.assume -o graph.xml\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = (const Option[]){{"-o", "OUT", "the XML file (default: standard output)"},
                                {"--share", NULL, "keep equal sub-derivations once"},
                                {"--no-bitstrings", NULL, "leave out the edges' dependency sets"},
                                OPTION_CONCLUSION,
                                OPTIONS_ASSUME,
                                OPTION_TREE,
                                OPTION_FORCE,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
