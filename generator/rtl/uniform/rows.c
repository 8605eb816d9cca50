// Where a token is follows from its moves alone, so the selectors and slots of all rows work side
// by side. Only the vectors pass from row to row.
//
// Two things are pruned. A selector decodes only the wires that its token can reach. And since the
// outputs mean nothing once `invalid` is set, a row may take the rows above to be well-formed.
#include "rtl/uniform/rows.h"

#include <stdlib.h>

#include "base/bits.h"
#include "rtl/verilog.h"

void uniform_print_move(Text *text, const Grid *grid, Move move) {
  text_format(text, "%u'd%u, %u'd%u", grid_label_bits(grid), move.label, grid_target_bits(grid),
              move.target);
}

void uniform_print_set(Text *text, size_t size, const uint64_t *set) {
  text_format(text, "%zu'b", size);
  while (size--)
    text_add(text, bits_test(set, size) ? "1" : "0");
}

static void print_formula(const Rows *rows, uint32_t column) {
  verilog_formula(rows->text, rows->space->proof, rows->space->proof->columns.items[column]);
  text_add(rows->text, "\n");
}

static void print_slot_table(const Rows *rows) {
  static const char *const kinds[] = {"R", "I", "E-major", "E-minor"};
  const Grid *grid = rows->grid;
  size_t index = grid_slots(grid);
  text_format(
      rows->text,
      "\n  // The slots of a row, last first, as {source, label, target}. Sources and targets are\n"
      "  // columns plus 1; a slot with source 0 has no wire.\n"
      "  localparam SLOTS = %zu;\n  localparam [SLOTS*(2*T+W)-1:0] SLOT = {\n",
      index);
  for (uint32_t c = grid->width; c--;)
    for (uint32_t label = (uint32_t)grid->columns[c].slots.count; label--;) {
      Slot slot = grid->columns[c].slots.items[label];
      text_format(rows->text, "    {%u'd%u, ", grid_target_bits(grid),
                  slot.source == NONE ? 0 : slot.source + 1);
      uniform_print_move(rows->text, grid, (Move){c + 1, label});
      index--;
      text_format(rows->text, "}%s  // slot %zu: %s of column %u\n", index ? "," : " ", index,
                  kinds[slot.kind], c);
    }
  text_add(rows->text, "  };\n");
}

static void print_top_row(const Rows *rows) {
  text_add(rows->text, "\n  // ---- Row 0: each column starts a token, with its one-hot vector\n"
                       "  wire [N-1:0] r0_moves = {N{1'b1}};\n");
  uint64_t *vector = bits_new(rows->grid->width);
  for (uint32_t c = 0; c < rows->grid->width; c++) {
    bits_set(vector, c);
    text_format(rows->text, "  localparam [N-1:0] r0_c%u = ", c);
    uniform_print_set(rows->text, rows->grid->width, vector);
    text_add(rows->text, ";  // ");
    print_formula(rows, c);
    bits_unset(vector, c);
  }
  free(vector);
}

void rows_begin(Rows *rows, Text *text, const Space *space) {
  const Grid *grid = &space->grid;
  *rows = (Rows){text, space, grid, allocate(grid->width, sizeof *rows->reach), 0};
  for (uint32_t token = 0; token < grid->width; token++)
    bits_set(rows->reach[token] = bits_new(grid->width), token);
  print_slot_table(rows);
  print_top_row(rows);
}

bool rows_next(Rows *rows) {
  const Grid *grid = rows->grid;
  if (rows->row == grid->height)
    return false;
  for (uint32_t token = 0; rows->row && token < grid->width; token++)
    uniform_spread(grid, rows->reach[token], NONE);
  uint32_t r = ++rows->row;
  text_format(
      rows->text,
      "\n  // ---- Row %u: step %u of each token, the slots, and the cells\n"
      "  wire [N-1:0] r%u_moves;\n  wire [N*N-1:0] r%u_leaves;\n  wire [N*SLOTS-1:0] r%u_takes;\n",
      r, r - 1, r, r, r);
  return true;
}

void rows_free(Rows *rows) {
  for (uint32_t token = 0; token < rows->grid->width; token++)
    free(rows->reach[token]);
  free(rows->reach);
}

void rows_begin_selector(const Rows *rows, uint32_t token, const char *mode) {
  const Grid *grid = rows->grid;
  Text *text = rows->text;
  uint32_t row = rows->row;
  size_t at = ((size_t)token * grid->height + row - 1) * uniform_move_bits(grid);
  text_add(text, "  dlds_selector #(.N(N), .T(T), .W(W), .SLOTS(SLOTS), .SLOT(SLOT), .REACH(");
  uniform_print_set(text, grid->width, rows->reach[token]);
  text_format(text, ")%s) r%u_token%u (\n      .alive(r%u_moves[%u]), ", mode, row, token, row - 1,
              token);
  if (row == 1)
    text_format(text, ".column(%u'd%u)", grid_target_bits(grid), token + 1);
  else
    text_format(text, ".column(paths[%zu+:T])", at - uniform_move_bits(grid));
  text_format(text, ", .move(paths[%zu+:T+W]), .moves(r%u_moves[%u]),\n      ", at, row, token);
}

void rows_print_selector(const Rows *rows, uint32_t token, bool wired) {
  rows_begin_selector(rows, token, wired ? ", .WIRED(1)" : "");
  text_format(rows->text, ".leaves(r%u_leaves[%u*N+:N]), .takes(r%u_takes[%u*SLOTS+:SLOTS]));\n",
              rows->row, token, rows->row, token);
}

