#include "search/tour.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TABLED = 20, MOST_WORK = 150000000, MOST_ROTATED = 1000000000 };

#define MANY (NONE - 1)

// Held and Karp's table: starts[set] holds the vertices from which a path runs through just `set`
// to an end.
static TourEnd find_by_table(const Moves *moves, uint32_t *path) {
  uint32_t size = moves->size, all = (1u << size) - 1, rows[MOST_TABLED + 1] = {0};
  for (uint32_t row = 0; row <= size; row++)
    for (uint32_t i = moves->first[row]; i < moves->first[row + 1]; i++)
      rows[row] |= 1u << moves->next[i];
  uint32_t *starts = allocate((size_t)all + 1, sizeof *starts);
  for (uint32_t set = 1; set <= all; set++)
    for (uint32_t left = set; left; left &= left - 1) {
      uint32_t v = (uint32_t)__builtin_ctz(left), rest = set ^ 1u << v;
      starts[set] |= (uint32_t)(rest ? (starts[rest] & rows[v]) != 0 : moves->may_end[v]) << v;
    }
  bool found = starts[all] & rows[size];
  for (uint32_t i = 0, left = all, row = size; found && left; left ^= 1u << row)
    row = path[i++] = (uint32_t)__builtin_ctz(starts[left] & rows[row]);
  free(starts);
  return found ? TOUR_FOUND : TOUR_NONE;
}

typedef struct {
  const Moves *moves;
  bool *visited;
  uint32_t *from; // in a survey, a vertex's only predecessor, or MANY, or NONE if it is not reached
  uint32_t *queue; // of the survey
  uint64_t *tried; // by length of the path: the last rank that was tried as its next vertex
  uint64_t seed, work;
} Search;

static bool can_be_passed(Search *search, uint32_t vertex) {
  const Moves *moves = search->moves;
  for (uint32_t i = moves->first[vertex]; i < moves->first[vertex + 1]; i++, search->work++)
    if (!search->visited[moves->next[i]] && moves->next[i] != search->from[vertex])
      return true;
  return false;
}

// Whether the `left` vertices can all be reached from `last`, and all but one end can be left
// again.
static bool is_promising(Search *search, uint32_t last, uint32_t left) {
  const Moves *moves = search->moves;
  memset(search->from, 0xff, moves->size * sizeof *search->from);
  search->work += moves->size / 8;
  uint32_t count = 0, ends = 0, dead_ends = 0;
  search->queue[count++] = last;
  for (uint32_t done = 0; done < count; done++) {
    uint32_t u = search->queue[done];
    for (uint32_t i = moves->first[u]; i < moves->first[u + 1]; i++, search->work++) {
      uint32_t v = moves->next[i];
      if (search->visited[v])
        continue;
      if (search->from[v] == NONE)
        search->queue[count++] = v;
      search->from[v] = search->from[v] == NONE ? u : MANY;
    }
  }
  for (uint32_t i = 1; i < count; i++) {
    uint32_t v = search->queue[i];
    ends += moves->may_end[v];
    dead_ends += can_be_passed(search, v) ? 0 : moves->may_end[v] ? 1 : 2;
  }
  return count == left + 1 && ends && dead_ends <= 1;
}

// Warnsdorff's rule: vertices with few ways on come first, and ties fall by chance. The low half of
// a rank is its vertex. Gives the least rank in the row that is past `after`, or UINT64_MAX.
static uint64_t next_rank(Search *search, uint32_t row, uint64_t after) {
  const Moves *moves = search->moves;
  uint64_t least = UINT64_MAX;
  for (uint32_t i = moves->first[row]; i < moves->first[row + 1]; i++, search->work++) {
    uint32_t v = moves->next[i];
    if (search->visited[v])
      continue;
    uint64_t ways = 1;
    for (uint32_t j = moves->first[v]; j < moves->first[v + 1]; j++, search->work++)
      ways += !search->visited[moves->next[j]];
    uint64_t rank = ways << 42 | (hash_mix(search->seed, v) & 0x3ff) << 32 | v;
    least = rank > after && rank < least ? rank : least;
  }
  return least;
}

