// The core is hand-written Verilog, so unlike a grid it is lowered to gates by Yosys.
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/process.h"
#include "base/version.h"
#include "core/core.h"

// Our note stands between `before` and `after`, following the first `anchor` or else at the end.
static const struct {
  const char *command, *anchor, *before, *after;
} formats[] = {
    [EXPORT_BLIF] = {"write_blif -noalias netlist", "", "# ", "\n"},
    [EXPORT_AIGER] = {"write_aiger -symbols netlist", NULL, "", "\n"},
    [EXPORT_AIGER_ASCII] = {"write_aiger -ascii -symbols netlist", NULL, "", "\n"},
    [EXPORT_JSON] = {"write_json netlist", "{\n", "  \"legend\": [\"", "\"],\n"},
    [EXPORT_EDIF] = {"write_edif netlist", "(keywordLevel 0))\n", "  (comment \"", "\")\n"},
};

static bool run_yosys(Text *netlist, CoreOptions options, const char *command,
                      const char *directory, Error *error) {
  Project project = {0};
  core_verilog(project_file(&project, "checker.v"), options);
  project_add_resource(&project, NULL, "scripts/core_netlist.ys");
  char *log = format_string("%s/log", directory), *made = format_string("%s/netlist", directory);
  Launch launch = {.arguments = (const char *[]){"yosys", "-q", "-p", "script core_netlist.ys",
                                                 "-p", command, NULL},
                   .directory = directory,
                   .log = log};
  bool ok = project_write(&project, directory, error) && process_run(&launch, error) &&
            file_read(made, netlist, error);
  free(made);
  free(log);
  project_free(&project);
  return ok;
}

static bool add_noted(Text *file, const Text *netlist, CoreOptions options, ExportFormat format,
                      Error *error) {
  const char *anchor = formats[format].anchor;
  const char *found = anchor ? strstr(netlist->bytes, anchor) : NULL;
  if (anchor && !found)
    return FAIL(error, STATUS_TOOL, "this Yosys writes netlists in a form that dlds does not know");
  size_t head = anchor ? (size_t)(found - netlist->bytes) + strlen(anchor) : netlist->length;
  text_append(file, netlist->bytes, head);
  text_format(file,
              "%s" GENERATED_MARK " " DLDS_VERSION ". The checker core. The mem_ ports want a "
              "single-port RAM of %u words, which gives the word of an address a clock later.%s",
              formats[format].before, options.words, formats[format].after);
  text_append(file, netlist->bytes + head, netlist->length - head);
  return true;
}

bool core_netlist(Text *file, CoreOptions options, ExportFormat format, Error *error) {
  if (format >= COUNT_OF(formats) || !formats[format].command)
    return FAIL(error, STATUS_INPUT,
                "the checker core is clocked, so its formats are verilog, blif, aiger, aag, json "
                "and edif");
  char *directory = tool_require("yosys", error) ? directory_make_temporary(error) : NULL;
  if (!directory)
    return false;
  options.external_memory = true;
  Text netlist = {0};
  bool ok = run_yosys(&netlist, options, formats[format].command, directory, error) &&
            add_noted(file, &netlist, options, format, error);
  text_free(&netlist);
  directory_remove(directory);
  free(directory);
  return ok;
}
