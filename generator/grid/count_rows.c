// A well-formed cell holds no token, one, or two after a ⊃E. All that later rows depend on is that
// number and the cell's vector, so these make a row's *state*, and each state has the number of
// beginnings of assignments that lead to it. The next row is made by giving each cell one of its
// gates, or none; the tokens that no gate takes stop.
#include "grid/count_rows.h"

#include <stdlib.h>
#include <string.h>

#include "grid/count.h"
#include "grid/distances.h"

// Every token may repeat or stop, so the second row alone has 2^N states.
enum { MOST_COLUMNS = 20, LIMBS_PER_STEP = 16 };
_Static_assert(1 << MOST_COLUMNS == MAX_COUNT_STATES, "more columns must be past the cap");

// A cell's state: its vector, and its tokens above that. A vector with a bit that can no longer be
// discharged on the way to the goal is just STUCK, and one that cannot get there is zero.
enum { STUCK = 1 << MOST_COLUMNS, TOKEN = STUCK << 1, VECTOR = TOKEN - 1 };

typedef struct {
  ARRAY(uint32_t) cells; // N for each state
  ARRAY(MP_INT) weights;
  Table table;
} States;

typedef struct {
  const Grid *grid;
  uint32_t *distance;
  uint32_t *clearable; // by steps left and column: the bits that may yet be discharged
  uint64_t steps;      // taken so far

  // The step in the making.
  uint32_t left; // steps after this one
  const uint32_t *above;
  uint32_t unused[MOST_COLUMNS]; // the tokens above that no gate has taken
  uint32_t row[MOST_COLUMNS];
  mpz_t weights[MOST_COLUMNS + 1]; // of the state above, by how many tokens move on
  States *next;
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

static mpz_ptr find_weight(States *states, const uint32_t *row, uint32_t width) {
  uint64_t sum = 0;
  for (uint32_t c = 0; c < width; c++)
    sum = (sum + row[c]) * UINT64_C(0x9e3779b97f4a7c15);
  uint64_t hash = hash_mix(0, sum);
  for (Probe p = table_probe(&states->table, hash); p.item != NONE; table_next(&states->table, &p))
    if (!memcmp(&states->cells.items[(size_t)p.item * width], row, width * sizeof *row))
      return &states->weights.items[p.item];
  table_insert(&states->table, hash, (uint32_t)states->weights.count);
  for (uint32_t c = 0; c < width; c++)
    PUSH(states->cells, row[c]);
  PUSH(states->weights, (MP_INT){0});
  mpz_ptr weight = &states->weights.items[states->weights.count - 1];
  mpz_init(weight);
  return weight;
}

static void states_free(States *states) {
  for (size_t i = 0; i < states->weights.count; i++)
    mpz_clear(&states->weights.items[i]);
  free(states->weights.items);
  free(states->cells.items);
  free(states->table.entries);
}

static bool within_caps(const Counter *counter) {
  return counter->steps <= MAX_COUNT_STEPS && counter->next->weights.count <= MAX_COUNT_STATES;
}

// Tries every gate for the cells from `c` on. `moved` tokens have been taken so far, which can be
// chosen in `ways` ways. The recursion is at most MOST_COLUMNS deep.
static void choose_gates(Counter *counter, uint32_t c, uint32_t moved, unsigned long ways) {
  if (c == counter->grid->width) {
    mpz_addmul_ui(find_weight(counter->next, counter->row, c), counter->weights[moved], ways);
    counter->steps += 1 + mpz_size(counter->weights[moved]) / LIMBS_PER_STEP;
    return;
  }
  counter->row[c] = 0;
  choose_gates(counter, c + 1, moved, ways);
  const Column *column = &counter->grid->columns[c];
  uint32_t *unused = counter->unused;
  for (uint32_t label = 0, size; label < column->slots.count && within_caps(counter);
       label += size) {
    const Slot *slot = &column->slots.items[label];
    size = slot->kind == SLOT_MAJOR ? 2 : 1;
    uint32_t first = slot->source, last = slot[size - 1].source;
    if (first == NONE || last == NONE || !unused[first] || !unused[last])
      continue;
    uint32_t vector = (counter->above[first] | counter->above[last]) & VECTOR;
    vector &= slot->kind == SLOT_INTRO ? ~discharge_mask(column) : VECTOR;
    counter->row[c] = size * TOKEN | simplify(counter, c, vector);
    unsigned long choices = unused[first]--;
    choices *= size == 2 ? unused[last]-- : 1;
    choose_gates(counter, c + 1, moved + size, ways * choices);
    unused[first]++;
    unused[last] += size - 1;
  }
}

// In the paper space a token stops under any label, and one that has stopped has any digit.
static void leave_state(Counter *counter, const uint32_t *above, const mpz_t weight, bool paper) {
  const Grid *grid = counter->grid;
  uint32_t tokens = 0;
  counter->above = above;
  for (uint32_t c = 0; c < grid->width; c++)
    tokens += counter->unused[c] = above[c] / TOKEN;
  mpz_ui_pow_ui(counter->weights[tokens], paper ? (grid->width + 1ul) * grid->labels : 1,
                grid->width - tokens);
  mpz_mul(counter->weights[tokens], counter->weights[tokens], weight);
  for (; tokens; tokens--)
    mpz_mul_ui(counter->weights[tokens - 1], counter->weights[tokens], paper ? grid->labels : 1);
  choose_gates(counter, 0, 0, 1);
}

static void add_outcomes(Totals *totals, const States *last, const Grid *grid) {
  for (size_t i = 0; i < last->weights.count; i++) {
    uint32_t goal = last->cells.items[i * grid->width + grid->goal];
    mpz_ptr total = !goal           ? totals->vacuous
                    : goal & VECTOR ? totals->undischarged
                                    : totals->genuine;
    mpz_add(total, total, &last->weights.items[i]);
  }
}

static bool count_rows(Totals *totals, Counter *counter, bool paper, Error *error) {
  const Grid *grid = counter->grid;
  States states = {0}, next = {0};
  counter->left = grid->height;
  counter->next = &next;
  for (uint32_t c = 0; c < grid->width; c++)
    counter->row[c] = TOKEN | simplify(counter, c, 1u << c);
  mpz_set_ui(find_weight(&next, counter->row, grid->width), 1);
  while (counter->left && within_caps(counter)) {
    states_free(&states);
    states = next;
    next = (States){0};
    counter->left--;
    for (size_t i = 0; i < states.weights.count && within_caps(counter); i++)
      leave_state(counter, &states.cells.items[i * grid->width], &states.weights.items[i], paper);
  }
  bool ok = within_caps(counter), crowded = next.weights.count > MAX_COUNT_STATES;
  if (ok)
    add_outcomes(totals, &next, grid);
  states_free(&states);
  states_free(&next);
  return ok ||
         FAIL(error, STATUS_INPUT, "too large to count: row %u of %u is past the cap of %d %s",
              grid->height - counter->left, grid->height,
              crowded ? MAX_COUNT_STATES : MAX_COUNT_STEPS,
              crowded ? "states in a row" : "steps between states");
}

bool count_well_formed(Totals *totals, const Space *space, Error *error) {
  const Grid *grid = &space->grid;
  if (grid->width > MOST_COLUMNS)
    return FAIL(error, STATUS_INPUT,
                "too large to count: %u columns give a row 2^%u states or more, past the cap of %d",
                grid->width, grid->width, MAX_COUNT_STATES);
  Counter counter = {.grid = grid, .distance = grid_distances(grid)};
  find_clearable(&counter);
  for (size_t i = 0; i < COUNT_OF(counter.weights); i++)
    mpz_init(counter.weights[i]);
  bool ok = count_rows(totals, &counter, space->kind == SPACE_PAPER, error);
  for (size_t i = 0; i < COUNT_OF(counter.weights); i++)
    mpz_clear(counter.weights[i]);
  free(counter.distance);
  free(counter.clearable);
  return ok;
}
