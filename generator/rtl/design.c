#include "rtl/design.h"

#include <stdlib.h>

#include "base/bits.h"
#include "rtl/routes/grid.h"
#include "rtl/template.h"
#include "rtl/uniform/engine.h"
#include "rtl/uniform/grid.h"
#include "rtl/verilog.h"

static void emit_assumed(Text *text, const Design *design) {
  const Indices *columns = &design->deps_columns;
  uint64_t *assumed = bits_new(columns->count);
  for (size_t bit = 0; design->space->kind == SPACE_ROUTES && bit < columns->count; bit++)
    if (bits_test(design->space->proof->assumed, columns->items[bit]))
      bits_set(assumed, bit);
  verilog_bits(text, columns->count, assumed);
  free(assumed);
}

// The sequencer and the tally: those for groups, or those for lanes that are all in use.
static void fill_parts(Blanks *blanks, const Design *design, Project *project) {
  bool routes = design->space->kind == SPACE_ROUTES, groups = !routes && design->lanes > 1;
  const char *sequencer = groups ? "dlds_group_sequencer" : "dlds_sequencer";
  const char *tally = groups ? "dlds_group_tally" : "dlds_tally";
  text_add(blank(blanks, "SEQUENCER"), sequencer);
  text_add(blank(blanks, "TALLY"), tally);
  Text *wires = blank(blanks, "GROUP_WIRES"), *ports = blank(blanks, "GROUP_PORTS");
  Text *failure = blank(blanks, "FAILURE");
  if (groups) {
    text_format(wires, "  wire [%u:0] from, size;\n", bits_needed(design->lanes) - 1);
    text_add(ports, "      .from(from), .size(size),\n");
  } else {
    text_format(failure, ", .ROUTES(%d), .ASSUMED(", routes);
    emit_assumed(failure, design);
    text_add(failure, ")");
  }
  project_add_template(project, sequencer);
  project_add_template(project, tally);
  project_add_template(project, groups ? "dlds_group_total" : "dlds_total");
  project_add_template(project, "dlds_trace");
}

static void emit_sweeper(Project *project, const Design *design) {
  size_t deps = design->deps_columns.count;
  Blanks blanks = {0};
  blank_number(&blanks, "FIRST_TOP", design->first_bits - 1);
  blank_number(&blanks, "COUNT_TOP", design->count_bits - 1);
  blank_number(&blanks, "OPEN_TOP", deps - 1);
  blank_number(&blanks, "LANES_TOP", design->lanes - 1);
  blank_number(&blanks, "TRACE_TOP", design->lanes * deps - 1);
  blank_number(&blanks, "N", deps);
  blank_number(&blanks, "COUNT_BITS", design->count_bits);
  blank_number(&blanks, "LANES", design->lanes);
  blank_number(&blanks, "LATENCY", design->latency);
  fill_parts(&blanks, design, project);
  template_write(project, "rtl/dlds_sweep.v", "dlds_sweep", &blanks);
}

bool design_emit(Design *design, const Space *space, DesignOptions options, Project *project,
                 Error *error) {
  size_t size_bits = mpz_sizeinbase(space->size, 2);
  *design =
      (Design){.space = space,
               .lanes = options.lanes,
               .stage_rows = options.stage_rows,
               .count_bits = size_bits < MAX_COUNT_BITS ? (unsigned)size_bits : MAX_COUNT_BITS};
  if (space->kind == SPACE_ROUTES ? !route_grid_emit_engine(design, project, error)
                                  : !uniform_emit_engine(design, project, error))
    return false;
  if (space->kind == SPACE_ROUTES)
    design->per_clock = design->lanes;
  emit_sweeper(project, design);
  return true;
}

bool design_check_paths(const Design *design, const Move *paths, uint32_t line, Error *error) {
  size_t move = uniform_unloadable_move(design, paths), height = design->space->grid.height;
  return move == SIZE_MAX ||
         FAIL(error, STATUS_INPUT,
              "line %u, column %zu, step %zu: %u:%u is outside the %s space, so no lane has it\n"
              "  without --lanes, the circuit takes any paths",
              line, move / height + 1, move % height + 1, paths[move].target, paths[move].label,
              space_name(design->space->kind));
}

void design_free(Design *design) {
  free(design->deps_columns.items);
}

bool design_emit_grid(const Space *space, bool for_query, Project *project, Error *error) {
  return space->kind == SPACE_ROUTES ? route_grid_emit(space, project, error)
                                     : uniform_emit_grid(space, for_query, project, error);
}

void design_first(const Space *space, const mpz_t number, mpz_t first) {
  if (space->kind == SPACE_ROUTES) {
    mpz_set(first, number);
    return;
  }
  Assignment assignment = {0};
  space_decode(space, number, &assignment);
  paths_pack(first, &space->grid, assignment.moves.items);
  assignment_free(&assignment);
}

void design_expand(const Design *design, const mpz_t deps, uint64_t *columns) {
  for (size_t bit = 0; bit < design->deps_columns.count; bit++)
    if (mpz_tstbit(deps, bit))
      bits_set(columns, design->deps_columns.items[bit]);
}
