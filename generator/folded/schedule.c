// Finding the best order is register sufficiency, which is NP-complete. This goes depth first, in
// two ways, and keeps the better; either takes a step at once if that frees a slot.
#include "folded/schedule.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { SOON = 64 }; // steps

typedef struct {
  const Derivation *derivation;
  uint32_t *uses;      // by step: how many inputs of scheduled steps it is
  uint32_t *first_use; // by step: where those start in `users`
  uint32_t *users;
  uint32_t *inputs; // at INPUTS * step + i
  uint32_t *need;   // the slots that the step's tree would take
} Graph;

typedef struct {
  const Graph *graph;
  uint32_t *uses_left;
  bool *done;
  Indices order, candidates;
  uint32_t live, most_live;
} Attempt;

static uint32_t need_of(const Graph *graph, uint32_t step, uint32_t i) {
  uint32_t input = graph->inputs[INPUTS * step + i];
  return input == NONE ? 0 : graph->need[input];
}

static Graph graph_of(const Derivation *derivation) {
  size_t count = derivation->steps.count;
  Graph graph = {derivation,
                 allocate(count, sizeof(uint32_t)),
                 allocate(count, sizeof(uint32_t)),
                 allocate(INPUTS * count, sizeof(uint32_t)),
                 allocate_indices(INPUTS * count),
                 allocate(count, sizeof(uint32_t))};
  for (uint32_t step = (uint32_t)count; step--;)
    for (uint32_t i = 0; i < INPUTS && (graph.uses[step] || step == count - 1); i++) {
      uint32_t input = graph.inputs[INPUTS * step + i] = schedule_input(derivation, step, i);
      if (input != NONE)
        graph.uses[input]++;
    }
  for (uint32_t step = 0, end = 0; step < count; step++)
    graph.first_use[step] = end += graph.uses[step];
  for (size_t use = INPUTS * count; use--;)
    if (graph.inputs[use] != NONE)
      graph.users[--graph.first_use[graph.inputs[use]]] = (uint32_t)(use / INPUTS);
  for (uint32_t step = 0; step < count; step++) {
    uint32_t first = need_of(&graph, step, 0), second = need_of(&graph, step, 1);
    graph.need[step] = first == second ? first + 1 : first > second ? first : second;
  }
  return graph;
}

static void consider_users(Attempt *attempt, uint32_t step) {
  const Graph *graph = attempt->graph;
  const uint32_t *users = graph->users + graph->first_use[step];
  for (uint32_t use = 0; use < graph->uses[step]; use++)
    if (!attempt->done[users[use]])
      PUSH(attempt->candidates, users[use]);
}

static void take(Attempt *attempt, uint32_t step) {
  attempt->done[step] = true;
  PUSH(attempt->order, step);
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = attempt->graph->inputs[INPUTS * step + i];
    if (input != NONE && !--attempt->uses_left[input])
      attempt->live--;
    else if (input != NONE && attempt->uses_left[input] == 1)
      consider_users(attempt, input);
  }
  if (++attempt->live > attempt->most_live)
    attempt->most_live = attempt->live;
  consider_users(attempt, step);
}

// Whether the step can be taken now, and its result can have the slot of one of its inputs.
static bool is_free(const Attempt *attempt, uint32_t step) {
  bool frees = false;
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = attempt->graph->inputs[INPUTS * step + i];
    if (input != NONE && !attempt->done[input])
      return false;
    frees |= input != NONE && attempt->uses_left[input] == 1;
  }
  return frees && !attempt->done[step];
}

static uint32_t missing_input(const Attempt *attempt, uint32_t step, bool needier_first) {
  const Graph *graph = attempt->graph;
  uint32_t flip = needier_first && need_of(graph, step, 1) > need_of(graph, step, 0);
  for (uint32_t i = 0; i < INPUTS; i++) {
    uint32_t input = graph->inputs[INPUTS * step + (i ^ flip)];
    if (input != NONE && !attempt->done[input])
      return input;
  }
  return NONE;
}

static Attempt attempt_order(const Graph *graph, bool needier_first) {
  size_t count = graph->derivation->steps.count;
  Attempt attempt = {.graph = graph,
                     .uses_left = allocate(count, sizeof(uint32_t)),
                     .done = allocate(count, sizeof(bool))};
  memcpy(attempt.uses_left, graph->uses, count * sizeof(uint32_t));
  Indices path = {0};
  PUSH(path, derivation_root(graph->derivation));
  while (path.count) {
    uint32_t step = path.items[path.count - 1];
    uint32_t input = missing_input(&attempt, step, needier_first);
    if (input != NONE) {
      PUSH(path, input);
      continue;
    }
    path.count--;
    if (!attempt.done[step])
      take(&attempt, step);
    while (attempt.candidates.count) {
      step = attempt.candidates.items[--attempt.candidates.count];
      if (is_free(&attempt, step))
        take(&attempt, step);
    }
  }
  free(path.items);
  free(attempt.candidates.items);
  free(attempt.uses_left);
  free(attempt.done);
  return attempt;
}

Schedule schedule_make(const Derivation *derivation) {
  Graph graph = graph_of(derivation);
  Attempt attempts[] = {attempt_order(&graph, false), attempt_order(&graph, true)};
  bool better = attempts[1].most_live < attempts[0].most_live;
  free(attempts[!better].order.items);
  free(graph.uses);
  free(graph.first_use);
  free(graph.users);
  free(graph.inputs);
  free(graph.need);
  return (Schedule){attempts[better].order, attempts[better].most_live};
}

// For each position, that of the last step to use its result.
static uint32_t *find_last_uses(const Indices *order, const Derivation *derivation,
                                uint32_t *latest) {
  uint32_t *last_use = allocate(order->count, sizeof *last_use);
  for (uint32_t at = 0; at < order->count; at++) {
    for (uint32_t i = 0; i < INPUTS; i++) {
      uint32_t input = schedule_input(derivation, order->items[at], i);
      if (input != NONE)
        last_use[latest[input]] = at;
    }
    latest[order->items[at]] = at;
    last_use[at] = at;
  }
  return last_use;
}

// Free slots are on two stacks, the cheap and the dear. The slot freed last is taken first, which
// is often that of the step before, and then need not be named.
uint32_t *schedule_slots(const Schedule *schedule, const Derivation *derivation, uint32_t cheap) {
  const Indices *order = &schedule->order;
  uint32_t *latest = allocate_indices(derivation->steps.count); // by step: a position
  uint32_t *last_use = find_last_uses(order, derivation, latest);
  uint32_t *slot = allocate_indices(order->count);
  Indices unused[2] = {{0}, {0}};
  for (uint32_t free_slot = schedule->slots; free_slot--;)
    PUSH(unused[free_slot >= cheap], free_slot);
  for (uint32_t at = 0; at < order->count; at++) {
    uint32_t step = order->items[at];
    uint32_t flip = at && schedule_input(derivation, step, 0) == order->items[at - 1];
    for (uint32_t i = 0; i < INPUTS; i++) {
      uint32_t input = schedule_input(derivation, step, i ^ flip);
      if (input != NONE && last_use[latest[input]] == at)
        PUSH(unused[slot[latest[input]] >= cheap], slot[latest[input]]);
    }
    bool dear = last_use[at] - at > SOON;
    Indices *stack = &unused[unused[dear].count ? dear : !dear];
    assert(stack->count);
    slot[at] = stack->items[stack->count - 1];
    stack->count -= last_use[at] != at; // a result may be dropped before its first use
    latest[step] = at;
  }
  free(unused[0].items);
  free(unused[1].items);
  free(last_use);
  free(latest);
  return slot;
}
