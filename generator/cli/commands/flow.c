#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "cli/input.h"
#include "cli/report.h"
#include "dlds/flow.h"

typedef struct {
  const Document *document;
  Flow flow;
  Indices nodes; // those to print
  size_t most;   // bytes of a formula that is not abbreviated
  Text text;
} Listing;

static const char *name_of(Decimal *room, const Document *document, uint32_t node) {
  return document->is_dlds ? dlds_name(&document->dlds, node)
                           : sketch_name_in(room, &document->proof.sketch, node);
}

static Formula formula_of(const Document *document, uint32_t node) {
  return document->is_dlds ? document->dlds.nodes.items[node].formula
                           : document->proof.sketch.nodes.items[node].formula;
}

static bool select_nodes(Listing *listing, const Arguments *arguments, Error *error) {
  const Document *document = listing->document;
  size_t count =
      document->is_dlds ? document->dlds.nodes.count : document->proof.sketch.nodes.count;
  for (uint32_t node = 0; node < count && !option_given(arguments, "--node"); node++)
    PUSH(listing->nodes, node);
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (strcmp(given->name, "--node") != 0)
      continue;
    uint32_t node = 0;
    while (node < count && strcmp(name_of(&(Decimal){{0}}, document, node), given->value) != 0)
      node++;
    if (node == count)
      return FAIL(error, STATUS_INPUT, "there is no node \"%s\"", excerpt(given->value).text);
    PUSH(listing->nodes, node);
  }
  return true;
}

static bool check_size(const Listing *listing, Error *error) {
  const Flow *flow = &listing->flow;
  uint64_t bytes = 0;
  for (size_t i = 0; i < listing->nodes.count; i++)
    for (uint32_t p = flow->first[listing->nodes.items[i]]; p != NONE;
         p = flow->pairs.items[p].next)
      bytes += flow->sets.width + 2 * (uint64_t)flow->pairs.items[p].length;
  return bytes <= MAX_FILE_BYTES ||
         FAIL(error, STATUS_INPUT, "the pairs would be past the limit of %d MiB; pick with --node",
              MAX_FILE_BYTES >> 20);
}

static void add_residual(Listing *listing, const FlowPair *pair, const char *separator) {
  const Document *document = listing->document;
  const Passage *passages = document->reading.passages.items;
  text_add(&listing->text, "[");
  for (uint32_t p = pair->passage; p != NONE; p = passages[p].below)
    text_format(&listing->text, "%s%u", p == pair->passage ? "" : separator,
                document->dlds.edges.items[passages[p].edge].colour);
  text_add(&listing->text, "]");
}

static void flush(Listing *listing) {
  fputs(text_string(&listing->text), stdout);
  text_clear(&listing->text);
}

static void print_plain_node(Listing *listing, uint32_t node) {
  const Document *document = listing->document;
  const Flow *flow = &listing->flow;
  Text *text = &listing->text;
  text_add(text, "node ");
  text_add_printable(text, name_of(&(Decimal){{0}}, document, node), SIZE_MAX);
  if (document->is_dlds)
    text_format(text, ", level %u", document->dlds.nodes.items[node].level);
  text_add(text, ": ");
  formula_print_within(text, &document->proof.formulas, formula_of(document, node), listing->most);
  for (uint32_t p = flow->first[node]; p != NONE; p = flow->pairs.items[p].next) {
    const FlowPair *pair = &flow->pairs.items[p];
    text_add(text, pair->set == NONE ? "\n  ill-formed" : "\n  ");
    if (pair->set != NONE)
      dependencies_print(text, &flow->sets, pair->set);
    text_add(text, "  ");
    add_residual(listing, pair, " ");
    flush(listing);
  }
  text_add(text, "\n");
}

static void print_plain(Listing *listing) {
  const Proof *proof = &listing->document->proof;
  for (uint32_t column = 0; column < proof_width(proof); column++) {
    text_format(&listing->text, "column %u: ", column);
    formula_print_within(&listing->text, &proof->formulas, proof->columns.items[column],
                         listing->most);
    text_add(&listing->text, "\n");
  }
  text_add(&listing->text, "\n");
  for (size_t i = 0; i < listing->nodes.count; i++)
    print_plain_node(listing, listing->nodes.items[i]);
}

