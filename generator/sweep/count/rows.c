// A well-formed cell holds no token, one, or two after a ⊃E. All that later rows depend on is that
// number and the cell's vector, so these make a row's *state*, and each state has a *weight*: how
// many beginnings of assignments lead to it. The next row is made one cell at a time, by giving it
// one of its gates or none. Meanwhile a state also has the cells above, with the tokens that they
// have left. Once no further cell can take those, they stop, and states that differ only there
// join.
#include "sweep/count/rows.h"

#include <stdlib.h>
#include <string.h>

#include "sweep/count/count.h"
#include "sweep/count/states.h"

// Every token may repeat or stop, so the second row alone has 2^N states.
enum { MOST_COLUMNS = 20, LIMBS_PER_STEP = 16 };
_Static_assert(1 << MOST_COLUMNS == MAX_COUNT_STATES, "more columns must be past the cap");

// A cell's state: its vector, and its tokens above that. A vector with a bit that can no longer be
// discharged on the way to the goal is just STUCK, and one that cannot get there is zero.
enum { STUCK = 1 << MOST_COLUMNS, TOKEN = STUCK << 1, VECTOR = TOKEN - 1 };

typedef struct {
  const Grid *grid;
  uint32_t *distance;
  uint32_t *clearable;            // by steps left and column: the bits that may yet be discharged
  uint32_t order[MOST_COLUMNS];   // in which the cells of a row are made
  uint32_t retired[MOST_COLUMNS]; // by column: the cells above that it is the last to take from
  mp_limb_t stopping, stopped;    // how many moves stop a token, and are open to one that has

  uint32_t left; // steps after the row in the making
  uint64_t steps;
  States states, next; // the row above, and then the row in the making
} Counter;

static uint32_t discharge_mask(const Column *column) {
  return column->discharges == NONE ? 0 : 1u << column->discharges;
}

static void find_clearable(Counter *counter) {
  const Grid *grid = counter->grid;
  counter->clearable = allocate(grid_moves(grid) + grid->width, sizeof *counter->clearable);
  for (uint32_t left = 1; left <= grid->height; left++) {
    uint32_t *row = counter->clearable + left * grid->width;
    const uint32_t *below = row - grid->width;
    for (uint32_t c = 0; c < grid->width; c++)
      for (size_t label = 0; counter->distance[c] < left && label < grid->columns[c].slots.count;
           label++) {
        Slot slot = grid->columns[c].slots.items[label];
        if (slot.source != NONE)
          row[slot.source] |=
              below[c] | (slot.kind == SLOT_INTRO ? discharge_mask(&grid->columns[c]) : 0);
      }
  }
}

static uint32_t simplify(const Counter *counter, uint32_t c, uint32_t vector) {
  if (counter->distance[c] > counter->left)
    return 0;
  return vector & ~counter->clearable[counter->left * counter->grid->width + c] ? STUCK : vector;
}

static uint32_t sources_of(const Column *column) {
  uint32_t sources = 0;
  for (size_t label = 0; label < column->slots.count; label++)
    if (column->slots.items[label].source != NONE)
      sources |= 1u << column->slots.items[label].source;
  return sources;
}

// The cells above that some of `cells` can take from.
static uint32_t needed_by(const Grid *grid, uint32_t cells) {
  uint32_t needed = 0;
  for (uint32_t c = 0; c < grid->width; c++)
    needed |= cells >> c & 1 ? sources_of(&grid->columns[c]) : 0;
  return needed;
}

// States are fewest where few cells above are waiting. So the order is chosen from its end, each
// time with the cell that makes the fewest more of them wait.
static void choose_order(Counter *counter) {
  const Grid *grid = counter->grid;
  uint32_t later = 0;
  for (uint32_t at = grid->width; at--;) {
    uint32_t best = 0;
    for (uint32_t c = 0, fewest = NONE; c < grid->width; c++) {
      uint32_t waiting = (uint32_t)__builtin_popcount(needed_by(grid, later | 1u << c));
      if (!(later >> c & 1) && waiting < fewest)
        best = c, fewest = waiting;
    }
    counter->order[at] = best;
    counter->retired[best] = sources_of(&grid->columns[best]) & ~needed_by(grid, later);
    later |= 1u << best;
  }
}

static bool within_caps(const Counter *counter) {
  return counter->steps <= MAX_COUNT_STEPS && counter->next.count <= MAX_COUNT_STATES;
}

static void swap_states(Counter *counter) {
  States old = counter->states;
  counter->states = counter->next;
  counter->next = old;
  states_clear(&counter->next);
}

static void add_state(Counter *counter, const uint32_t *state, size_t from, mp_limb_t ways) {
  states_add(&counter->next, state, states_weight(&counter->states, from), ways);
  counter->steps += 1 + counter->next.limbs / LIMBS_PER_STEP;
}

// Returns in how many ways the token can be chosen.
static mp_limb_t take_token(uint32_t *cell) {
  uint32_t tokens = *cell / TOKEN;
  *cell = tokens > 1 ? *cell - TOKEN : 0;
  return tokens;
}

