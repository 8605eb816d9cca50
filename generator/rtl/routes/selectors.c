#include "rtl/routes/selectors.h"

#include <stdlib.h>

#include "rtl/verilog.h"

typedef struct {
  Text *text;
  uint32_t row;
  unsigned next_bits;
  List next;
} Row;

static void emit_wire(const Row *row, uint32_t use) {
  if (use == NONE)
    text_format(row->text, "waits_%u", row->row);
  else
    text_format(row->text, "wire_%u", use);
}

static void emit_wires(const Row *row, const Selector *selector) {
  List list = list_begin(row->text, ", ");
  for (size_t i = selector->wires.count; i--;) {
    list_item(&list);
    emit_wire(row, selector->wires.items[i]);
  }
}

// The linter excuses a name that starts with "unused".
static const char *next_prefix(const Row *row) {
  return row->next_bits ? "next" : "unused";
}

static unsigned next_width(const Row *row) {
  return row->next_bits ? row->next_bits : 1;
}

static void emit_alone(Row *row, const Selector *selector) {
  Text *text = row->text;
  text_add(text, "  wire ");
  emit_wires(row, selector);
  text_format(text,
              ";\n  wire [%u:0] %s_%s;\n"
              "  dlds_route_selector #(.WIDTH(%u), .NEXT_WIDTH(%u), .WIRES(%zu), .CLOSED(%d),\n"
              "      .BOUNDS({",
              next_width(row) - 1, next_prefix(row), selector->name, selector->width,
              next_width(row), selector->wires.count, selector->closed);
  List bounds = list_begin(text, ", ");
  for (size_t i = selector->bounds.count; i--;)
    verilog_constant(list_item(&bounds), selector->width + 1, selector->bounds.items[i]);
  text_format(text,
              "})) %s (\n      .active(%s), .rest(number_%u[%u:0]), .next_rest(%s_%s),\n"
              "      .chosen({",
              selector->name, selector->active, selector->input, selector->width - 1,
              next_prefix(row), selector->name);
  emit_wires(row, selector);
  text_add(text, "}));\n");
  text_format(list_item(&row->next), "next_%s", selector->name);
}

// `among_others` masks the result, to be ORed with theirs.
static void emit_shared(Row *row, const Selector *const *forks, size_t count, bool among_others) {
  Text *text = row->text;
  unsigned width = 0;
  text_format(text, "  wire [%zu:0] forking_%u = {", count - 1, row->row);
  List list = list_begin(text, ", ");
  for (size_t i = count; i--;) {
    text_add(list_item(&list), forks[i]->active);
    width = forks[i]->width > width ? forks[i]->width : width;
  }
  text_format(text,
              "};\n  wire upper_%u;\n  wire [%u:0] %s_forks_%u;\n"
              "  dlds_route_forks #(.WIDTH(%u), .NEXT_WIDTH(%u), .FORKS(%zu),\n      .BOUNDS({",
              row->row, next_width(row) - 1, next_prefix(row), row->row, width, next_width(row),
              count);
  list = list_begin(text, ", ");
  for (size_t i = count; i--;)
    verilog_constant(list_item(&list), width, forks[i]->bounds.items[forks[i]->wires.count - 1]);
  text_format(text,
              "})) forks_%u (\n"
              "      .active(forking_%u), .rest(number_%u[%u:0]),\n"
              "      .upper(upper_%u), .next_rest(%s_forks_%u));\n",
              row->row, row->row, row->row, width - 1, row->row, next_prefix(row), row->row);
  for (size_t i = 0; i < count; i++)
    for (size_t w = 0; w < forks[i]->wires.count; w++) {
      text_add(text, "  wire ");
      emit_wire(row, forks[i]->wires.items[w]);
      text_format(text, " = %s", forks[i]->active);
      if (forks[i]->wires.count > 1)
        text_format(text, " & %supper_%u", w ? "" : "~", row->row);
      text_add(text, ";\n");
    }
  Text *next = list_item(&row->next);
  if (among_others)
    text_format(next, "{%u{|forking_%u}} & ", row->next_bits, row->row);
  text_format(next, "next_forks_%u", row->row);
}

void selectors_emit(Text *text, const Selectors *selectors, uint32_t row_number, unsigned next_bits,
                    Text *next, SelectorModules *used) {
  Row row = {text, row_number, next_bits, list_begin(next, " | ")};
  ARRAY(const Selector *) shared = {0};
  for (size_t i = 0; i < selectors->count; i++)
    if (selectors->items[i].shared)
      PUSH(shared, &selectors->items[i]);
  used->forks |= shared.count > 0;
  used->selector |= shared.count < selectors->count;
  if (shared.count)
    emit_shared(&row, shared.items, shared.count, shared.count < selectors->count);
  for (size_t i = 0; i < selectors->count; i++)
    if (!selectors->items[i].shared)
      emit_alone(&row, &selectors->items[i]);
  free(shared.items);
}