static void add_json(Listing *listing, const char *before, json_t *value) {
  char *dump = json_dumps(value, JSON_ENCODE_ANY);
  text_add(&listing->text, before);
  text_add(&listing->text, dump ? dump : "null");
  free(dump);
  json_decref(value);
}

static void add_json_formula(Listing *listing, const char *before, Formula formula) {
  Text text = {0};
  formula_print_within(&text, &listing->document->proof.formulas, formula, listing->most);
  add_json(listing, before, json_string(text.bytes));
  text_free(&text);
}

// Written as it goes, since a tree of JSON values would take many times the room of its text.
static void print_json_node(Listing *listing, uint32_t node) {
  const Document *document = listing->document;
  const Flow *flow = &listing->flow;
  Text *text = &listing->text;
  add_json(listing, "{\"node\": ", json_string(name_of(&(Decimal){{0}}, document, node)));
  add_json_formula(listing, ", \"formula\": ", formula_of(document, node));
  if (document->is_dlds)
    text_format(text, ", \"level\": %u", document->dlds.nodes.items[node].level);
  text_add(text, ", \"flow\": [");
  for (uint32_t p = flow->first[node]; p != NONE; p = flow->pairs.items[p].next) {
    const FlowPair *pair = &flow->pairs.items[p];
    text_add(text, pair->set == NONE ? "{\"deps\": null" : "{\"deps\": \"");
    if (pair->set != NONE)
      dependencies_print(text, &flow->sets, pair->set);
    text_add(text, pair->set == NONE ? ", \"residual\": " : "\", \"residual\": ");
    add_residual(listing, pair, ", ");
    text_add(text, pair->next == NONE ? "}" : "}, ");
    flush(listing);
  }
  text_add(text, "]}");
}

static void print_json(Listing *listing) {
  const Proof *proof = &listing->document->proof;
  for (uint32_t column = 0; column < proof_width(proof); column++)
    add_json_formula(listing, column ? ", " : "{\"columns\": [", proof->columns.items[column]);
  for (size_t i = 0; i < listing->nodes.count; i++) {
    text_add(&listing->text, i ? ", " : "], \"nodes\": [");
    print_json_node(listing, listing->nodes.items[i]);
  }
  text_add(&listing->text, "]}\n");
}

static Status list(const Arguments *arguments, const Document *document) {
  Listing listing = {.document = document,
                     .most =
                         formulas_list_limit(&document->proof.formulas, &document->proof.columns)};
  Error error;
  bool ok = document->is_dlds ? flow_of_dlds(&listing.flow, &document->dlds, &document->reading,
                                             &document->proof, &error)
                              : flow_of_sketch(&listing.flow, &document->proof, &error);
  ok = ok && select_nodes(&listing, arguments, &error) && check_size(&listing, &error);
  if (!ok)
    error_prefix(&error, "%s: ", document->name);
  else if (option_given(arguments, "--json"))
    print_json(&listing);
  else
    print_plain(&listing);
  flush(&listing);
  flow_free(&listing.flow);
  free(listing.nodes.items);
  text_free(&listing.text);
  return ok ? STATUS_OK : report_error(&error);
}

static Status run(const Arguments *arguments) {
  Input input;
  Status status = input_read(&input, arguments, arguments->operands.items[0]);
  if (status == STATUS_OK)
    status = list(arguments, &input.document);
  input_free(&input);
  return status;
}

const Command command_flow = {
    .name = "flow",
    .usage = "FILE [options]",
    .summary = "print each node's Flow pairs",
    .description = "A pair is the dependency bitstring of an occurrence, column 0 first, and the\n"
                   "residual path of colours with which its route leaves the node. Outside a DLDS\n"
                   "every residual is empty; compress it to see the Flow of its DLDS.\n",
    .examples = "dlds flow proof.xml\n"
                "dlds flow proof.xml --node n8 --json\n"
                "dlds compress proof.dot | dlds flow -\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = (const Option[]){{"--node", "ID", "only this node; may be given several times"},
                                OPTION_CONCLUSION,
                                OPTION_TREE,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
