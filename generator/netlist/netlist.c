#include "netlist/netlist.h"

#include <stdlib.h>

#include "base/bits.h"
#include "netlist/gates/grid.h"
#include "netlist/port.h"
#include "plan/legend.h"

static void add_grid_ports(Aig *aig, const Space *space, const GridOutputs *grid) {
  Literal acc = aig_or(aig, grid->invalid, negated(aig_any(aig, grid->deps, space->grid.width)));
  aig->module = grid_module(space);
  aig_add_output(aig, "acc", &acc, 1);
  aig_add_output(aig, "invalid", &grid->invalid, 1);
  if (space->kind != SPACE_ROUTES)
    aig_add_output(aig, "reached", &grid->reached, 1);
  aig_add_output(aig, "deps", grid->deps, space->grid.width);
}

static void add_query_port(Aig *aig, const Space *space, Query query, const GridOutputs *grid) {
  for (uint32_t c = 0; space->kind == SPACE_ROUTES && c < space->grid.width; c++)
    if (bits_test(space->proof->assumed, c))
      grid->deps[c] = LOW;
  Literal open = aig_any(aig, grid->deps, space->grid.width);
  Literal found = query == QUERY_GENUINE ? aig_and(aig, grid->reached, negated(open)) : open;
  found = space->kind == SPACE_ROUTES ? aig_or(aig, found, grid->invalid)
                                      : aig_and(aig, found, negated(grid->invalid));
  found = aig_and(aig, found, aig_and(aig, grid->member, grid->conserved));
  aig->module = "dlds_query";
  aig_add_output(aig, "found", &found, 1);
}

bool netlist_build(Aig *aig, const Space *space, NetlistOptions options, Error *error) {
  aig_init(aig, port_name(space), port_bits(space), options.most_gates);
  GridOutputs grid = {.deps = allocate(space->grid.width, sizeof(Literal))};
  bool ok =
      query_check(options.query, space, error) &&
      (space->kind == SPACE_ROUTES ? gates_of_routes(aig, space, &grid, error)
                                   : gates_of_uniform(aig, space, options.hints, &grid, error));
  if (ok && options.query)
    add_query_port(aig, space, options.query, &grid);
  else if (ok)
    add_grid_ports(aig, space, &grid);
  free(grid.deps);
  if (ok && aig_is_full(aig))
    return FAIL(error, STATUS_INPUT,
                "the netlist is too large: this format takes %zu AND gates, and %zu before "
                "constant and equal gates are merged\n"
                "  --format verilog has no such limit, and dlds check takes far larger proofs",
                options.most_gates, REQUESTS_PER_GATE * options.most_gates);
  if (ok)
    aig_finish(aig);
  return ok;
}
