#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/core_export.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/report.h"
#include "netlist/export.h"
#include "netlist/port.h"
#include "quantum/search.h"

static bool read_format(const Arguments *arguments, ExportFormat *format, Error *error) {
  const char *path = option_value(arguments, "-o"), *name = option_value(arguments, "--format");
  if (!name && !output_is_file(arguments) && option_given(arguments, "--folded"))
    name = "verilog";
  if (!name)
    return (path && export_format_of_path(path, format)) ||
           FAIL(error, STATUS_INPUT, "export needs --format: there are " EXPORT_FORMAT_NAMES);
  if (!export_parse_format(name, format, error))
    return false;
  if (*format == EXPORT_AIGER && path && ends_with(path, ".aag"))
    *format = EXPORT_AIGER_ASCII;
  return true;
}

static bool check_output(const Arguments *arguments, ExportFormat format, Error *error) {
  if (output_is_file(arguments))
    return output_check(arguments, error);
  return format != EXPORT_AIGER || !isatty(STDOUT_FILENO) ||
         FAIL(error, STATUS_INPUT, "AIGER is binary: name a file with -o, or use --format aag");
}

static bool check_quantum_options(const Arguments *arguments, ExportFormat format, Error *error) {
  if (format != EXPORT_QASM)
    return (!option_given(arguments, "--grover") && !option_given(arguments, "--json")) ||
           FAIL(error, STATUS_INPUT,
                "--grover and --json go with --format qasm only\n  for a netlist in JSON, give "
                "--format json");
  return output_is_file(arguments) || !option_given(arguments, "--json") ||
         FAIL(error, STATUS_INPUT,
              "--json prints the resources, so name a file for the circuit with -o");
}

static bool read_search(const Arguments *arguments, Search *search, Error *error) {
  const char *word = option_value(arguments, "--grover");
  search->kind = !word ? SEARCH_NONE : !strcmp(word, "auto") ? SEARCH_AUTO : SEARCH_GIVEN;
  return search->kind != SEARCH_GIVEN ||
         option_number(arguments, "--grover", 0, MAX_QUANTUM_GATES, &search->iterations, error) ||
         FAIL(error, STATUS_INPUT,
              "--grover takes auto, or a number of iterations up to %d, not '%s'",
              MAX_QUANTUM_GATES, excerpt(word).text);
}

static json_t *json_of_search(const Search *search, const Space *space, Query query) {
  const Resources *used = &search->resources;
  json_t *object =
      json_pack("{ss ss sI sI sI sI sI}", "space", space_name(space->kind), "query",
                query_name(query), "qubits", (json_int_t)used->qubits, "input_qubits",
                (json_int_t)port_bits(space), "toffoli_gates", (json_int_t)used->toffolis, "gates",
                (json_int_t)used->gates, "depth", (json_int_t)used->depth);
  if (search->kind)
    json_object_update_new(
        object, json_pack("{sI so? so? ss?}", "iterations", (json_int_t)search->iterations,
                          "success_chance", search->counted ? json_real(search->chance) : NULL,
                          "marked", search->counted ? json_of_count(search->solutions) : NULL,
                          "marked_from", search->counted ? "classical check" : NULL));
  return object;
}

static void report_search(const Arguments *arguments, const Search *search, const Space *space,
                          Query query) {
  bool json = option_given(arguments, "--json");
  FILE *stream = output_is_file(arguments) && !json ? stdout : stderr;
  if (json) {
    report_json(json_of_search(search, space, query));
  } else {
    Text text = {0};
    text_format(&text, "%s for %s\n", search->kind ? "Grover's search" : "the oracle",
                query_meaning(query, space->kind));
    search_describe(&text, "  ", search, space);
    fputs(text.bytes, stream);
    text_free(&text);
  }
  if (space->kind != SPACE_ROUTES)
    fputs(UNIFORM_CAVEAT, stream);
}