static bool can_hold_two_tokens(const Column *column) {
  for (size_t label = 0; label < column->slots.count; label++)
    if (column->slots.items[label].kind == SLOT_MINOR && column->slots.items[label].source != NONE)
      return true;
  return false;
}

static void print_shared_columns(const Rows *rows) {
  const Grid *grid = rows->grid;
  uint64_t *shared = bits_new(grid->width);
  for (uint32_t c = 0; rows->row > 1 && c < grid->width; c++)
    if (can_hold_two_tokens(&grid->columns[c]))
      bits_set(shared, c);
  uniform_print_set(rows->text, grid->width, shared);
  free(shared);
}

void rows_print_slots(const Rows *rows, bool staged) {
  Text *text = rows->text;
  uint32_t r = rows->row;
  text_format(text, "  wire [SLOTS-1:0] r%u_filled;\n  wire r%u_stray;\n", r, r);
  if (staged)
    text_format(text,
                "  reg [N*N-1:0] r%u_left;\n  reg [N*SLOTS-1:0] r%u_taken;\n"
                "  always @(posedge clk) {r%u_left, r%u_taken} <= {r%u_leaves, r%u_takes};\n",
                r, r, r, r, r, r);
  text_add(text, "  dlds_slots #(.N(N), .T(T), .W(W), .SLOTS(SLOTS), .SLOT(SLOT), .SHARED(");
  print_shared_columns(rows);
  text_format(text, ")%s) r%u_slots (\n      .clk(%s), .leaves(r%u_%s), .takes(r%u_%s), ",
              staged ? ", .STAGED(1)" : "", r, staged ? "clk" : "1'b0", r,
              staged ? "left" : "leaves", r, staged ? "taken" : "takes");
  text_format(text, ".filled(r%u_filled), .stray(r%u_stray));\n", r, r);
}

static void add_premise(const Rows *rows, const char *before, Formula formula) {
  text_add(rows->text, before);
  verilog_formula(rows->text, rows->space->proof, formula);
}

// Names each gate's rule and premises.
static void describe_cell(const Rows *rows, uint32_t c) {
  const Proof *proof = rows->space->proof;
  const Formulas *formulas = &proof->formulas;
  const Column *column = &rows->grid->columns[c];
  Formula own = proof->columns.items[c];
  text_format(rows->text, "  // Row %u, column %u: ", rows->row, c);
  print_formula(rows, c);
  for (size_t label = 0; label < column->slots.count; label++) {
    Slot slot = column->slots.items[label];
    if (slot.kind == SLOT_REPEAT) {
      add_premise(rows, "  //   label 0: R from ", own);
    } else if (slot.kind == SLOT_INTRO) {
      add_premise(rows, "  //   label 1: ->I from ", formula_consequent(formulas, own));
      add_premise(rows, ", discharging ", formula_antecedent(formulas, own));
    } else {
      Formula major = proof->columns.items[slot.source];
      text_format(rows->text, "  //   labels %zu and %zu: ", label, label + 1);
      add_premise(rows, "->E from major ", major);
      add_premise(rows, " and minor ", formula_antecedent(formulas, major));
      slot = column->slots.items[++label];
    }
    text_add(rows->text, slot.source == NONE ? "; never active: a premise has no column\n" : "\n");
  }
}

void rows_print_cell(const Rows *rows, uint32_t c, const CellWires *wires) {
  const Column *column = &rows->grid->columns[c];
  Text *text = rows->text;
  size_t slots = column->slots.count;
  bool intro = slots > 1 && column->slots.items[1].kind == SLOT_INTRO;
  describe_cell(rows, c);
  text_format(text, "  wire %s%s;\n  dlds_node #(.N(%s), .INTRO(%d), .ELIMS(%zu)",
              wires->above ? "[N-1:0] " : "", wires->deps, wires->above ? "N" : "1", intro,
              (slots - 1) / 2);
  if (wires->above && column->discharges != NONE)
    text_format(text, ", .DISCHARGE(r0_c%u)", column->discharges);
  text_format(text, ") %s (\n      .filled(%s), .stray(1'b0), .premises(", wires->instance,
              wires->filled);
  if (wires->above)
    uniform_print_premises(text, column, wires->above);
  else
    text_format(text, "%zu'd0", slots);
  text_format(text, "),\n      .deps(%s), .invalid(%s));\n", wires->deps, wires->invalid);
}

void uniform_print_premises(Text *text, const Column *column, const Name *above) {
  text_add(text, "{");
  for (size_t label = column->slots.count; label--;) {
    uint32_t source = column->slots.items[label].source;
    text_format(text, "%s%s", source == NONE ? "{N{1'b0}}" : above[source].text,
                label ? ", " : "}");
  }
}

void uniform_fill_sizes(Blanks *blanks, const Space *space, size_t deps) {
  const Grid *grid = &space->grid;
  legend_print(blank(blanks, "LEGEND"), "//", space);
  blank_number(blanks, "N", grid->width);
  blank_number(blanks, "T", grid_target_bits(grid));
  blank_number(blanks, "W", grid_label_bits(grid));
  blank_number(blanks, "PATHS_TOP", grid->width * uniform_path_bits(grid) - 1);
  blank_number(blanks, "DEPS_TOP", deps - 1);
}

void uniform_add_row_templates(Project *project) {
  project_add_template(project, "dlds_selector");
  project_add_template(project, "dlds_slots");
  verilog_add_cell(project);
}
