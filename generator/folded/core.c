#include "folded/core.h"

enum { ADDRESS_BITS = 20 };

Core folded_core_emit(Project *project, const Capacity *capacity) {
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
