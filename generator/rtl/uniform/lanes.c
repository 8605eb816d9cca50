// The moves outside the head go through selectors and slots once, for all lanes. Each lane then
// adds the slots that its head takes, and has its own cells from there on. A cell that has the same
// inputs in two lanes is the same cell, and so is one that no head can reach.
//
// In the paper's space the head may end inside a token's path. The rest of that path, the *tail*,
// is the same in all lanes, but whether the token gets that far is not.
//
// Clocks count from that of the paths. The slots are filled in clock 2, each lane's in clock 3, and
// a row waits for as many more as there are stages above it.
#include "rtl/uniform/lanes.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "rtl/uniform/picks.h"
#include "rtl/uniform/rows.h"
#include "rtl/verilog.h"

enum { SLOT_CLOCKS = 2, FRONT_CLOCKS = 3 };

typedef struct {
  Name *vectors; // by column, of the latest row
  Name invalid, reached;
} Lane;

typedef struct {
  Rows rows;
  const Head *head;
  Signals signals;
  Picks picks;
  unsigned stage_rows;
  uint32_t *distance; // by column: the fewest rows to the goal, or NONE
  size_t bulk;
  // Of the present row
  bool staged;        // its outputs are registered
  uint32_t tail;      // the token whose move is in the tail, or NONE
  Name shared, stray; // what the moves outside the head fill, and whether they go astray
  Name tail_takes;    // the slots, and above them whether the tail goes on
} Lanes;

// One lane's part of a row, while it is put together.
typedef struct {
  unsigned lane;
  Text faults, tail_fits; // lists, each item after " | "
} Work;

// The clocks that the vectors have spent in registers when they leave a row.
static unsigned stages_through(const Lanes *lanes, uint32_t row) {
  return row == lanes->rows.grid->height ? (row - 1) / lanes->stage_rows + 1
                                         : row / lanes->stage_rows;
}

static size_t move_of(const Lanes *lanes, uint32_t token) {
  return (size_t)token * lanes->rows.grid->height + lanes->rows.row - 1;
}

static Name delay(const Lanes *lanes, const char *what, const char *width, unsigned clocks) {
  Name name = name_of("r%u_%s", lanes->rows.row, what);
  if (!clocks)
    return name;
  text_format(lanes->rows.text,
              "  wire [%s-1:0] %s_late;\n  dlds_delay #(.WIDTH(%s), .CLOCKS(%u)) %s_waits (\n"
              "      .clk(clk), .in(%s), .out(%s_late));\n",
              width, name.text, width, clocks, name.text, name.text, name.text);
  return name_of("%s_late", name.text);
}

static void print_tail(Lanes *lanes, uint32_t token) {
  Text *text = lanes->rows.text;
  uint32_t r = lanes->rows.row;
  text_format(text, "  wire [N-1:0] r%u_unused_leaves;\n  wire [SLOTS:0] r%u_tail;\n", r, r);
  rows_begin_selector(&lanes->rows, token,
                      move_of(lanes, token) == lanes->head->end ? ", .EACH(1)" : "");
  text_format(text,
              ".leaves(r%u_unused_leaves), .takes(r%u_tail[SLOTS-1:0]));\n"
              "  assign r%u_tail[SLOTS] = r%u_moves[%u];\n",
              r, r, r, r, token);
  lanes->tail = token;
  lanes->tail_takes = delay(lanes, "tail", "SLOTS+1", lanes->picks.clock);
  text_format(text, "  wire r%u_unused_tail = &%s;\n", r, lanes->tail_takes.text);
}

static void print_shared(Lanes *lanes) {
  const Rows *rows = &lanes->rows;
  const Head *head = lanes->head;
  uint32_t r = rows->row;
  unsigned wait = stages_through(lanes, r - 1);
  lanes->staged = stages_through(lanes, r) > wait;
  lanes->picks.clock = SLOT_CLOCKS + wait;
  lanes->tail = NONE;
  for (uint32_t token = 0; token < rows->grid->width; token++) {
    size_t move = move_of(lanes, token), top = (size_t)token * rows->grid->height;
    if (head_has(head, move)) {
      text_format(rows->text, "  assign r%u_moves[%u] = 1'b1;  // the lanes know\n", r, token);
    } else if (move >= head->end && top < head->end) {
      print_tail(lanes, token);
    } else {
      rows_print_selector(rows, token, head_trusted_moves(head) > move);
      continue;
    }
    text_format(rows->text, "  assign {r%u_leaves[%u*N+:N], r%u_takes[%u*SLOTS+:SLOTS]} = 0;\n", r,
                token, r, token);
  }
  text_format(rows->text, "  wire r%u_unused_moves = &{r%u_moves, r%u_moves};\n", r, r - 1, r);
  rows_print_slots(rows, true);
  lanes->shared = delay(lanes, "filled", "SLOTS", wait);
  lanes->stray = delay(lanes, "stray", "1", wait);
}

