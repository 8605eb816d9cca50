#include "rtl/uniform/grid.h"

#include <stdlib.h>

#include "rtl/uniform/rows.h"

static void print_hints(Text *text, const Grid *grid) {
  text_format(text, "\n  wire [%u:1] conserving;\n  assign conserved = &conserving;\n",
              grid->height);
  for (uint32_t row = 1; row <= grid->height; row++) {
    text_format(text,
                "  dlds_conservation #(.N(N), .T(T), .W(W), .SLOTS(SLOTS), .SLOT(SLOT), .TOP(%d)) "
                "r%u_hint (\n      ",
                row == 1, row);
    if (row == 1)
      text_add(text, ".above({SLOTS{1'b0}})");
    else
      text_format(text, ".above(r%u_filled)", row - 1);
    text_format(text, ", .filled(r%u_filled), .holds(conserving[%u]));\n", row, row);
  }
}

static void print_cells(const Rows *rows) {
  const Grid *grid = rows->grid;
  uint32_t r = rows->row;
  Name *above = allocate(grid->width, sizeof *above);
  for (uint32_t c = 0; c < grid->width; c++)
    above[c] = name_of("r%u_c%u", r - 1, c);
  text_format(rows->text, "  wire [N-1:0] r%u_wrong;\n", r);
  for (uint32_t c = 0; c < grid->width; c++) {
    size_t slot = grid->first_slot[c];
    Name filled = name_of("r%u_filled[%zu:%zu]", r, slot + grid->columns[c].slots.count - 1, slot);
    Name instance = name_of("r%u_cell%u", r, c), invalid = name_of("r%u_wrong[%u]", r, c);
    Name deps = name_of("r%u_c%u", r, c);
    rows_print_cell(rows, c,
                    &(CellWires){instance.text, filled.text, invalid.text, deps.text, above});
    if (r == grid->height && c == grid->goal)
      text_format(rows->text, "  wire r%u_reached = |%s;\n", r, filled.text);
  }
  text_format(rows->text, "  wire r%u_invalid = r%u_invalid | r%u_stray | (|r%u_wrong);\n", r,
              r - 1, r, r);
  free(above);
}

static void print_goal(const Rows *rows) {
  const Grid *grid = rows->grid;
  text_format(rows->text,
              "\n  // ---- The goal cell\n  wire [N-1:0] goal = r%u_c%u;\n"
              "  assign invalid = r%u_invalid;\n  assign reached = r%u_reached;\n"
              "  wire unused = &{r%u_moves",
              grid->height, grid->goal, grid->height, grid->height, grid->height);
  for (uint32_t c = 0; c < grid->width; c++)
    text_format(rows->text, ",%sr%u_c%u", c % 8 == 7 ? "\n      " : " ", grid->height, c);
  text_add(rows->text, "};\n");
}

static void print_rows(Text *text, const Space *space) {
  Rows rows;
  rows_begin(&rows, text, space);
  text_add(text, "  wire r0_invalid = 1'b0;\n");
  while (rows_next(&rows)) {
    for (uint32_t token = 0; token < space->grid.width; token++)
      rows_print_selector(&rows, token, false);
    rows_print_slots(&rows, false);
    print_cells(&rows);
  }
  print_goal(&rows);
  rows_free(&rows);
}

bool uniform_emit_grid(const Space *space, bool hints, Project *project, Error *error) {
  const Grid *grid = &space->grid;
  if (!uniform_check_size(grid, error))
    return false;
  Blanks blanks = {0};
  uniform_fill_sizes(&blanks, space, grid->width);
  blank_number(&blanks, "H", grid->height);
  blank_number(&blanks, "MOVE_BITS", uniform_move_bits(grid));
  print_rows(blank(&blanks, "ROWS"), space);
  text_add(blank(&blanks, "HINT_PORT"), hints ? ",\n    output wire conserved" : "");
  Text *conservation = blank(&blanks, "HINTS");
  if (hints)
    print_hints(conservation, grid);
  template_write(project, "rtl/dlds_grid.v", "dlds_grid", &blanks);
  uniform_add_row_templates(project);
  if (hints)
    project_add_template(project, "dlds_conservation");
  return true;
}
