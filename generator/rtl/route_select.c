#include "rtl/route_select.h"

#include <stdlib.h>

#include "base/bits.h"
#include "rtl/verilog.h"

// A rest of this many bits or fewer is decoded by itself. Wider ones take the row's whole rest, so
// that selectors with equal bounds share a subtractor.
enum { NARROW_BITS = 4 };

// One dlds_route_selector, as it is put together.
typedef struct {
  unsigned width;
  mpz_t bound;
  ARRAY(char *) bounds, wires;
} Selector;

// The selectors of one row.
typedef struct {
  Text *text;
  const Routes *routes;
  uint32_t row;
  unsigned next_bits;
  Indices results; // each selector's placement; NONE for that of the waiting routes
} RowSelectors;

static unsigned bits_to_choose(const mpz_t count) {
  return mpz_cmp_ui(count, 1) > 0 ? bits_needed_below(count) : 0;
}

static unsigned at_least_one(unsigned bits) {
  return bits ? bits : 1;
}

static unsigned bits_waiting(const Routes *routes, size_t start) {
  mpz_t left;
  mpz_init(left);
  mpz_sub(left, routes_total(routes), routes->first_route[start]);
  unsigned bits = mpz_sgn(left) ? bits_needed_below(left) : 0;
  mpz_clear(left);
  return bits;
}

static void add_bound(Selector *selector) {
  Text constant = {0};
  verilog_constant(&constant, selector->width + 1, selector->bound);
  PUSH(selector->bounds, constant.bytes);
}

static void add_wire(Selector *selector, char *name, const mpz_t count) {
  add_bound(selector);
  mpz_add(selector->bound, selector->bound, count);
  PUSH(selector->wires, name);
}

static void add_uses(Selector *selector, const Routes *routes, uint32_t placement) {
  for (uint32_t use = routes->first_use[placement]; use < routes->first_use[placement + 1]; use++)
    add_wire(selector, format_string("wire_%u", use), routes->below[routes->uses[use]]);
}

static void emit_reversed(Text *text, char **items, size_t count) {
  List list = list_begin(text, ", ");
  while (count--)
    text_add(list_item(&list), items[count]);
}

// Emits the selector `name`, with the output next_`name`, and frees it.
static void emit_selector(RowSelectors *row, Selector *selector, const char *name,
                          const char *inputs, bool closed) {
  Text *text = row->text;
  unsigned next_bits = at_least_one(row->next_bits);
  const char *next = row->next_bits ? "next" : "unused";
  add_bound(selector);
  text_add(text, "  wire ");
  emit_reversed(text, selector->wires.items, selector->wires.count);
  text_format(text, ";\n  wire [%u:0] %s_%s;\n", next_bits - 1, next, name);
  text_format(text,
              "  dlds_route_selector #(.WIDTH(%u), .NEXT_WIDTH(%u), .WIRES(%zu), .CLOSED(%d),\n    "
              "  .BOUNDS({",
              selector->width, next_bits, selector->wires.count, closed);
  emit_reversed(text, selector->bounds.items, selector->bounds.count);
  text_format(text, "})) %s (\n      %s, .next_rest(%s_%s),\n      .chosen({", name, inputs, next,
              name);
  emit_reversed(text, selector->wires.items, selector->wires.count);
  text_add(text, "}));\n");
  for (size_t i = 0; i < selector->bounds.count; i++)
    free(selector->bounds.items[i]);
  for (size_t i = 0; i < selector->wires.count; i++)
    free(selector->wires.items[i]);
  free(selector->bounds.items);
  free(selector->wires.items);
  mpz_clear(selector->bound);
}

static void emit_fork(RowSelectors *row, const Selection *selection, uint32_t placement) {
  unsigned bits = bits_to_choose(row->routes->below[placement]);
  if (!bits) {
    text_format(row->text, "  wire wire_%u = at_%u;\n", row->routes->first_use[placement],
                placement);
    return;
  }
  Selector selector = {.width = bits <= NARROW_BITS ? bits : selection->rest_bits};
  mpz_init(selector.bound);
  add_uses(&selector, row->routes, placement);
  char *name = format_string("fork_%u", placement);
  char *inputs = format_string(".active(at_%u), .rest(rest_%u[%u:0])", placement, row->row,
                               selector.width - 1);
  emit_selector(row, &selector, name, inputs, false);
  PUSH(row->results, placement);
  free(name);
  free(inputs);
}

