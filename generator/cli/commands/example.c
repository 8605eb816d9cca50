#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/resource.h"
#include "cli/input.h"
#include "cli/proof_output.h"
#include "cli/report.h"
#include "formats/dot/read.h"
#include "formats/graph/read.h"
#include "search/fibonacci.h"
#include "search/hamilton.h"

typedef struct {
  const char *name, *operand, *summary;
} Example;

static const Example examples[] = {
    {"paper-1", "", "the paper's first proof, of (A -> B) -> A -> B"},
    {"paper-2", "", "its second, which uses A1 three times and so compresses"},
    {"fibonacci", "N", "a tree that grows like Fibonacci's numbers, shared as 4N - 3 steps"},
    {"non-hamiltonian", "GRAPH", "a derivation that a graph has no Hamiltonian path, or cycle"},
    {"converse", "", "wrong: from A -> B and B it infers A"},
    {"undischarged", "", "wrong: a hypothesis is marked as discharged, and is not"},
    {"escape", "", "wrong: a shared lemma is used outside its hypothesis's scope"},
    {"peirce", "", "wrong: Peirce's law, with the classical step that it needs"},
    {0},
};

static Status list(void) {
  for (const Example *example = examples; example->name; example++) {
    int width = printf("%s %s", example->name, example->operand);
    printf("%*s%s\n", 23 - width, "", example->summary);
  }
  return STATUS_OK;
}

// As DOT, a stored proof keeps its names and its comments.
static bool write_stored(const Arguments *arguments, const char *name, ProofFormat format,
                         Error *error) {
  char *path = format_string("examples/%s.dot", name);
  const char *content = resource_find(path)->bytes;
  free(path);
  Proof proof = {0};
  Text text = {0}, warnings = {0};
  bool ok = dot_read(&proof, name, content, &warnings, error);
  text_free(&warnings); // they are for whoever reads the file
  if (ok && (format == PROOF_DOT || format == PROOF_ANY)) {
    text_format(&text, "// " GENERATED_MARK ".\n%s", content);
    ok = output_write(arguments, &text, error);
    if (ok)
      output_summarise(arguments, &proof, PROOF_DOT);
  } else if (ok) {
    ok = output_proof(arguments, &proof, format, error);
  }
  text_free(&text);
  proof_free(&proof);
  return ok;
}

static bool write_fibonacci(const Arguments *arguments, ProofFormat format, Error *error) {
  const char *word = arguments->operands.items[1];
  char *end;
  unsigned long n = strtoul(word, &end, 10);
  if (*end || n < 2 || n > MAX_FIBONACCI)
    return FAIL(error, STATUS_INPUT, "fibonacci takes a whole number from 2 to %d, not '%s'",
                MAX_FIBONACCI, excerpt(word).text);
  Proof proof = {0};
  bool ok = fibonacci_build(&proof, (uint32_t)n, option_given(arguments, "--open"), error) &&
            output_proof(arguments, &proof, format, error);
  proof_free(&proof);
  return ok;
}

static void print_tour(const char *name, const Graph *graph, const Indices *tour) {
  printf("%s has a Hamiltonian %s: ", name, tour->count > graph_size(graph) ? "cycle" : "path");
  const char *edge = graph->directed ? " -> " : " -- ";
  for (size_t i = 0; i < tour->count; i++)
    printf("%s%s", i ? edge : "", excerpt(graph_name(graph, tour->items[i])).text);
  putchar('\n');
}

static void print_renaming(const Graph *graph) {
  if (hamilton_keeps_names(graph))
    return;
  for (uint32_t v = 0; v < graph_size(graph); v++)
    fprintf(stderr, "dlds: atoms call vertex \"%s\" v%u\n", excerpt(graph_name(graph, v)).text,
            v + 1);
}