// Gives cell `c` of a state the gate with `size` slots from `slot` on; with no slots, none.
static void try_gate(Counter *counter, size_t from, uint32_t c, const Slot *slot, uint32_t size) {
  uint32_t width = counter->grid->width, state[2 * MOST_COLUMNS], vector = 0;
  const uint32_t *before = states_at(&counter->states, from);
  for (uint32_t i = 0; i < size; i++)
    if (slot[i].source == NONE || !before[slot[i].source])
      return;
  memcpy(state, before, 2ul * width * sizeof *state);
  mp_limb_t ways = 1;
  for (uint32_t i = 0; i < size; i++) {
    vector |= state[slot[i].source] & VECTOR;
    ways *= take_token(&state[slot[i].source]);
  }
  if (size && slot->kind == SLOT_INTRO)
    vector &= ~discharge_mask(&counter->grid->columns[c]);
  state[width + c] = size * TOKEN | simplify(counter, c, vector);
  for (uint32_t cells = counter->retired[c]; cells; cells &= cells - 1)
    while (take_token(&state[__builtin_ctz(cells)]))
      ways *= counter->stopping;
  add_state(counter, state, from, ways);
}

static void make_cell(Counter *counter, uint32_t c) {
  const Column *column = &counter->grid->columns[c];
  const Slot *slots = column->slots.items;
  swap_states(counter);
  for (size_t from = 0; from < counter->states.count && within_caps(counter); from++) {
    try_gate(counter, from, c, slots, 0);
    for (size_t label = 0; label < column->slots.count; label++)
      if (slots[label].kind != SLOT_MINOR)
        try_gate(counter, from, c, &slots[label], slots[label].kind == SLOT_MAJOR ? 2 : 1);
  }
}

// The row that was made becomes the row above. Tokens that have stopped may have any move.
static void start_row(Counter *counter) {
  uint32_t width = counter->grid->width, state[2 * MOST_COLUMNS] = {0};
  swap_states(counter);
  counter->left--;
  for (size_t from = 0; from < counter->states.count; from++) {
    memcpy(state, states_at(&counter->states, from) + width, width * sizeof *state);
    uint32_t tokens = 0;
    for (uint32_t c = 0; c < width; c++)
      tokens += state[c] / TOKEN;
    mp_limb_t *weight = states_weight(&counter->states, from);
    for (; tokens < width && counter->stopped > 1; tokens++)
      mpn_mul_1(weight, weight, (mp_size_t)counter->states.limbs, counter->stopped);
    add_state(counter, state, from, 1);
  }
}

static void make_top_row(Counter *counter) {
  uint32_t width = counter->grid->width, state[2 * MOST_COLUMNS] = {0};
  for (uint32_t c = 0; c < width; c++)
    state[width + c] = TOKEN | simplify(counter, c, 1u << c);
  mp_limb_t *one = allocate(counter->next.limbs, sizeof *one);
  one[0] = 1;
  states_add(&counter->next, state, one, 1);
  free(one);
}

static void add_outcomes(Totals *totals, const States *last, const Grid *grid) {
  for (size_t i = 0; i < last->count; i++) {
    uint32_t goal = states_at(last, i)[grid->width + grid->goal];
    mpz_ptr total = !goal           ? totals->vacuous
                    : goal & VECTOR ? totals->undischarged
                                    : totals->genuine;
    mpz_t weight;
    mpz_add(total, total, mpz_roinit_n(weight, states_weight(last, i), (mp_size_t)last->limbs));
  }
}

static bool count_rows(Totals *totals, Counter *counter, Error *error) {
  const Grid *grid = counter->grid;
  make_top_row(counter);
  while (counter->left && within_caps(counter)) {
    start_row(counter);
    for (uint32_t at = 0; at < grid->width && within_caps(counter); at++)
      make_cell(counter, counter->order[at]);
  }
  bool crowded = counter->next.count > MAX_COUNT_STATES;
  if (!within_caps(counter))
    return FAIL(error, STATUS_INPUT, "too large to count: row %u of %u is past the cap of %d %s",
                grid->height - counter->left, grid->height,
                crowded ? MAX_COUNT_STATES : MAX_COUNT_STEPS,
                crowded ? "states" : "steps between states");
  add_outcomes(totals, &counter->next, grid);
  return true;
}

bool count_well_formed(Totals *totals, const Space *space, Error *error) {
  const Grid *grid = &space->grid;
  if (grid->width > MOST_COLUMNS)
    return FAIL(error, STATUS_INPUT,
                "too large to count: %u columns give a row 2^%u states or more, past the cap of %d",
                grid->width, grid->width, MAX_COUNT_STATES);
  bool paper = space->kind == SPACE_PAPER;
  States empty = {.length = 2ul * grid->width, .limbs = mpz_size(space->size)};
  Counter counter = {.grid = grid,
                     .distance = grid_distances(grid),
                     .stopping = paper ? grid->labels : 1,
                     .stopped = paper ? (grid->width + 1ul) * grid->labels : 1,
                     .left = grid->height,
                     .states = empty,
                     .next = empty};
  find_clearable(&counter);
  choose_order(&counter);
  bool ok = count_rows(totals, &counter, error);
  states_free(&counter.states);
  states_free(&counter.next);
  free(counter.distance);
  free(counter.clearable);
  return ok;
}