// The waiting routes that start in this row and, at the end of a stage, those that wait on.
static void emit_entry(RowSelectors *row, const Selection *selection, size_t end, bool hands_on) {
  const Routes *routes = row->routes;
  Selector selector = {.width = selection->number_bits};
  mpz_init(selector.bound);
  mpz_sub(selector.bound, routes->first_route[selection->next_start],
          routes->first_route[selection->stage_start]);
  bool closed = mpz_sgn(selector.bound) || (!hands_on && end < routes->starts.count);
  for (size_t start = selection->next_start; start < end; start++)
    add_uses(&selector, routes, routes->starts.items[start]);
  if (hands_on) {
    mpz_t left;
    mpz_init(left);
    mpz_sub(left, routes_total(routes), routes->first_route[end]);
    add_wire(&selector, format_string("waits_%u", row->row), left);
    mpz_clear(left);
  }
  char *name = format_string("entry_%u", row->row);
  char *inputs =
      format_string(".active(waiting_%u), .rest(number_%u)", selection->stage, selection->stage);
  emit_selector(row, &selector, name, inputs, closed);
  PUSH(row->results, NONE);
  free(name);
  free(inputs);
  for (size_t start = selection->next_start; start < end; start++) {
    uint32_t placement = routes->starts.items[start];
    text_format(row->text, "  wire at_%u = ", placement);
    List any = list_begin(row->text, " | ");
    for (uint32_t use = routes->first_use[placement]; use < routes->first_use[placement + 1]; use++)
      text_format(list_item(&any), "wire_%u", use);
    text_add(row->text, ";\n");
  }
}

static unsigned bits_travelling(const Routes *routes, uint32_t level) {
  const Derivation *derivation = routes->derivation;
  unsigned most = 0;
  for (uint32_t p = derivation->level_start.items[level];
       p < derivation->level_start.items[level + 1]; p++)
    if (placement_step(derivation, p)->premise_count && bits_to_choose(routes->below[p]) > most)
      most = bits_to_choose(routes->below[p]);
  return most;
}

static void emit_merge(const RowSelectors *row, bool registered) {
  text_format(row->text, registered ? "  reg [%u:0] carried_%u;\n" : "  wire [%u:0] carried_%u = ",
              row->next_bits - 1, row->row);
  if (registered)
    text_format(row->text, "  always @(posedge clk) carried_%u <= ", row->row);
  List any = list_begin(row->text, " | ");
  for (size_t i = 0; i < row->results.count; i++)
    if (row->results.items[i] == NONE)
      text_format(list_item(&any), "next_entry_%u", row->row);
    else
      text_format(list_item(&any), "next_fork_%u", row->results.items[i]);
  text_add(row->text, ";\n");
}

Selection selection_begin(Text *text, const Routes *routes) {
  Selection selection = {.routes = routes, .number_bits = bits_waiting(routes, 0)};
  text_format(text, "  wire waiting_0 = in_range;\n  wire [%u:0] number_0 = route;\n",
              selection.number_bits - 1);
  return selection;
}

void selection_emit_row(Text *text, Selection *selection, uint32_t row, bool registered) {
  const Routes *routes = selection->routes;
  const Derivation *derivation = routes->derivation;
  uint32_t level = derivation->height - row, end_of_row = derivation->level_start.items[level + 1];
  if (!level) {
    text_add(text, row ? "" : "  wire at_0 = waiting_0;\n  wire unused_number = number_0[0];\n");
    return;
  }
  size_t end = selection->next_start;
  while (end < routes->starts.count &&
         placement_level(derivation, routes->starts.items[end]) == level)
    end++;
  unsigned number_bits = registered ? bits_waiting(routes, end) : 0;
  unsigned rest_bits = bits_travelling(routes, level - 1);
  RowSelectors selectors = {
      text, routes, row, number_bits > rest_bits ? number_bits : rest_bits, {0}};
  if (end > selection->next_start || number_bits)
    emit_entry(&selectors, selection, end, number_bits);
  for (uint32_t p = derivation->level_start.items[level]; p < end_of_row; p++)
    if (placement_step(derivation, p)->premise_count)
      emit_fork(&selectors, selection, p);
  if (selectors.next_bits)
    emit_merge(&selectors, registered);
  if (rest_bits)
    text_format(text, "  wire [%u:0] rest_%u = carried_%u[%u:0];\n", rest_bits - 1, row + 1, row,
                rest_bits - 1);
  if (number_bits) {
    text_format(text, "  wire [%u:0] number_%u = carried_%u[%u:0];\n", number_bits - 1, row + 1,
                row, number_bits - 1);
    text_format(text, "  reg waiting_%u;\n  always @(posedge clk) waiting_%u <= waits_%u;\n",
                row + 1, row + 1, row);
    selection->stage = row + 1;
    selection->stage_start = end;
    selection->number_bits = number_bits;
  }
  selection->next_start = end;
  selection->rest_bits = rest_bits;
  free(selectors.results.items);
}