// Depth first, for at most `steps` steps.
static bool attempt(Search *search, uint32_t *path, uint64_t steps) {
  const Moves *moves = search->moves;
  memset(search->visited, 0, moves->size);
  search->tried[0] = 0;
  for (uint32_t length = 0; steps-- && search->work < MOST_WORK;) {
    uint64_t rank =
        next_rank(search, length ? path[length - 1] : moves->size, search->tried[length]);
    if (rank == UINT64_MAX && !length)
      return false;
    if (rank == UINT64_MAX) {
      search->visited[path[--length]] = false;
      continue;
    }
    uint32_t v = path[length] = (uint32_t)rank, left = moves->size - length - 1;
    search->tried[length] = rank;
    if (!left && moves->may_end[v])
      return true;
    search->visited[v] = true;
    if (left && is_promising(search, v, left))
      search->tried[++length] = 0;
    else
      search->visited[v] = false;
  }
  return false;
}

// An early wrong turn is never undone in time, so the search starts afresh, with ever more steps.
static bool find_by_attempts(const Moves *moves, uint32_t *path) {
  Search search = {moves, allocate(moves->size, sizeof(bool)), allocate_indices(moves->size),
                   allocate_indices(moves->size), .tried = allocate(moves->size, sizeof(uint64_t))};
  bool found = false;
  for (uint64_t steps = 4 * (uint64_t)moves->size; !found && search.work < MOST_WORK;
       search.seed++, search.work++, steps += steps / 32 * (steps < MOST_WORK))
    found = attempt(&search, path, steps);
  free(search.visited);
  free(search.from);
  free(search.queue);
  free(search.tried);
  return found;
}

// Reverses path[start] to path[end - 1].
static void reverse(uint32_t *path, uint32_t *position, uint32_t start, uint32_t end) {
  for (; start + 1 < end; start++, end--) {
    uint32_t first = path[start], last = path[end - 1];
    path[position[first] = end - 1] = first;
    path[position[last] = start] = last;
  }
}

// Pósa's rotations, which suit large sparse graphs. The path grows while it can. Otherwise its end
// joins an earlier vertex, and the part after that turns round, which gives another end.
static bool find_by_rotation(const Moves *moves, uint32_t *path) {
  enum { STEP_COST = 32, TURNS_PER_END = 64 };
  uint32_t size = moves->size, length = 1, *position = allocate_indices(size);
  path[0] = position[0] = 0;
  bool found = false;
  for (uint64_t work = 0, seed = 0; !found && work < MOST_ROTATED;) {
    const uint32_t *next = moves->next + moves->first[path[length - 1]];
    uint32_t degree = moves->first[path[length - 1] + 1] - moves->first[path[length - 1]];
    uint32_t fresh = NONE;
    bool closes = !moves->cycle;
    for (uint32_t i = 0; i < degree; i++) {
      fresh = position[next[i]] == NONE ? next[i] : fresh;
      closes |= next[i] == path[0];
    }
    work += degree + STEP_COST;
    found = length == size && closes;
    if (fresh != NONE) {
      path[position[fresh] = length++] = fresh;
    } else if (!found && degree) {
      uint64_t roll = random_next(&seed);
      uint32_t start = roll % TURNS_PER_END ? position[next[(roll >> 32) % degree]] + 1 : 0;
      reverse(path, position, start, length);
      work += length - start;
    }
  }
  if (found && moves->cycle) { // it is read from vertex 0
    uint32_t after = position[0] + 1;
    reverse(path, position, 0, after);
    reverse(path, position, after, size);
  }
  free(position);
  return found;
}

TourEnd tour_find(const Moves *moves, uint32_t *path) {
  if (moves->size <= MOST_TABLED)
    return find_by_table(moves, path);
  return (moves->reversible && find_by_rotation(moves, path)) || find_by_attempts(moves, path)
             ? TOUR_FOUND
             : TOUR_UNKNOWN;
}
