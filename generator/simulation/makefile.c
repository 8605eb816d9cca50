#include "simulation/makefile.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/resource.h"
#include "simulation/vectors.h"

// The sample in a project takes about this many cell evaluations to compute.
enum { SAMPLE_WORK = 1 << 16, LEAST_SAMPLE = 64, MOST_SAMPLE = 4096 };

void makefile_add(Project *project) {
  project_add_resource(project, NULL, "scripts/project/Makefile");
  project_add_resource(project, NULL, "scripts/simplify.ys");
  Text *variables = project_file(project, "design.mk");
  text_add(variables, "# " GENERATED_MARK ".\nRTL := ");
  project_list_rtl(project, variables, " \\\n       ");
  text_add(variables, "\n");
}

static void add_sample(Project *project, const Design *design) {
  const Space *space = design->space;
  size_t cells = (space->grid.height + 1ul) * (space->kind == SPACE_ROUTES ? 1 : space->grid.width);
  size_t limit = SAMPLE_WORK / cells;
  limit = limit < LEAST_SAMPLE ? LEAST_SAMPLE : limit > MOST_SAMPLE ? MOST_SAMPLE : limit;
  Samples samples = {0};
  mpz_t first;
  mpz_init(first);
  samples_choose(&samples, space, first, space->size, limit, 1);
  Text *text = project_file(project, "sim/vectors.txt");
  text_add(text,
           "# " GENERATED_MARK ": the C evaluator's answers, as dlds_checker.v reads them.\n");
  if (samples.count > 1)
    text_add(text,
             "# These are both ends of the space and seeded samples; dlds sim goes further.\n");
  vectors_write(text, design, &samples, NULL);
  samples_free(&samples);
  mpz_clear(first);
}

void makefile_add_testbench(Project *project, const Design *design) {
  project_add_resource(project, NULL, "scripts/project/Makefile");
  text_add(project_file(project, "Makefile"), resource_find("scripts/project/testbench.mk")->bytes);
  project_add_resource(project, "sim", "sim/dlds_checker.v");
  project_add_resource(project, "sim", "sim/dlds_icarus.v");
  project_add_resource(project, "sim", "sim/verilator_main.cpp");
  project_add_resource(project, NULL, "scripts/area.ys");
  text_format(
      project_file(project, "sim/dlds_widths.vh"),
      "// " GENERATED_MARK
      ".\nlocalparam FIRST_BITS = %zu, COUNT_BITS = %u, N = %zu, LANES = %u, LATENCY = %u;\n",
      design->first_bits, design->count_bits, design->deps_columns.count, design->lanes,
      design->latency);
  add_sample(project, design);
}

bool makefile_run(const char *directory, const char *const *words, const char *log, Error *error) {
  char *jobs = format_string("-j%u", processor_count());
  ARRAY(const char *) arguments = {0};
  PUSH(arguments, "make");
  PUSH(arguments, "-s");
  PUSH(arguments, jobs);
  do
    PUSH(arguments, *words);
  while (*words++);
  bool ok = process_run(&(Launch){.arguments = arguments.items, .directory = directory, .log = log},
                        error);
  free(arguments.items);
  free(jobs);
  return ok;
}

bool makefile_require_verilator(Error *error) {
  return tool_require("verilator", error) && tool_require("g++", error) &&
         tool_require("make", error);
}
