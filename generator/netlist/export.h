// The combinational grid as one file for other tools.
#pragma once

#include "base/project.h"
#include "netlist/query.h"

typedef enum {
  EXPORT_VERILOG,
  EXPORT_BLIF,
  EXPORT_AIGER,
  EXPORT_AIGER_ASCII,
  EXPORT_CNF,
  EXPORT_JSON,
  EXPORT_EDIF,
  EXPORT_QASM, // see quantum/search.h
} ExportFormat;

#define EXPORT_FORMAT_NAMES "verilog, blif, aiger, aag, cnf, json, edif and qasm"

bool export_parse_format(const char *name, ExportFormat *format, Error *error);
bool export_format_of_path(const char *path, ExportFormat *format); // by its extension

// Appends the grid or, with a query, dlds_query, in any format but QASM. CNF needs a query. The
// file carries GENERATED_MARK and the legend.
bool export_circuit(Text *file, const Space *space, ExportFormat format, Query query, Error *error);

// Appends the project's rtl/ as one file. `notes` are lines that end its opening comment.
void export_join_verilog(Text *file, const Project *project, const char *notes);
