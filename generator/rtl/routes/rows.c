#include "rtl/routes/rows.h"

#include <stdlib.h>

#include "base/bits.h"
#include "rtl/routes/cell.h"
#include "rtl/routes/select.h"
#include "rtl/verilog.h"

static uint32_t bus_width(const CellContext *context, uint32_t first, uint32_t end) {
  const Proof *proof = context->rows->space->proof;
  uint32_t width = context->width;
  for (uint32_t p = first; p < end; p++) {
    const Step *step = placement_step(&proof->derivation, p);
    uint32_t bit = context->rows->bit_of[proof_column(proof, step->formula)];
    if (!step->premise_count && bit >= width)
      width = bit + 1;
  }
  return width;
}

// The row's cells need not read every bit of it.
static void emit_bus_above(Text *text, const CellContext *context, uint32_t width_above) {
  text_format(text, "  wire [%u:0] above_%u = {", context->width - 1, context->row);
  if (context->width > width_above)
    text_format(text, "%u'd0, ", context->width - width_above);
  text_format(text, "bus_%u%s};\n  wire unused_%u = &above_%u;\n", context->row - 1,
              context->wire_suffix, context->row, context->row);
}

static void emit_arrivals(Text *text, const CellContext *context, uint32_t first, uint32_t end) {
  const Derivation *derivation = &context->rows->space->proof->derivation;
  for (uint32_t p = first; p < end; p++) {
    uint32_t count = placement_step(derivation, p)->premise_count;
    if (!count)
      continue;
    text_format(text, "  wire at_%u = ", p);
    List any = list_begin(text, " | ");
    for (uint32_t i = 0; i < count; i++)
      text_format(list_item(&any), "wire_%u%s",
                  context->rows->space->routes
                      .premise_use[derivation->placements.items[p].first_premise + i],
                  context->wire_suffix);
    text_add(text, ";\n");
  }
}

// The outputs of the cells that have bits of their own, each bit in its place on the bus.
static void emit_own_bits(Text *text, const CellContext *context, const RouteCells *cells) {
  Text *drivers = allocate(context->width, sizeof *drivers);
  for (size_t i = 0; i < cells->count; i++) {
    const Indices *bits = cells->items[i].bits;
    for (size_t k = 0; k < bits->count; k++) {
      Text *driver = &drivers[bits->items[k]];
      text_format(driver, "%sdeps_%u_%u[%zu]", driver->length ? " | " : "", context->row,
                  cells->items[i].column, k);
    }
  }
  text_add(text, "{");
  List parts = list_begin(text, ", ");
  for (uint32_t bit = context->width, zeros = 0; bit--;) {
    if (drivers[bit].length) {
      text_add(list_item(&parts), drivers[bit].bytes);
      text_free(&drivers[bit]);
    } else if (zeros++, !bit || drivers[bit - 1].length) {
      text_format(list_item(&parts), "%u'd0", zeros);
      zeros = 0;
    }
  }
  text_add(text, "}");
  free(drivers);
}

static void emit_outputs(Text *text, const CellContext *context, const RouteCells *cells) {
  uint32_t row = context->row;
  text_format(text, "\n  wire [%u:0] bus_%u = ", context->width - 1, row);
  List vectors = list_begin(text, " | ");
  for (size_t i = 0; i < cells->count; i++)
    if (!cells->items[i].bits->count)
      text_format(list_item(&vectors), "deps_%u_%u", row, cells->items[i].column);
  if (vectors.count < cells->count)
    emit_own_bits(list_item(&vectors), context, cells);
  text_format(text, ";\n  wire fault_%u = ", row);
  List faults = list_begin(text, " | ");
  if (row)
    text_format(list_item(&faults), "fault_%u%s", row - 1, context->wire_suffix);
  for (size_t i = 0; i < cells->count; i++)
    text_format(list_item(&faults), "invalid_%u_%u", row, cells->items[i].column);
  text_add(text, ";\n");
}

static void emit_registers(Text *text, const CellContext *context, uint32_t first, uint32_t end) {
  const uint32_t *first_use = context->rows->space->routes.first_use;
  uint32_t row = context->row;
  text_format(text, "\n  reg [%u:0] bus_%u_q;\n  reg ", context->width - 1, row);
  List names = list_begin(text, ", ");
  text_format(list_item(&names), "fault_%u_q", row);
  for (uint32_t use = first_use[first]; use < first_use[end]; use++)
    text_format(list_item(&names), "wire_%u_q", use);
  text_format(
      text,
      ";\n  always @(posedge clk) begin\n    bus_%u_q <= bus_%u;\n    fault_%u_q <= fault_%u;\n",
      row, row, row, row);
  for (uint32_t use = first_use[first]; use < first_use[end]; use++)
    text_format(text, "    wire_%u_q <= wire_%u;\n", use, use);
  text_add(text, "  end\n");
}

static void emit_guide(Text *text, const RouteRows *rows) {
  text_add(
      text,
      "  // A cell's comment has its formula, and a line for each premise of each occurrence P:\n"
      "  // the gate that it is wired to (->I, ->E or R), and the wire that it comes by.\n"
      "  // at_P      the route passes occurrence P\n"
      "  // wire_W    the route takes wire W to the next row\n"
      "  // number_R  what is left of the route's number in row R\n"
      "  // bus_R     the dependency vector that leaves row R\n"
      "  // fault_R   a cell of row R, or one above, has raised invalid\n"
      "  // The bits of the bus:\n");
  for (size_t bit = 0; bit < rows->bit_columns.count; bit++) {
    uint32_t column = rows->bit_columns.items[bit];
    text_format(text, "  //   %zu is column %u, ", bit, column);
    verilog_formula(text, rows->space->proof, rows->space->proof->columns.items[column]);
    text_add(text, "\n");
  }
}

SelectorModules route_rows_emit(Text *text, const RouteRows *rows) {
  const Derivation *derivation = &rows->space->proof->derivation;
  uint32_t height = derivation->height;
  CellContext context = {.rows = rows, .wire_suffix = ""};
  context.quoted = allocate(rows->space->grid.width, sizeof *context.quoted);
  emit_guide(text, rows);
  Selection selection = selection_begin(&rows->space->routes);
  SelectorModules used = {0};
  selection_emit_input(text, &selection);
  for (uint32_t row = 0; row <= height; row++) {
    uint32_t first = derivation->level_start.items[height - row],
             end = derivation->level_start.items[height - row + 1];
    uint32_t above = context.width;
    bool registered = bits_test(rows->registered, row);
    context.row = row;
    context.width = bus_width(&context, first, end);
    text_format(text, "\n  // ======== Row %u: level %u ========\n", row, height - row);
    if (row)
      emit_bus_above(text, &context, above);
    emit_arrivals(text, &context, first, end);
    selection_emit_row(text, &selection, row, registered, &used);
    RouteCells cells = route_cells_wire(rows, row);
    for (size_t i = 0; i < cells.count; i++)
      route_cell_emit(text, &context, &cells.items[i]);
    emit_outputs(text, &context, &cells);
    route_cells_free(&cells);
    if (registered)
      emit_registers(text, &context, first, end);
    context.wire_suffix = registered ? "_q" : "";
  }
  text_format(text,
              "\n  // A number that leads no route to the root is invalid too.\n"
              "  wire ill_formed = fault_%u | ~at_0;\n  wire [%u:0] goal = bus_%u;\n",
              height, context.width - 1, height);
  for (uint32_t c = 0; c < rows->space->grid.width; c++)
    text_free(&context.quoted[c]);
  free(context.quoted);
  return used;
}
