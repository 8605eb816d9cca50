#include "grid/grid.h"

#include <stdlib.h>

#include "base/bits.h"

static void add_slots(Grid *grid, const Proof *proof) {
  const Formulas *formulas = &proof->formulas;
  for (uint32_t c = 0; c < grid->width; c++) {
    Formula formula = proof->columns.items[c];
    PUSH(grid->columns[c].slots, (Slot){SLOT_REPEAT, c});
    if (!formula_is_atom(formulas, formula))
      PUSH(grid->columns[c].slots,
           (Slot){SLOT_INTRO, proof_column(proof, formula_consequent(formulas, formula))});
    grid->columns[c].discharges = proof_column(proof, formula_antecedent(formulas, formula));
  }
  for (uint32_t major = 0; major < grid->width; major++) {
    uint32_t c = proof_column(proof, formula_consequent(formulas, proof->columns.items[major]));
    if (c == NONE)
      continue;
    PUSH(grid->columns[c].slots, (Slot){SLOT_MAJOR, major});
    PUSH(grid->columns[c].slots, (Slot){SLOT_MINOR, grid->columns[major].discharges});
  }
}

void grid_build(Grid *grid, const Proof *proof) {
  *grid = (Grid){.width = proof_width(proof),
                 .height = proof->derivation.height,
                 .goal = proof_column(proof, proof_conclusion(proof)),
                 .columns = allocate(proof_width(proof), sizeof *grid->columns),
                 .first_slot = allocate(proof_width(proof) + 1ul, sizeof *grid->first_slot)};
  add_slots(grid, proof);
  for (uint32_t c = 0; c < grid->width; c++) {
    const Column *column = &grid->columns[c];
    grid->first_slot[c + 1] = grid->first_slot[c] + (uint32_t)column->slots.count;
    if (column->slots.count > grid->labels)
      grid->labels = (uint32_t)column->slots.count;
    for (uint32_t label = 0; label < column->slots.count; label++)
      if (column->slots.items[label].source != NONE)
        PUSH(grid->columns[column->slots.items[label].source].wires, (Move){c + 1, label});
  }
}

void grid_free(Grid *grid) {
  for (uint32_t c = 0; c < grid->width; c++) {
    free(grid->columns[c].slots.items);
    free(grid->columns[c].wires.items);
  }
  free(grid->columns);
  free(grid->first_slot);
  *grid = (Grid){0};
}

uint32_t *grid_distances(const Grid *grid) {
  uint32_t *distance = allocate_indices(grid->width);
  Indices queue = {0};
  distance[grid->goal] = 0;
  PUSH(queue, grid->goal);
  for (size_t next = 0; next < queue.count; next++) {
    uint32_t c = queue.items[next];
    for (size_t label = 0; label < grid->columns[c].slots.count; label++) {
      uint32_t source = grid->columns[c].slots.items[label].source;
      if (source == NONE || distance[source] != NONE)
        continue;
      distance[source] = distance[c] + 1;
      PUSH(queue, source);
    }
  }
  free(queue.items);
  return distance;
}

const char *slot_name(SlotKind kind) {
  static const char *const names[] = {"R", "⊃I", "⊃E major", "⊃E minor"};
  return names[kind];
}

unsigned grid_target_bits(const Grid *grid) {
  return bits_needed(grid->width);
}

unsigned grid_label_bits(const Grid *grid) {
  return bits_needed(grid->labels - 1);
}

void paths_pack(mpz_t bits, const Grid *grid, const Move *paths) {
  unsigned target_bits = grid_target_bits(grid), move_bits = target_bits + grid_label_bits(grid);
  mpz_set_ui(bits, 0);
  for (size_t i = grid_moves(grid); i--;) {
    uint64_t move = (uint64_t)paths[i].label << target_bits | paths[i].target;
    for (unsigned bit = 0; bit < move_bits; bit++)
      if (move >> bit & 1)
        mpz_setbit(bits, i * move_bits + bit);
  }
}

void paths_print(Text *text, const Grid *grid, const Move *paths) {
  for (size_t i = 0; i < grid_moves(grid); i++)
    text_format(text, "%s%u:%u",
                !i                 ? ""
                : i % grid->height ? ","
                                   : "; ",
                paths[i].target, paths[i].label);
}
