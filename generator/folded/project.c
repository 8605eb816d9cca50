#include "folded/project.h"

#include "base/resource.h"

enum { ADDRESS_BITS = 20 };

static Core emit_core(Project *project, const Capacity *capacity) {
  static const char *const modules[] = {
      "dlds_folded_core", "dlds_folded",      "dlds_folded_image", "dlds_folded_record",
      "dlds_folded_walk", "dlds_folded_cell", "dlds_folded_stack", "dlds_folded_ram",
      "dlds_node",        "dlds_intro",       "dlds_elim",         "dlds_repeat",
      "dlds_exactly_one", "dlds_tally",       "dlds_total",        "dlds_range",
      "dlds_readout"};
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    project_add_template(project, modules[i]);
  Core core = {.module = modules[0], .address_bits = ADDRESS_BITS};
  text_format(&core.parameters, ".INDEX_BITS(%u), .DEPTH_BITS(%u), .SPRAM(%d), .COUNT_BITS(%d)",
              capacity->index_bits, capacity->depth_bits, capacity->spram, FOLDED_COUNT_BITS);
  return core;
}

bool folded_project(Capacity *capacity, Bitstream *bitstream, const BuildOptions *options,
                    Error *error) {
  if (!capacity_of_board(capacity, options->board, error))
    return false;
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
