#include "fpga/lane_search.h"

enum {
  LANE_WORTH = 1 << 20,     // assignments; a lane sweeps these in some 10 ms
  SHELL_CELLS = 300,        // about what there is around the lanes,
  CELLS_PER_COUNT_BIT = 14, // with this for the counter, the totals and their readout
  MOST_LANED_CELLS = 10000, // past this, more lanes cost more minutes to build than they save
  MOST_SYNTHESES = 4,
};

#define COMFORTABLE 0.92  // of a part
#define NEARLY 0.85       // as many assignments per clock
#define MUCH_SMALLER 0.85 // times the cells
#define WORTH_A_TRY 1.1   // times the best rate so far

typedef struct {
  double per_clock;
  double cells; // an estimate, without those around the lanes
} Candidate;

uint32_t lanes_room(const Board *board) {
  return (uint32_t)(board->logic_cells * COMFORTABLE);
}

static uint32_t cells_around(const Space *space) {
  size_t bits = mpz_sizeinbase(space->size, 2);
  return SHELL_CELLS +
         CELLS_PER_COUNT_BIT * (uint32_t)(bits < MAX_COUNT_BITS ? bits : MAX_COUNT_BITS);
}

// The counter, selectors and slots of one move.
static double cells_per_move(const Grid *grid) {
  return 22 + 1.9 * (double)grid_slots(grid);
}

// A design that is refused takes no assignments.
// The factors are fitted to iCE40 syntheses. They only guide the search: synthesis has the last
// word.
static bool estimate_uniform(Candidate *candidate, const Space *space, DesignOptions shape,
                             Error *error) {
  Design design;
  Project scratch = {0};
  bool ok = design_emit(&design, space, shape, &scratch, error);
  candidate->per_clock = design.per_clock;
  candidate->cells = cells_per_move(&space->grid) * (double)grid_moves(&space->grid) +
                     1.3 * (double)design.bulk + 25. * design.lanes;
  design_free(&design);
  project_free(&scratch);
  return ok;
}

// By lanes, from 1. Returns how many there are, or 0 for an error.
static unsigned list_candidates(Candidate *candidates, const Space *space, DesignOptions shape,
                                uint32_t room, Error *error) {
  unsigned most = design_most_lanes(space->kind);
  if (mpz_cmp_ui(space->size, most) < 0)
    most = (unsigned)mpz_get_ui(space->size);
  for (shape.lanes = 1; shape.lanes <= most; shape.lanes++) {
    Candidate *candidate = &candidates[shape.lanes];
    if (space->kind == SPACE_ROUTES)
      *candidate = (Candidate){shape.lanes, shape.lanes * (double)SHELL_CELLS};
    else if (!estimate_uniform(candidate, space, shape, error) && shape.lanes == 1)
      return 0;
    if (space->kind != SPACE_ROUTES && candidate->cells > 4. * room)
      return shape.lanes;
  }
  return most;
}

// Of two that are equally fast, the smaller.
static unsigned fastest_within(const Candidate *candidates, unsigned count, double cells) {
  unsigned best = 1;
  for (unsigned lanes = 2; lanes <= count; lanes++) {
    const Candidate *other = &candidates[lanes];
    double gain = other->per_clock - candidates[best].per_clock;
    if (other->cells <= cells && (gain > 0 || (gain >= 0 && other->cells < candidates[best].cells)))
      best = lanes;
  }
  return best;
}

// One that is nearly as fast and much smaller wins: its clock is better, and it is sure to place.
static unsigned best_within(const Candidate *candidates, unsigned count, double cells) {
  unsigned fastest = fastest_within(candidates, count, cells);
  unsigned smaller = fastest_within(candidates, count, candidates[fastest].cells * MUCH_SMALLER);
  return candidates[smaller].per_clock >= candidates[fastest].per_clock * NEARLY ? smaller
                                                                                 : fastest;
}

// What synthesis made of an estimate.
typedef struct {
  double estimate, cells;
} Point;

// The estimate that stands for `room` cells, on the line through two points.
static double estimate_for(uint32_t room, Point low, Point high) {
  double rise = high.cells > low.cells + 1 ? high.cells - low.cells : 1;
  return low.estimate + (room - low.cells) * (high.estimate - low.estimate) / rise;
}

// Each synthesis corrects the estimates. Those of a routes grid mean nothing until the first.
bool lanes_fastest(unsigned *lanes, const Space *space, DesignOptions shape, uint32_t room,
                   const CellCounter *counter, Error *error) {
  Candidate candidates[MAX_LANES + 1] = {0};
  unsigned count = list_candidates(candidates, space, shape, room, error);
  if (!count)
    return false;
  Point empty = {0, cells_around(space)}, fits = empty, too_large = {0};
  unsigned next =
      space->kind == SPACE_ROUTES ? 1 : best_within(candidates, count, room - empty.cells);
  *lanes = 1;
  for (unsigned round = 0; count > 1 && round < MOST_SYNTHESES; round++) {
    uint32_t cells;
    if (!counter->count(counter->context, next, &cells, error))
      return false;
    *(cells <= room ? &fits : &too_large) = (Point){candidates[next].cells, cells};
    *lanes = cells <= room ? next : *lanes;
    next = best_within(candidates, count,
                       too_large.cells > 0 ? estimate_for(room, fits, too_large)
                                           : estimate_for(room, empty, fits));
    if (candidates[next].per_clock < candidates[*lanes].per_clock * WORTH_A_TRY)
      break;
  }
  return true;
}

static unsigned useful_lanes(const Space *space) {
  if (space->kind != SPACE_ROUTES)
    return 1;
  if (mpz_cmp_ui(space->size, (unsigned long)LANE_WORTH * MAX_ROUTE_LANES) >= 0)
    return MAX_ROUTE_LANES;
  return (unsigned)((mpz_get_ui(space->size) - 1) / LANE_WORTH + 1);
}

bool lanes_by_default(unsigned *lanes, const Space *space, const Board *board,
                      const CellCounter *counter, Error *error) {
  *lanes = useful_lanes(space);
  if (*lanes == 1)
    return true;
  uint32_t cells, around = cells_around(space), room = lanes_room(board);
  if (!counter->count(counter->context, 1, &cells, error))
    return false;
  room = room < MOST_LANED_CELLS ? room : MOST_LANED_CELLS;
  uint32_t lane = cells > around + SHELL_CELLS ? cells - around : SHELL_CELLS;
  unsigned fitting = room > cells ? 1 + (room - cells) / lane : 1;
  *lanes = fitting < *lanes ? fitting : *lanes;
  return true;
}

uint32_t lanes_least_cells(const Design *design) {
  const Space *space = design->space;
  uint64_t cells = SHELL_CELLS / 2 + design->first_bits;
  if (space->kind == SPACE_ROUTES)
    cells += space->proof->derivation.placements.count * 2 / design->stage_rows * design->lanes;
  else
    cells += grid_moves(&space->grid) * 8 + design->bulk / 8;
  return cells < UINT32_MAX ? (uint32_t)cells : UINT32_MAX;
}
