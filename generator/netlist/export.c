#include "netlist/export.h"

#include <string.h>

#include "netlist/netlist.h"
#include "netlist/notes.h"
#include "netlist/writers/writers.h"
#include "rtl/design.h"

// JSON and EDIF take some 400 bytes for each gate. Either limit keeps an export within a gigabyte.
enum { MAX_GATES = 4000000, MAX_WORDY_GATES = 1000000 };

static const struct {
  const char *name, *extension;
  Writer *writer;
  size_t most_gates;
} formats[] = {
    [EXPORT_VERILOG] = {"verilog", ".v", NULL, 0},
    [EXPORT_BLIF] = {"blif", ".blif", write_blif, MAX_GATES},
    [EXPORT_AIGER] = {"aiger", ".aig", write_aiger, MAX_GATES},
    [EXPORT_AIGER_ASCII] = {"aag", ".aag", write_aiger_ascii, MAX_GATES},
    [EXPORT_CNF] = {"cnf", ".cnf", write_cnf, MAX_GATES},
    [EXPORT_JSON] = {"json", ".json", write_json, MAX_WORDY_GATES},
    [EXPORT_EDIF] = {"edif", ".edif", write_edif, MAX_WORDY_GATES},
    [EXPORT_QASM] = {"qasm", ".qasm", NULL, 0},
};

bool export_parse_format(const char *name, ExportFormat *format, Error *error) {
  for (*format = 0; *format < COUNT_OF(formats); ++*format)
    if (!strcmp(name, formats[*format].name))
      return true;
  return FAIL(error, STATUS_INPUT, "no format is called '%s'; there are " EXPORT_FORMAT_NAMES,
              excerpt(name).text);
}

bool export_format_of_path(const char *path, ExportFormat *format) {
  for (*format = 0; *format < COUNT_OF(formats); ++*format)
    if (ends_with(path, formats[*format].extension))
      return true;
  return false;
}

// Verilator wants one module per file, named after it.
void export_join_verilog(Text *file, const Project *project, const char *notes) {
  static const char opening[] = "`default_nettype none\n";
  Text joined = {0};
  project_join_rtl(project, &joined);
  const char *rest = strstr(joined.bytes, opening);
  text_append(file, joined.bytes, (size_t)(rest - joined.bytes));
  text_format(file,
              "%s%s/* verilator lint_off DECLFILENAME */\n%s/* verilator lint_on DECLFILENAME */\n",
              notes, opening, rest + strlen(opening));
  text_free(&joined);
}

static bool export_verilog(Text *file, const Space *space, Query query, Error *error) {
  Project project = {0};
  bool ok = query_check(query, space, error) &&
            design_emit_grid(space, query != QUERY_NONE, &project, error);
  if (ok && query)
    query_emit(query, space, &project);
  Text notes = {0};
  if (ok) {
    notes_print_meaning(&notes, "//", space, query);
    export_join_verilog(file, &project, notes.bytes);
  }
  text_free(&notes);
  project_free(&project);
  return ok;
}

bool export_circuit(Text *file, const Space *space, ExportFormat format, Query query,
                    Error *error) {
  if (format == EXPORT_VERILOG)
    return export_verilog(file, space, query, error);
  Netlist netlist = {.space = space, .query = query};
  NetlistOptions options = {query, .hints = query != QUERY_NONE,
                            .most_gates = formats[format].most_gates};
  bool ok = netlist_build(&netlist.aig, space, options, error);
  if (ok)
    formats[format].writer(file, &netlist);
  aig_free(&netlist.aig);
  return ok;
}
