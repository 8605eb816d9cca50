#include "netlist/notes.h"

#include "base/bits.h"
#include "base/file.h"
#include "base/version.h"
#include "plan/legend.h"

void notes_print_mark(Text *text, const char *comment) {
  text_format(text, "%s " GENERATED_MARK " " DLDS_VERSION ".\n", comment);
}

void notes_print_meaning(Text *text, const char *comment, const Space *space, Query query) {
  if (query)
    text_format(text, "%s Query: is there %s in the %s space?\n", comment,
                query_meaning(query, space->kind), space_name(space->kind));
  else
    text_format(text,
                "%s acc is 1 when deps is zero, and also for an invalid assignment: alone, it is "
                "no verdict.\n",
                comment);
  for (uint32_t c = 0; query && space->kind == SPACE_ROUTES && c < space->grid.width; c++)
    if (bits_test(space->proof->assumed, c))
      text_format(text, "%s Column %u is assumed.\n", comment, c);
  if (space->kind == SPACE_ROUTES)
    text_format(
        text,
        "%s The generator has matched the formulas, and wired each wrong inference to a fault.\n"
        "%s The circuit selects a route, and carries and discharges its dependency.\n",
        comment, comment);
  else
    text_format(
        text,
        "%s The grid follows from the formulas and the height alone, not from the proof's edges.\n",
        comment);
}

static void print_input(Text *text, const char *comment, const Space *space) {
  const Grid *grid = &space->grid;
  if (space->kind != SPACE_ROUTES) {
    text_format(text,
                "%s Step s of column c's token starts at bit (c*%u + s)*%u of paths: %u bits of "
                "target, then %u of label.\n",
                comment, grid->height, grid_target_bits(grid) + grid_label_bits(grid),
                grid_target_bits(grid), grid_label_bits(grid));
    return;
  }
  text_format(text, "%s The input is a route's number, in %u bits; there are ", comment,
              bits_needed_below(space->size));
  text_add_number(text, space->size);
  text_add(text, " routes.\n");
}

void notes_print(Text *text, const char *comment, const Space *space, Query query) {
  notes_print_mark(text, comment);
  notes_print_meaning(text, comment, space, query);
  print_input(text, comment, space);
  legend_print(text, comment, space);
}
