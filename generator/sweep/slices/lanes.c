#include "sweep/slices/lanes.h"

#include <stdlib.h>
#include <string.h>

// A batch should fill a tile, and its pattern should stay in the processor's cache.
enum {
  MOST_WHOLE_LANES = 1 << 15,
  MOST_SPLIT_LANES = 1 << 13,
  MOST_PAPER_LANES = 1 << 17,
  MOST_PAPER_MOVES = 1 << 20 // the values of one step, which a batch holds at the least
};

static bool divide_paper(SlicePlan *plan) {
  const Grid *grid = &plan->space->grid;
  size_t base = (grid->width + 1ul) * grid->labels, lanes = base, moves = 1;
  for (; moves < grid_moves(grid) && lanes < TILE_LANES && lanes * base <= MOST_PAPER_LANES;
       moves++)
    lanes *= base;
  plan->whole = (uint32_t)(moves / grid->height);
  plan->low_steps = (uint32_t)(moves % grid->height);
  plan->most_lanes = lanes;
  plan->whole_lanes = lanes / stretch_values(plan, (Stretch){.steps = plan->low_steps});
  return base <= MOST_PAPER_MOVES;
}

static void divide_wired(SlicePlan *plan) {
  const Grid *grid = &plan->space->grid;
  size_t lanes = 1;
  for (; plan->whole < grid->width && lanes < TILE_LANES; plan->whole++) {
    mpz_srcptr paths = space_wired_paths(plan->space, plan->whole, grid->height);
    if (mpz_cmp_ui(paths, MOST_WHOLE_LANES / lanes) > 0)
      break;
    lanes *= mpz_get_ui(paths);
  }
  plan->whole_lanes = lanes;
  plan->most_lanes = lanes < TILE_LANES ? MOST_SPLIT_LANES : lanes;
}

static void link_wires(SlicePlan *plan) {
  const Grid *grid = &plan->space->grid;
  plan->next_wire = allocate(slice_slots(&plan->circuit), sizeof *plan->next_wire);
  for (uint32_t c = 0; c < grid->width; c++) {
    const Move *wires = grid->columns[c].wires.items;
    for (size_t w = 1; w < grid->columns[c].wires.count; w++)
      plan->next_wire[slice_slot(plan, c, wires[w - 1])] = wires[w];
  }
}

bool slice_plan_build(SlicePlan *plan, const Space *space) {
  *plan = (SlicePlan){.space = space};
  if (!slice_circuit_build(&plan->circuit, &space->grid))
    return false;
  if (space->kind == SPACE_WIRED)
    divide_wired(plan);
  else if (!divide_paper(plan))
    return false;
  link_wires(plan);
  plan->zeros = planes_new(1, plan->most_lanes);
  plan->ones = planes_new(1, plan->most_lanes);
  memset(plan->ones, 0xff, plane_words(plan->most_lanes) * sizeof *plan->ones);
  return true;
}

void slice_plan_free(SlicePlan *plan) {
  slice_circuit_free(&plan->circuit);
  free(plan->next_wire);
  free(plan->zeros);
  free(plan->ones);
}

size_t stretch_values(const SlicePlan *plan, Stretch stretch) {
  const Grid *grid = &plan->space->grid;
  if (plan->space->kind == SPACE_WIRED)
    return mpz_get_ui(space_wired_paths(plan->space, stretch.column, stretch.steps));
  size_t values = 1;
  for (uint32_t step = 0; step < stretch.steps; step++)
    values *= (grid->width + 1ul) * grid->labels;
  return values;
}

static bool advance_digits(const Grid *grid, Move *moves, uint32_t count) {
  for (Move *move = moves; move < moves + count; move++) {
    if (++move->label < grid->labels)
      return true;
    move->label = 0;
    if (++move->target <= grid->width)
      return true;
    move->target = 0;
  }
  return false;
}

bool stretch_skip(const SlicePlan *plan, Move *path, uint32_t steps) {
  while (steps--) {
    Move *move = &path[steps];
    *move = plan->next_wire[plan->circuit.grid->first_slot[move->target - 1] + move->label];
    if (move->target)
      return true;
  }
  return false;
}

bool stretch_advance(const SlicePlan *plan, Move *path, Stretch stretch) {
  const Grid *grid = &plan->space->grid;
  Move *moves = path + stretch.first;
  if (plan->space->kind == SPACE_PAPER)
    return advance_digits(grid, moves, stretch.steps);
  for (uint32_t step = 0, column = stretch.column; step < stretch.steps; step++) {
    if (!moves[step].target) {
      moves[step] = grid->columns[column].wires.items[0];
      return true;
    }
    column = moves[step].target - 1;
  }
  return stretch_skip(plan, moves, stretch.steps);
}

static uint64_t *add_plane(Pattern *pattern) {
  PUSH(pattern->planes, planes_new(1, pattern->lanes));
  pattern->bytes += plane_words(pattern->lanes) * sizeof(uint64_t);
  return pattern->planes.items[pattern->planes.count - 1];
}

