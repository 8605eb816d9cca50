#include "grid/reference.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"

void reference_init(Reference *reference, const Space *space) {
  size_t width = space->grid.width, vectors = space->kind == SPACE_ROUTES ? 1 : width;
  *reference = (Reference){.space = space,
                           .deps = bits_new(width),
                           .above = allocate(vectors * bits_words(width), sizeof(uint64_t)),
                           .row = allocate(vectors * bits_words(width), sizeof(uint64_t)),
                           .position = allocate_indices(width)};
}

void reference_free(Reference *reference) {
  free(reference->deps);
  free(reference->above);
  free(reference->row);
  free(reference->position);
  free(reference->arrivals.items);
}

// Whether the arrivals fill the slots of one gate, each once and from its source column.
static bool fills_one_gate(const Column *column, const Arrival *arrivals, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (arrivals[i].label >= column->slots.count ||
        column->slots.items[arrivals[i].label].source != arrivals[i].source)
      return false;
  SlotKind kind = column->slots.items[arrivals[0].label].kind;
  if (kind == SLOT_MAJOR)
    return count == 2 && arrivals[1].label == arrivals[0].label + 1;
  if (kind == SLOT_MINOR)
    return count == 2 && arrivals[1].label == arrivals[0].label - 1;
  return count == 1;
}

// The node subcircuit, for a cell that receives something. Returns whether it is well-formed.
static bool evaluate_cell(const Grid *grid, uint32_t c, const Arrival *arrivals, size_t count,
                          uint64_t *output) {
  const Column *column = &grid->columns[c];
  bits_clear(output, grid->width);
  if (!fills_one_gate(column, arrivals, count))
    return false;
  for (size_t i = 0; i < count; i++)
    if (arrivals[i].vector)
      bits_or(output, arrivals[i].vector, grid->width);
  if (column->slots.items[arrivals[0].label].kind == SLOT_INTRO && column->discharges != NONE)
    bits_unset(output, column->discharges);
  return true;
}

static void swap_rows(Reference *reference) {
  uint64_t *old = reference->above;
  reference->above = reference->row;
  reference->row = old;
}

static void evaluate_paths(Reference *reference, const Move *paths) {
  const Grid *grid = &reference->space->grid;
  size_t words = bits_words(grid->width);
  uint32_t *position = reference->position;
  for (uint32_t c = 0; c < grid->width; c++) {
    position[c] = c;
    bits_clear(reference->above + c * words, grid->width);
    bits_set(reference->above + c * words, c);
  }
  for (uint32_t step = 0; step < grid->height; step++) {
    for (uint32_t c = 0; c < grid->width; c++) {
      uint64_t *output = reference->row + c * words;
      reference->arrivals.count = 0;
      for (size_t token = 0; token < grid->width; token++) {
        Move move = paths[token * grid->height + step];
        if (position[token] != NONE && move.target == c + 1)
          PUSH(reference->arrivals,
               (Arrival){move.label, position[token], reference->above + position[token] * words});
      }
      bits_clear(output, grid->width);
      if (!reference->arrivals.count)
        continue;
      bool invalid =
          !evaluate_cell(grid, c, reference->arrivals.items, reference->arrivals.count, output);
      reference->invalid |= invalid;
      if (reference->observer.cell)
        reference->observer.cell(reference->observer.context, step + 1, c,
                                 reference->arrivals.items, reference->arrivals.count, invalid,
                                 output);
    }
    for (size_t token = 0; token < grid->width; token++) {
      uint32_t target = paths[token * grid->height + step].target;
      position[token] =
          position[token] != NONE && target && target <= grid->width ? target - 1 : NONE;
    }
    swap_rows(reference);
  }
  for (size_t token = 0; token < grid->width; token++)
    reference->reached |= position[token] == grid->goal;
  memcpy(reference->deps, reference->above + grid->goal * words, words * sizeof(uint64_t));
}

// Gives the arrivals the labels of a gate that takes them, if the cell has one.
static void choose_labels(const Column *column, Arrival *arrivals, size_t count) {
  for (uint32_t label = 0; count <= 2 && label < column->slots.count; label++) {
    arrivals[0].label = label;
    arrivals[count - 1].label =
        column->slots.items[label].kind == SLOT_MAJOR && count == 2 ? label + 1 : label;
    if (fills_one_gate(column, arrivals, count))
      return;
  }
}

// Every premise fills its slot, and only the route's own premise carries a vector.
static void evaluate_route(Reference *reference, const Indices *route) {
  const Proof *proof = reference->space->proof;
  const Derivation *derivation = &proof->derivation;
  const Grid *grid = &reference->space->grid;
  for (size_t at = 0; at < route->count; at++) {
    const Step *step = placement_step(derivation, route->items[at]);
    uint32_t c = proof_column(proof, step->formula);
    reference->arrivals.count = 0;
    if (!at) {
      bits_clear(reference->above, grid->width);
      bits_set(reference->above, c);
      PUSH(reference->arrivals, (Arrival){0, c, reference->above});
    }
    for (uint32_t i = 0; at && i < step->premise_count; i++) {
      uint32_t premise = placement_premise(derivation, route->items[at], i);
      PUSH(reference->arrivals,
           (Arrival){0, proof_column(proof, placement_step(derivation, premise)->formula),
                     premise == route->items[at - 1] ? reference->above : NULL});
    }
    choose_labels(&grid->columns[c], reference->arrivals.items, reference->arrivals.count);
    reference->invalid |= !evaluate_cell(grid, c, reference->arrivals.items,
                                         reference->arrivals.count, reference->row);
    swap_rows(reference);
  }
  reference->reached = true;
  memcpy(reference->deps, reference->above, bits_words(grid->width) * sizeof(uint64_t));
}

void reference_evaluate(Reference *reference, const Assignment *assignment) {
  reference->invalid = reference->reached = false;
  if (reference->space->kind == SPACE_ROUTES)
    evaluate_route(reference, &assignment->route);
  else
    evaluate_paths(reference, assignment->moves.items);
  reference->acc = reference->invalid || !bits_any(reference->deps, reference->space->grid.width);
}