// Adds a token to those that fill a slot. Two in one slot are a fault.
static void add_taker(Lanes *lanes, Work *work, Text *takers, const char *taker) {
  text_format(&work->faults, " | ((%s) & %s)", takers->bytes, taker);
  text_format(takers, " | %s", taker);
  lanes->bulk++;
}

static void add_tail(Lanes *lanes, Work *work, Text *takers, uint32_t source, size_t slot) {
  size_t end = lanes->head->end;
  if (!bits_test(lanes->rows.reach[lanes->tail], source))
    return;
  Name there = pick_arrival(&lanes->picks, work->lane, end - 1,
                            move_of(lanes, lanes->tail) == end ? source : NONE);
  if (!*there.text)
    return;
  Name taker = name_of("(%s & %s[%zu])", there.text, lanes->tail_takes.text, slot);
  add_taker(lanes, work, takers, taker.text);
  text_format(&work->tail_fits, " | %s", taker.text);
}

// Which slots of a cell are filled in a lane. `slot` is the first of them in the row.
static Name lane_filled(Lanes *lanes, Work *work, uint32_t c, size_t slot) {
  const Grid *grid = lanes->rows.grid;
  const Column *column = &grid->columns[c];
  Text value = {0}, takers = {0};
  text_add(&value, "{");
  for (uint32_t label = (uint32_t)column->slots.count; label--;) {
    uint32_t source = column->slots.items[label].source;
    text_clear(&takers);
    text_format(&takers, "%s[%zu]", lanes->shared.text, slot + label);
    for (uint32_t token = 0; source != NONE && head_has(lanes->head, move_of(lanes, token));
         token++) {
      Name taker =
          pick_slot(&lanes->picks, work->lane, move_of(lanes, token), (Move){c + 1, label});
      if (*taker.text)
        add_taker(lanes, work, &takers, taker.text);
    }
    if (source != NONE && lanes->tail != NONE)
      add_tail(lanes, work, &takers, source, slot + label);
    text_format(&value, "%s%s", takers.bytes, label ? ", " : "}");
  }
  Name name = signals_register(&lanes->signals, lanes->rows.text,
                               name_of("r%u_filled%u_l%u", lanes->rows.row, c, work->lane),
                               column->slots.count, value.bytes);
  text_free(&value);
  text_free(&takers);
  return name;
}

// Whether a token of the head or the tail fits no slot, or a full one. It has no name if none can.
static Name lane_stray(Lanes *lanes, Work *work) {
  for (uint32_t token = 0; head_has(lanes->head, move_of(lanes, token)); token++) {
    Name misfit = pick_misfit(&lanes->picks, work->lane, move_of(lanes, token));
    if (*misfit.text)
      text_format(&work->faults, " | %s", misfit.text);
  }
  Name there = {""};
  if (lanes->tail != NONE)
    there = pick_arrival(&lanes->picks, work->lane, lanes->head->end - 1, NONE);
  if (*there.text)
    text_format(&work->faults, " | (%s & %s[SLOTS] & ~(1'b0%s))", there.text,
                lanes->tail_takes.text, text_string(&work->tail_fits));
  if (!work->faults.length)
    return (Name){""};
  return signals_register(&lanes->signals, lanes->rows.text,
                          name_of("r%u_stray_l%u", lanes->rows.row, work->lane), 1,
                          work->faults.bytes + strlen(" | "));
}

// What a row hands on: a register if a stage ends here, and otherwise a wire.
static Name output(Lanes *lanes, const char *what, unsigned lane, size_t width, const char *value) {
  Name name = name_of("r%u_%s_l%u", lanes->rows.row, what, lane);
  if (lanes->staged)
    return signals_register(&lanes->signals, lanes->rows.text, name, width, value);
  if (signals_define(&lanes->signals, value, &name))
    text_format(lanes->rows.text, "  wire [%zu:0] %s = %s;\n", width - 1, name.text, value);
  return name;
}

