#include "rtl/routes/select.h"

#include "rtl/verilog.h"

static void emit_hypotheses(Text *text, const Selection *selection, size_t first) {
  const Routes *routes = selection->routes;
  for (size_t start = first; start < selection->next_start; start++) {
    uint32_t placement = routes->starts.items[start];
    text_format(text, "  wire at_%u = ", placement);
    List any = list_begin(text, " | ");
    for (uint32_t use = routes->first_use[placement]; use < routes->first_use[placement + 1]; use++)
      text_format(list_item(&any), "wire_%u", use);
    text_add(text, ";\n");
  }
}

static void emit_number(Text *text, uint32_t row, unsigned bits, const Text *value,
                        bool registered) {
  if (registered)
    text_format(text, "  reg [%u:0] number_%u;\n  always @(posedge clk) number_%u <= %s;\n",
                bits - 1, row, row, value->bytes);
  else
    text_format(text, "  wire [%u:0] number_%u = %s;\n", bits - 1, row, value->bytes);
}

void selection_emit_input(Text *text, const Selection *selection) {
  text_format(text, "  wire waiting_0 = in_range;\n  wire [%u:0] number_0 = route;\n",
              selection->number_bits - 1);
}

void selection_emit_row(Text *text, Selection *selection, uint32_t row, bool registered,
                        SelectorModules *used) {
  const Routes *routes = selection->routes;
  const Derivation *derivation = routes->derivation;
  uint32_t level = derivation->height - row;
  if (!level) {
    text_add(text, row ? "" : "  wire at_0 = waiting_0;\n  wire unused_number = number_0[0];\n");
    return;
  }
  size_t first_start = selection->next_start;
  SelectionRow plan = selection_plan_row(selection, row, registered);
  for (uint32_t p = derivation->level_start.items[level];
       p < derivation->level_start.items[level + 1]; p++)
    if (placement_step(derivation, p)->premise_count && !bits_to_choose(routes->below[p]))
      text_format(text, "  wire wire_%u = at_%u;\n", routes->first_use[p], p);
  Text next = {0};
  selectors_emit(text, &plan.selectors, row, plan.next_bits, &next, used);
  emit_hypotheses(text, selection, first_start);
  if (plan.next_bits)
    emit_number(text, row + 1, plan.next_bits, &next, registered);
  if (plan.hands_on)
    text_format(text, "  reg waiting_%u;\n  always @(posedge clk) waiting_%u <= waits_%u;\n",
                row + 1, row + 1, row);
  text_free(&next);
  selectors_free(&plan.selectors);
}