static Status write_non_hamiltonian(const Arguments *arguments, ProofFormat format) {
  const char *path = arguments->operands.items[1], *name = file_display_name(path);
  HamiltonOptions options = {option_given(arguments, "--cycle"),
                             option_given(arguments, "--closed")};
  Text content = {0}, warnings = {0};
  Graph graph = {0};
  Indices tour = {0};
  Proof proof = {0};
  Error error;
  bool ok =
      file_read(path, &content, &error) && graph_read(&graph, name, &content, &warnings, &error);
  report_warnings(&warnings);
  ok = ok && (hamilton_decide(&graph, options, &tour, &proof, &error) ||
              FAIL_WITHIN(&error, "%s: ", name));
  if (ok && tour.count) {
    print_tour(name, &graph, &tour);
  } else if (ok) {
    print_renaming(&graph);
    ok = output_proof(arguments, &proof, format, &error);
  }
  Status status = !ok ? report_error(&error) : tour.count ? STATUS_REJECTED : STATUS_OK;
  text_free(&content);
  text_free(&warnings);
  graph_free(&graph);
  free(tour.items);
  proof_free(&proof);
  return status;
}

static bool check_usage(const Arguments *arguments, const char *name, Error *error) {
  const Example *example = examples;
  while (example->name && strcmp(example->name, name) != 0)
    example++;
  if (!example->name)
    return FAIL(error, STATUS_INPUT, "there is no example '%s'; dlds example lists them",
                excerpt(name).text);
  if ((arguments->operands.count == 2) != (*example->operand != '\0'))
    return FAIL(error, STATUS_INPUT, "%s takes %s argument\n  usage: dlds example %s %s%s[-o FILE]",
                name, *example->operand ? "an" : "no", name, example->operand,
                *example->operand ? " " : "");
  static const char *const owners[][2] = {
      {"--open", "fibonacci"}, {"--cycle", "non-hamiltonian"}, {"--closed", "non-hamiltonian"}};
  for (size_t i = 0; i < COUNT_OF(owners); i++)
    if (option_given(arguments, owners[i][0]) && strcmp(name, owners[i][1]) != 0)
      return FAIL(error, STATUS_INPUT, "%s is for %s only", owners[i][0], owners[i][1]);
  return true;
}

static Status run(const Arguments *arguments) {
  if (!arguments->operands.count)
    return list();
  const char *name = arguments->operands.items[0];
  Error error;
  unsigned format = PROOF_ANY;
  if (!check_usage(arguments, name, &error) || !output_format(arguments, &format, &error) ||
      !output_check(arguments, &error))
    return report_error(&error);
  if (!strcmp(name, "non-hamiltonian"))
    return write_non_hamiltonian(arguments, format);
  bool ok = strcmp(name, "fibonacci") ? write_stored(arguments, name, format, &error)
                                      : write_fibonacci(arguments, format, &error);
  return ok ? STATUS_OK : report_error(&error);
}

const Command command_example = {
    .name = "example",
    .usage = "[NAME [N | GRAPH]] [-o FILE] [options]",
    .summary = "write a built-in proof, or list them",
    .description =
        "With no name, lists the examples. fibonacci takes N from 2 to 2000.\n"
        "non-hamiltonian takes a graph as DOT, graph6, DIMACS, TSPLIB's .hcp or a list\n"
        "of edges. It derives absurd from assumptions that are facts of the graph,\n"
        "where at3_v says that the third vertex of a Hamiltonian path is v. If the graph\n"
        "has such a path, it prints the path and exits with status 1. With --cycle the\n"
        "same goes for a Hamiltonian cycle, which is read from the graph's first vertex.\n",
    .examples = "dlds example paper-2 -o proof.dot\n"
                "dlds example fibonacci 100 | dlds check -\n"
                "echo 'graph { hub -- {a b c} }' | dlds example non-hamiltonian - -o star.xml\n"
                "dlds example non-hamiltonian petersen.dot --cycle --closed -o petersen.xml\n",
    .most_operands = 2,
    .options = (const Option[]){OPTIONS_PROOF_OUTPUT,
                                {"--open", NULL,
                                 "fibonacci: discharge nothing; assume all hypotheses but A1"},
                                {"--cycle", NULL, "non-hamiltonian: refute a cycle, not a path"},
                                {"--closed", NULL, "non-hamiltonian: discharge the graph's facts"},
                                {0}},
    .run = run,
};
