#include "cli/core_export.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/output.h"
#include "results/seal.h"

static bool refuse_any(const Arguments *arguments, const char *const *names, const char *why,
                       Error *error) {
  for (; *names; names++)
    if (option_given(arguments, *names))
      return FAIL(error, STATUS_INPUT, "%s %s", *names, why);
  return true;
}

bool core_export_check_usage(const Arguments *arguments, Error *error) {
  static const char *const of_core[] = {"--words", "--bus", "--external-memory", "--fusesoc", NULL};
  static const char *const of_proof[] = {"--conclusion", "--assume", "--allow-open", "--tree",
                                         NULL};
  static const char *const of_grid[] = {"--space", "--query", "--grover", "--json", NULL};
  static const char late[] = "is not built into the checker core; give it to dlds convert --format "
                             "stream instead";
  if (!option_given(arguments, "--folded"))
    return refuse_any(arguments, of_core, "goes with --folded only", error) &&
           (arguments->operands.count ||
            FAIL(error, STATUS_INPUT,
                 "an argument is missing: FILE or --folded\n  usage: dlds %s %s",
                 arguments->command->name, arguments->command->usage));
  return (!arguments->operands.count || FAIL(error, STATUS_INPUT, "a proof %s", late)) &&
         refuse_any(arguments, of_proof, late, error) &&
         refuse_any(arguments, of_grid, "does not go with --folded", error);
}

static const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// FuseSoC puts the name into Makefiles and scripts as it is.
static bool check_fusesoc(const Arguments *arguments, CoreOptions options, ExportFormat format,
                          Error *error) {
  static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
  const char *name = output_is_file(arguments) ? base_name(option_value(arguments, "-o")) : "";
  if (format != EXPORT_VERILOG || !ends_with(name, ".v") || options.external_memory)
    return FAIL(error, STATUS_INPUT,
                "--fusesoc describes the Verilog with its memory: give -o NAME.v, and no "
                "--external-memory");
  return (!name[strspn(name, plain)] && *name != '-' && *name != '.') ||
         FAIL(error, STATUS_INPUT, "%s: for FuseSoC, make the name of letters, digits and _ alone",
              excerpt(name).text);
}

// Adds the files that are named after `path`, and go beside it.
static bool add_companions(Project *files, const char *path, CoreOptions options, bool fusesoc,
                           Error *error) {
  const char *dot = strrchr(base_name(path), '.');
  char *stem = format_string("%.*s", (int)(dot ? (size_t)(dot - path) : strlen(path)), path);
  char *driver = format_string("%s.h", stem), *core = format_string("%s.core", stem);
  char *bench = format_string("%s_bench.v", stem);
  bool registers = options.bus != BUS_STREAM;
  bool ok = !registers || strcmp(driver, path) != 0 ||
            FAIL(error, STATUS_INPUT, "%s: that is the driver's name; choose another", path);
  if (ok && registers)
    core_driver(project_file(files, driver));
  if (ok && fusesoc) {
    core_fusesoc(project_file(files, core), options, base_name(stem));
    ok = core_bench(project_file(files, bench), options, error);
  }
  free(bench);
  free(core);
  free(driver);
  free(stem);
  return ok;
}

// Writes none if one is in the way.
static bool write_companions(const Arguments *arguments, Project *files, Error *error) {
  for (size_t i = 0; i < files->count; i++)
    if (!(option_given(arguments, "--force") && file_is_regular(files->items[i].path)) &&
        !seal_check_replaceable(files->items[i].path, error))
      return false;
  for (size_t i = 0; i < files->count; i++) {
    ProjectFile *file = &files->items[i];
    seal_add(&file->content, 0);
    if (!(seal_check_replaceable(file->path, error) ? file_write : file_write_keeping_copy)(
            file->path, file->content.bytes, file->content.length, error))
      return false;
  }
  return true;
}

static void summarise(const char *path, CoreOptions options, const Project *companions) {
  printf("%s: dlds_proof_checker, for streams made with --words %u\n", path, options.words);
  for (size_t i = 0; i < companions->count; i++)
    printf("%s%s%s", i ? ", " : "  beside it: ", companions->items[i].path,
           i + 1 == companions->count ? "\n" : "");
}

bool core_export(const Arguments *arguments, ExportFormat format, Error *error) {
  CoreOptions options = {.external_memory = option_given(arguments, "--external-memory")};
  bool fusesoc = option_given(arguments, "--fusesoc");
  unsigned bus = BUS_STREAM;
  if (!core_read_words(arguments, &options.words, error) ||
      !option_choice(arguments, "--bus", &bus, error) ||
      (fusesoc && !check_fusesoc(arguments, options, format, error)))
    return false;
  options.bus = (CoreBus)bus;
  Text file = {0};
  Project companions = {0};
  if (format == EXPORT_VERILOG)
    core_verilog(&file, options);
  // A pipe or a device has nothing beside it.
  const char *path = option_value(arguments, "-o");
  bool named = output_is_file(arguments) && (file_is_regular(path) || access(path, F_OK));
  bool ok = (format == EXPORT_VERILOG || core_netlist(&file, options, format, error)) &&
            (!named || add_companions(&companions, path, options, fusesoc, error)) &&
            write_companions(arguments, &companions, error) &&
            output_write(arguments, &file, error);
  if (ok && named)
    summarise(path, options, &companions);
  project_free(&companions);
  text_free(&file);
  return ok;
}