// Returns its `invalid`. Only a cell from which wires lead to the goal in time has a vector.
static Name lane_cell(Lanes *lanes, unsigned lane, uint32_t c, Name filled, const Name *above,
                      Name *vector) {
  const Rows *rows = &lanes->rows;
  const Column *column = &rows->grid->columns[c];
  bool read = lanes->distance[c] <= rows->grid->height - rows->row;
  Text inputs = {0};
  text_format(&inputs, "cell of %s", filled.text);
  if (read)
    uniform_print_premises(&inputs, column, above);
  Name cell = name_of("r%u_cell%u_l%u", rows->row, c, lane);
  bool is_new = signals_define(&lanes->signals, inputs.bytes, &cell);
  Name invalid = name_of("%s_wrong", cell.text);
  Name deps = name_of("%s_%s", cell.text, read ? "deps" : "unused");
  if (is_new) {
    text_format(rows->text, "  wire %s;\n", invalid.text);
    rows_print_cell(
        rows, c,
        &(CellWires){cell.text, filled.text, invalid.text, deps.text, read ? above : NULL});
    size_t bits = read ? (rows->row < rows->grid->width ? rows->row : rows->grid->width) : 0;
    lanes->bulk += column->slots.count * (1 + bits) / 2;
  }
  if (read)
    *vector = output(lanes, name_of("c%u", c).text, lane, rows->grid->width, deps.text);
  text_free(&inputs);
  return invalid;
}

static void print_lane(Lanes *lanes, unsigned index, Lane *lane) {
  const Grid *grid = lanes->rows.grid;
  Work work = {.lane = index};
  Name *vectors = allocate(grid->width, sizeof *vectors);
  Text invalid = {0};
  List faults = list_begin(&invalid, " | ");
  if (*lane->invalid.text)
    text_add(list_item(&faults), lane->invalid.text);
  text_add(list_item(&faults), lanes->stray.text);
  for (uint32_t c = 0; c < grid->width; c++) {
    size_t slot = grid->first_slot[c];
    Name filled = lane_filled(lanes, &work, c, slot);
    Name wrong = lane_cell(lanes, index, c, filled, lane->vectors, &vectors[c]);
    text_add(list_item(&faults), wrong.text);
    if (lanes->rows.row == grid->height && c == grid->goal)
      lane->reached = output(lanes, "reached", index, 1, name_of("|%s", filled.text).text);
  }
  Name stray = lane_stray(lanes, &work);
  if (*stray.text)
    text_add(list_item(&faults), stray.text);
  lane->invalid = output(lanes, "invalid", index, 1, invalid.bytes);
  free(lane->vectors);
  lane->vectors = vectors;
  text_free(&invalid);
  text_free(&work.faults);
  text_free(&work.tail_fits);
}

static void print_goals(Text *text, const Design *design, const Lane *each) {
  const Indices *open = &design->deps_columns;
  text_add(text, "\n  // ---- The goal cell of each lane\n");
  for (unsigned j = 0; j < design->lanes; j++) {
    const char *goal = each[j].vectors[design->space->grid.goal].text;
    text_format(text,
                "  assign invalid[%u] = %s;\n  assign reached[%u] = %s;\n"
                "  wire unused_zeros_l%u = |%s;\n  assign deps[%zu+:%zu] = {",
                j, each[j].invalid.text, j, each[j].reached.text, j, goal, j * open->count,
                open->count);
    List bits = list_begin(text, ", ");
    for (size_t bit = open->count; bit--;)
      text_format(list_item(&bits), "%s[%u]", goal, open->items[bit]);
    text_add(text, "};\n");
  }
}

unsigned lanes_print(Text *text, Design *design, const Head *head) {
  const Grid *grid = &design->space->grid;
  Lanes lanes = {.head = head, .stage_rows = design->stage_rows, .distance = grid_distances(grid)};
  rows_begin(&lanes.rows, text, design->space);
  picks_init(&lanes.picks, text, &lanes.signals, head);
  Lane *each = allocate(head->lanes, sizeof *each);
  for (unsigned j = 0; j < head->lanes; j++) {
    each[j].vectors = allocate(grid->width, sizeof(Name));
    for (uint32_t c = 0; c < grid->width; c++)
      each[j].vectors[c] = name_of("r0_c%u", c);
  }
  text_add(text, "  wire unused_inputs = &{paths");
  for (uint32_t c = 0; c < grid->width; c++)
    text_format(text, ",%sr0_c%u", c % 8 == 7 ? "\n      " : " ", c);
  text_add(text, "};\n");
  while (rows_next(&lanes.rows)) {
    print_shared(&lanes);
    for (unsigned j = 0; j < head->lanes; j++)
      print_lane(&lanes, j, &each[j]);
  }
  print_goals(text, design, each);
  design->bulk = lanes.bulk + lanes.picks.count;
  for (unsigned j = 0; j < head->lanes; j++)
    free(each[j].vectors);
  free(each);
  free(lanes.distance);
  picks_free(&lanes.picks);
  signals_free(&lanes.signals);
  rows_free(&lanes.rows);
  return FRONT_CLOCKS + stages_through(&lanes, grid->height);
}