// A pattern in the making. Most planes stay empty, and are null.
typedef struct {
  const SlicePlan *plan;
  Pattern *pattern;
  uint64_t **slots, **arrived, *fault, *moving;
} Loom;

// Marks lanes `from` to `to` - 1 in a plane. Those that were marked before are at fault.
static void mark(Loom *loom, uint64_t **plane, size_t from, size_t to) {
  if (!*plane)
    *plane = add_plane(loom->pattern);
  for (size_t word = from / 64; word * 64 < to; word++) {
    uint64_t lanes = lanes_within(word, from, to);
    loom->fault[word] |= (*plane)[word] & lanes;
    (*plane)[word] |= lanes;
  }
}

// Repeats the first `period` lanes, after which the plane is empty, up to lane `end`.
static void repeat(uint64_t *plane, size_t period, size_t end) {
  for (size_t have = period; have < end; have *= 2) {
    size_t count = have < end - have ? have : end - have, shift = have % 64;
    uint64_t *copy = plane + have / 64;
    for (size_t word = 0; word * 64 < count; word++) {
      uint64_t lanes = plane[word] & lanes_within(word, 0, count);
      copy[word] |= lanes << shift;
      if (shift && lanes >> (64 - shift))
        copy[word + 1] |= lanes >> (64 - shift);
    }
  }
}

// Returns the column where the token ends, or NONE if it does not get through the stretch.
static uint32_t trace(Loom *loom, const Move *path, Stretch stretch, size_t from, size_t to) {
  size_t slots = slice_slots(&loom->plan->circuit);
  uint32_t column = stretch.column;
  for (size_t step = stretch.first; step < stretch.first + stretch.steps; step++) {
    if (!path[step].target)
      return NONE;
    uint32_t slot = slice_slot(loom->plan, column, path[step]);
    mark(loom, slot == NONE ? &loom->fault : &loom->slots[step * slots + slot], from, to);
    if (slot == NONE)
      return NONE;
    column = path[step].target - 1;
  }
  return column;
}

// Adds a stretch as the next digit: each of its values gets a copy of the `lanes` made so far.
// Returns how many there are then.
static size_t weave(Loom *loom, Stretch stretch, size_t lanes, bool goes_on) {
  size_t end = lanes * stretch_values(loom->plan, stretch);
  for (size_t i = 0; i < loom->pattern->planes.count; i++)
    repeat(loom->pattern->planes.items[i], lanes, end);
  Move *path = allocate(loom->plan->space->grid.height, sizeof *path);
  for (size_t from = 0; from < end; from += lanes) {
    uint32_t column = trace(loom, path, stretch, from, from + lanes);
    if (goes_on && column != NONE) {
      mark(loom, &loom->moving, from, from + lanes);
      mark(loom, &loom->arrived[column], from, from + lanes);
    }
    stretch_advance(loom->plan, path, stretch);
  }
  free(path);
  return end;
}

Pattern *pattern_new(const SlicePlan *plan, Stretch low) {
  const Grid *grid = &plan->space->grid;
  size_t slots = (size_t)slice_slots(&plan->circuit) * grid->height;
  size_t lanes = plan->whole_lanes * stretch_values(plan, low), woven = 1;
  Pattern *pattern = allocate(1, sizeof *pattern);
  *pattern = (Pattern){.lanes = lanes,
                       .bytes = slots * sizeof(Plane),
                       .slots = allocate(slots, sizeof(Plane)),
                       .elsewhere = allocate(grid->width, sizeof(Plane))};
  Loom loom = {plan, pattern, allocate(slots, sizeof(Plane)), allocate(grid->width, sizeof(Plane)),
               NULL, NULL};
  pattern->fault = loom.fault = add_plane(pattern);
  pattern->moving = loom.moving = add_plane(pattern);
  for (uint32_t token = 0; token < plan->whole; token++)
    woven = weave(&loom, (Stretch){token, 0, grid->height}, woven, false);
  weave(&loom, low, woven, plan->low_steps > 0);
  for (size_t slot = 0; slot < slots; slot++)
    pattern->slots[slot] = loom.slots[slot] ? loom.slots[slot] : plan->zeros;
  for (uint32_t c = 0; c < grid->width; c++) {
    for (size_t word = 0; loom.arrived[c] && word < plane_words(lanes); word++)
      loom.arrived[c][word] ^= loom.moving[word];
    pattern->elsewhere[c] = loom.arrived[c] ? loom.arrived[c] : loom.moving;
  }
  free(loom.slots);
  free(loom.arrived);
  return pattern;
}

void pattern_free(Pattern *pattern) {
  if (!pattern)
    return;
  for (size_t i = 0; i < pattern->planes.count; i++)
    free(pattern->planes.items[i]);
  free(pattern->planes.items);
  free(pattern->slots);
  free(pattern->elsewhere);
  free(pattern);
}
