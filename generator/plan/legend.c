#include "plan/legend.h"

enum { LEGEND_CHARACTERS = 1000 }; // of a formula; a longer one is abbreviated

// Yosys obeys "synopsys translate_off" and the like anywhere in a block comment, and Verilator at
// the start of any comment. An atom can spell neither after a quote in a line comment.
void add_quoted_ascii(Text *text, const char *at) {
  text_add(text, "\"");
  for (uint32_t codepoint; *at;) {
    size_t length = utf8_decode(at, &codepoint);
    if (codepoint < 0x80)
      text_append(text, at, 1);
    else
      text_format(text, "<U+%04X>", codepoint);
    at += length ? length : 1;
  }
  text_add(text, "\"");
}

static void print_slots(Text *text, const char *comment, const Column *column) {
  static const char *const kinds[] = {"R", "I", "E-major", "E-minor"};
  for (size_t label = 0; label < column->slots.count; label++) {
    const Slot *slot = &column->slots.items[label];
    if (label % 5 == 0)
      text_format(text, "\n%s    ", comment);
    text_format(text, "  %zu=%s<-", label, kinds[slot->kind]);
    if (slot->source == NONE)
      text_add(text, "none");
    else
      text_format(text, "%u", slot->source);
  }
  text_add(text, "\n");
}

void legend_print(Text *text, const char *comment, const Space *space) {
  const Grid *grid = &space->grid;
  text_format(text,
              "%s Legend: %u columns, %u rows; the goal is column %u. Bit i of deps is column i.\n",
              comment, grid->width, grid->height + 1, grid->goal);
  text_format(text, "%s Under each column stand its slots, as label=rule<-source column.\n",
              comment);
  Text shown = {0};
  for (uint32_t c = 0; c < grid->width; c++) {
    text_clear(&shown);
    formula_print_start(&shown, &space->proof->formulas, space->proof->columns.items[c],
                        LEGEND_CHARACTERS);
    text_format(text, "%s   column %u: ", comment, c);
    add_quoted_ascii(text, shown.bytes);
    print_slots(text, comment, &grid->columns[c]);
  }
  text_free(&shown);
}

const char *grid_module(const Space *space) {
  return space->kind == SPACE_ROUTES ? "dlds_routes" : "dlds_grid";
}
