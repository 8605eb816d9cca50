// A space as hardware. Three layers, each a module:
//
// 1. The combinational grid, which `export` gives: dlds_routes or dlds_grid.
// 2. The *engine*, dlds_engine: the path-assignment counter and the pipelined grid. Each space has
//    its own emitter.
//
//      input  clk
//      input  load                   the counter takes `first`; otherwise it advances by LANES
//      input  [FIRST_BITS-1:0] first
//      output [LANES-1:0] invalid, reached
//      output [LANES*DEPS_BITS-1:0] deps
//
//    If `load` is high in clock 0, then in clock LATENCY + k lane j shows the outcome of assignment
//    first + k * LANES + j. The engine never stalls and needs no reset. What it shows at other
//    times, or past the end of the space, is ignored.
//
//    Several lanes of the paper and wired spaces take *groups* instead; see uniform/head.h. Clock
//    LATENCY + k shows the kth group from the one that holds `first`, and two more outputs, `from`
//    and `size`, tell the sequencer which lanes are in use.
// 3. The *sweeper*, dlds_sweep: the engine, a sequencer and the tally. Testbenches and board tops
//    instantiate it. It is the same for all spaces, and has no parameters.
//
//      input  clk, rst                  synchronous; clears the totals and ends a sweep
//      input  start                     one clock: clears the totals and sweeps a range
//      input  stop                      one clock: ends a sweep early; the totals stay consistent
//      input  [FIRST_BITS-1:0] first    see design_first; read with `start`
//      input  [COUNT_BITS-1:0] count    at least 1; read with `start`
//      output busy                      from the clock after `start` until the totals are final
//      output [COUNT_BITS-1:0] assignments, ill_formed, undischarged, genuine, vacuous
//      output failed                    some assignment so far has failed
//      output [COUNT_BITS-1:0] first_failure   counted from the start of the range
//      output [DEPS_BITS-1:0] open      routes only; otherwise zeros
//      output [LANES-1:0] trace_valid, trace_acc, trace_invalid, trace_reached
//      output [LANES*DEPS_BITS-1:0] trace_deps   each assignment's outcome, in order
//
//    No total exceeds `count`, so none can wrap. `genuine` and `vacuous` are zero for routes. The
//    host keeps a range within the space.
#pragma once

#include "base/project.h"
#include "grid/totals.h"

enum { MAX_LANES = 128, MAX_ROUTE_LANES = 16, MAX_COUNT_BITS = 48 };

static inline unsigned design_most_lanes(SpaceKind kind) {
  return kind == SPACE_ROUTES ? MAX_ROUTE_LANES : MAX_LANES;
}

// Zero asks for the default.
typedef struct {
  unsigned lanes;      // copies of the grid
  unsigned stage_rows; // rows of the grid per pipeline stage
  bool most_lanes;     // `lanes` is 0, and a board is to decide; see fpga/spatial.h
} DesignOptions;

typedef struct {
  const Space *space;
  unsigned lanes, stage_rows, latency;
  size_t first_bits;
  unsigned count_bits;  // enough for the size of the space, up to MAX_COUNT_BITS
  Indices deps_columns; // the column of each bit of `deps` and `open`, ascending
  double per_clock;     // assignments, on average: the lanes, less those that idle
  size_t trusted;       // paper and wired: so many of the first moves have to be in the space
  size_t bulk;          // paper and wired: about how many lookup tables the lanes' cells take
} Design;

// Adds the sweeper, with all that it instantiates, to the project's rtl/. A grid that is too large
// is refused before any of it is made. Free the design whatever the result.
bool design_emit(Design *design, const Space *space, DesignOptions options, Project *project,
                 Error *error);
void design_free(Design *design);

// Fails, naming the line that they came from, if the design cannot load these paths.
bool design_check_paths(const Design *design, const Move *paths, uint32_t line, Error *error);

// Adds the combinational grid, with all that it instantiates, to the project's rtl/. Its own file
// comes first, and begins with the legend. For a query, the uniform grid has hints for the solver.
bool design_emit_grid(const Space *space, bool for_query, Project *project, Error *error);

// The value of `first` for an assignment's number: the number itself for routes, and otherwise the
// packed paths. It is 0 for assignment 0.
void design_first(const Space *space, const mpz_t number, mpz_t first);

// Sets the bits of `columns` that the value of a `deps` or `open` port stands for.
void design_expand(const Design *design, const mpz_t deps, uint64_t *columns);