static bool export(const Arguments *arguments, const Input *input, Search *search, Error *error) {
  const char *asked = option_value(arguments, "--query");
  ExportFormat format;
  if (!read_format(arguments, &format, error) || !check_quantum_options(arguments, format, error) ||
      !read_search(arguments, search, error) || !check_output(arguments, format, error))
    return false;
  Query query = format == EXPORT_CNF || format == EXPORT_QASM ? QUERY_FAILURE : QUERY_NONE;
  if (asked && !query_parse(asked, &query, error))
    return false;
  Text file = {0};
  bool ok = format == EXPORT_QASM ? search_export(&file, search, &input->space, query, error)
                                  : export_circuit(&file, &input->space, format, query, error);
  ok = (ok || FAIL_WITHIN(error, "%s: ", input->document.name)) &&
       output_write(arguments, &file, error);
  if (ok && format == EXPORT_QASM)
    report_search(arguments, search, &input->space, query);
  text_free(&file);
  return ok;
}

static bool export_folded(const Arguments *arguments, Error *error) {
  ExportFormat format;
  return read_format(arguments, &format, error) && check_output(arguments, format, error) &&
         core_export(arguments, format, error);
}

static Status run(const Arguments *arguments) {
  Input input;
  Error error;
  if (!core_export_check_usage(arguments, &error))
    return report_error(&error);
  if (option_given(arguments, "--folded"))
    return export_folded(arguments, &error) ? STATUS_OK : report_error(&error);
  Search search;
  search_init(&search);
  Status status =
      input_needs_derivation(input_read_space(&input, arguments, arguments->operands.items[0]));
  if (status == STATUS_OK && !export(arguments, &input, &search, &error))
    status = report_error(&error);
  search_free(&search);
  input_free(&input);
  return status;
}

const Command command_export = {
    .name = "export",
    .usage = "(FILE | --folded) -o OUT [options]",
    .summary = "write a proof's grid, or the checker core, for other tools",
    .description =
        "Writes the combinational grid, with its legend, as Verilog or as a flat netlist.\n"
        "With --query the circuit has one output instead, which is 1 on the assignments\n"
        "of the space that fail, or that are genuine. CNF is always such a query, by\n"
        "default for a failure; dlds eval --model reads a solver's answer back.\n"
        "Assumptions count only in the failure query of the routes space.\n"
        "The output acc is also 1 for an invalid assignment. In the routes grid dlds has\n"
        "matched the formulas, and wired each wrong inference to a fault; the circuit\n"
        "selects a route, and carries and discharges its dependency.\n"
        "QASM is a query too, as a reversible oracle in OpenQASM 2.0. --grover writes\n"
        "the whole search, and dlds eval --measured reads its result back.\n"
        "With --folded it writes the checker core instead, which checks any proof that\n"
        "dlds convert --format stream has written. Its netlists are clocked, leave the\n"
        "memory outside, and need Yosys. With registers, a C driver is put beside OUT.\n",
    .examples = "dlds export proof.dot --format verilog -o routes.v\n"
                "dlds export proof.dot --space paper --format aiger -o grid.aig\n"
                "dlds export proof.dot --space paper --format cnf --query genuine -o genuine.cnf\n"
                "dlds export proof.dot --format qasm --grover auto -o search.qasm\n"
                "dlds export --folded --words 4096 --bus wishbone --fusesoc -o checker.v\n",
    .least_operands = 0,
    .most_operands = 1,
    .options =
        (const Option[]){{"-o", "OUT", "the file to write (default: standard output)"},
                         {"--format", "verilog|blif|aiger|aag|cnf|json|edif|qasm",
                          "the format (default: by the extension of OUT)"},
                         OPTION_SPACE,
                         {"--query", "failure|genuine", "what the circuit's one output looks for"},
                         {"--grover", "K",
                          "qasm: search with K iterations; auto takes K from a classical count"},
                         OPTION_CONCLUSION,
                         OPTIONS_ASSUME,
                         OPTION_TREE,
                         OPTIONS_CORE,
                         OPTION_FORCE,
                         {"--json", NULL, "qasm: print the resources as JSON"},
                         {0}},
    .run = run,
};
