#include "folded/project.h"

#include "base/bits.h"
#include "base/resource.h"
#include "rtl/verilog.h"
#include "simulation/makefile.h"

enum { ADDRESS_BITS = 20 };

static void add_templates(Project *project, const char *const *modules) {
  for (; *modules; modules++)
    project_add_template(project, *modules);
}

void folded_add_checker(Project *project) {
  verilog_add_cell(project);
  add_templates(project,
                (const char *[]){"dlds_pass_checker", "dlds_pass_decoder", "dlds_pass_engine",
                                 "dlds_pass_premises", "dlds_pass_table", "dlds_pass_slots",
                                 "dlds_pass_step", "dlds_pass_root", "dlds_pass_cell", NULL});
}

static void add_pass(Project *project) {
  folded_add_checker(project);
  add_templates(project, (const char *[]){"dlds_pass", "dlds_pass_digest", NULL});
}

static Core emit_core(Project *project, const Capacity *capacity) {
  Core core = {.module = capacity->index_bits ? "dlds_folded_core" : "dlds_pass_core",
               .address_bits = ADDRESS_BITS,
               .streams = true};
  add_templates(project,
                (const char *[]){core.module, "dlds_pass_port", "dlds_pass_queue",
                                 "dlds_pass_buffer", "dlds_folded_ram", "dlds_readout", NULL});
  add_pass(project);
  if (capacity->index_bits) {
    add_templates(project,
                  (const char *[]){"dlds_folded", "dlds_folded_image", "dlds_folded_record",
                                   "dlds_folded_walk", "dlds_folded_cell", "dlds_folded_stack",
                                   "dlds_folded_shared", "dlds_tally", "dlds_total", "dlds_range",
                                   NULL});
    text_format(&core.parameters, ".INDEX_BITS(%u), .DEPTH_BITS(%u), .SPRAM(%d), .COUNT_BITS(%d), ",
                capacity->index_bits, capacity->depth_bits, capacity->spram, FOLDED_COUNT_BITS);
  } else if (capacity->pass.stream_2) {
    text_format(&core.parameters, ".WORDS(%u), .SPRAM(%d), ", capacity->pass.words,
                capacity->spram);
  }
  if (capacity->pass.stream_2)
    text_add(&core.parameters, ".STREAM_2(1), ");
  text_format(&core.parameters, ".PASS_BITS(%u), .QUEUE_BITS(%u)",
              capacity_pass_bits(&capacity->pass), bits_needed(capacity->pass.queue_bytes - 1));
  return core;
}

void folded_add_model(Project *project, const PassCapacity *pass, bool traced) {
  add_pass(project);
  project_add_resource(project, "sim", "sim/pass_main.cpp");
  makefile_add(project);
  text_format(project_file(project, "design.mk"),
              "obj/pass: sim/pass_main.cpp $(RTL) obj/verilated.o obj/verilated_threads.o%s\n"
              "\t$(call verilate,dlds_pass,-GINDEX_BITS=%u -GWORDS=%u -GSTREAM_2=%d%s)\n",
              traced ? " obj/verilated_vcd_c.o" : "", capacity_pass_bits(pass), pass->words,
              pass->stream_2, traced ? " --trace,-DWAVES" : "");
}

bool folded_project(const Capacity *capacity, Bitstream *bitstream, const BuildOptions *options,
                    Error *error) {
  Project project = {0};
  Core core = emit_core(&project, capacity);
  text_add(project_file(&project, "design.mk"), resource_find("scripts/project/folded.mk")->bytes);
  json_t *details = capacity_to_json(capacity);
  bool ok = bitstream ? bitstream_build(bitstream, &project, &core, details, options, error)
                      : bitstream_prepare(&project, &core, details, options, error);
  json_decref(details);
  text_free(&core.parameters);
  project_free(&project);
  return ok;
}
