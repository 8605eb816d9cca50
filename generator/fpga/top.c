#include "fpga/top.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/resource.h"
#include "rtl/template.h"
#include "simulation/makefile.h"

const char *top_bitstream(Family family) {
  return family == FAMILY_ICE40 ? "obj/dlds.bin" : "obj/dlds.bit";
}

// The timer's divisor is two less than the clocks in a bit.
static unsigned divisor_bits(const Board *board) {
  return bits_needed(pll_at_most(board, board->fastest_hz).clocks_per_bit - 2);
}

static uint64_t digest_of(const Project *project, const Core *core) {
  uint64_t digest =
      hash_bytes(core->digest, text_string(&core->parameters), core->parameters.length);
  for (size_t i = 0; i < project->count; i++) {
    const ProjectFile *file = &project->items[i];
    if (starts_with(file->path, "rtl/"))
      digest = hash_bytes(digest, text_string(&file->content), file->content.length);
  }
  return digest;
}

// The shell lights two LEDs or more. A board's only LED shows three of them by how it blinks.
static void fill_pins(Blanks *blanks, const Board *board) {
  bool blinks = board->leds == 1;
  uint32_t lit = blinks ? 3 : board->leds;
  blank_number(blanks, "LEDS", lit);
  blank_number(blanks, "LIT_TOP", lit - 1);
  blank_number(blanks, "LED_TOP", board->leds - 1);
  blank_number(blanks, "ACTIVE_LOW", board->leds_active_low && !blinks);
  Text *outputs = blank(blanks, "OUTPUTS"), *pull_ups = blank(blanks, "PULL_UPS"),
       *held_high = blank(blanks, "HELD_HIGH");
  if (blinks)
    text_format(outputs,
                "  dlds_blinker #(.DIVISOR_BITS(DIVISOR_BITS), .PHASE_BITS(%u), .ACTIVE_LOW(%d)) "
                "blinker (\n"
                "      .clk(clk), .divisor(divisor), .running(lit[2]), .accepted(lit[1]), "
                ".rejected(lit[0]),\n"
                "      .led(led));\n",
                bits_needed(board->baud), board->leds_active_low);
  else
    text_add(outputs, "  assign led = lit;\n");
  if (board->pull_ups)
    text_format(pull_ups, "    input  wire [%u:0] pulled_up,", board->pull_ups - 1);
  if (board->held_high) {
    text_format(held_high, "    output wire [%u:0] held_high,", board->held_high - 1);
    text_format(outputs, "  assign held_high = {%u{1'b1}};\n", board->held_high);
  }
}

// The smallest parts have no room for a second rate.
static bool changes_rate(const Board *board, const Core *core) {
  return core->streams && board->logic_cells > 1280;
}

static void emit_top(Project *project, const Board *board, const Core *core, uint64_t digest) {
  Blanks blanks = {0};
  fill_pins(&blanks, board);
  blank_number(&blanks, "STREAMS", core->streams);
  blank_number(&blanks, "RATES", changes_rate(board, core));
  blank_number(&blanks, "ADDRESS_BITS", core->address_bits);
  blank_number(&blanks, "DIVISOR_BITS", divisor_bits(board));
  text_format(blank(&blanks, "DIGEST"), "%016" PRIx64, digest);
  text_add(blank(&blanks, "CORE"), core->module);
  text_add(blank(&blanks, "PARAMETERS"), text_string(&core->parameters));
  template_write(project, "board/dlds_top.v", "dlds_top", &blanks);
}

static void append_for_family(Text *text, const char *prefix, Family family, const char *suffix) {
  char *path = format_string("%s%s%s", prefix, family_name(family), suffix);
  text_add(text, resource_find(path)->bytes);
  free(path);
}

static void emit_rules(Text *text, const Board *board) {
  text_format(text,
              "# " GENERATED_MARK ": the rules for the board %s.\n\n"
              "FAMILY := %s\nPACKAGE := %s\nPART := --%s --package $(PACKAGE)",
              board->name, family_name(board->family), board->package, board->device);
  if (board->family == FAMILY_ECP5)
    text_format(text, " --speed %u", board->speed);
  text_format(text, "\nPINS := %s\nBITSTREAM := %s\nPROGRAMMER := %s\n",
              pins_extension(board->family), top_bitstream(board->family), board->programmer);
  text_add(text, "PORTS := oscillator, rx, tx");
  for (const Bus *bus = BOARD_BUSES(board); bus->name; bus++)
    if (bus->width)
      text_format(text, ", %s", bus->name);
  text_add(text, "\n");
  if (board->dfu_suffix)
    text_format(text, "ADD_SUFFIX = dfu-suffix -v %04x -p %04x -a $@\n", board->dfu_suffix >> 16,
                board->dfu_suffix & 0xffff);
  text_add(text, resource_find("scripts/project/board.mk")->bytes);
  append_for_family(text, "scripts/project/", board->family, ".mk");
}

static void add_flow(Project *project, const Board *board) {
  makefile_add(project);
  emit_rules(project_file(project, "board.mk"), board);
  append_for_family(project_file(project, "board/synthesise.ys"), "scripts/synthesise_",
                    board->family, ".ys");
  project_add_resource(project, "board", "scripts/link.ys");
  char *pins = format_string("board/pins.%s", pins_extension(board->family));
  text_add(project_file(project, pins), "# " GENERATED_MARK ".\n");
  pins_emit(project_file(project, pins), text_string(&board->constraints), BOARD_BUSES(board));
  free(pins);
  char *pll = format_string("rtl_templates/board/dlds_pll_%s.v", family_name(board->family));
  project_add_resource(project, "board", pll);
  free(pll);
  project_add_resource(project, "sim", "sim/board_main.cpp");
  project_add_resource(project, "sim", "sim/dlds_pll_models.v");
}

uint64_t top_emit(Project *project, const Board *board, const Core *core) {
  static const char *const modules[] = {"dlds_shell",   "dlds_reset",   "dlds_bit_timer",
                                        "dlds_uart_rx", "dlds_uart_tx", "dlds_link",
                                        "dlds_crc"};
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    project_add_template(project, modules[i]);
  if (changes_rate(board, core))
    project_add_template(project, "dlds_rate");
  if (board->leds == 1)
    project_add_template(project, "dlds_blinker");
  uint64_t digest = digest_of(project, core);
  emit_top(project, board, core, digest);
  add_flow(project, board);
  return digest;
}

static void emit_clock(Project *project, const Board *board, const Clock *clock) {
  Blanks blanks = {0};
  text_format(blank(&blanks, "PIN_MHZ"), "%g", board->clock_hz / 1e6);
  text_format(blank(&blanks, "CLOCK_MHZ"), "%g", clock->hz / 1e6);
  blank_number(&blanks, "BAUD", board->baud);
  blank_number(&blanks, "DIVISOR_BITS", divisor_bits(board));
  blank_number(&blanks, "DIVISOR_TOP", divisor_bits(board) - 1);
  blank_number(&blanks, "DIVISOR", clock->clocks_per_bit - 2);
  text_add(blank(&blanks, "FAMILY"), family_name(board->family));
  pll_parameters(blank(&blanks, "PLL"), board, clock);
  template_write(project, "board/dlds_clock.v", "dlds_clock", &blanks);
}

void top_set_clock(Project *project, const Board *board, const Clock *clock) {
  emit_clock(project, board, clock);
  Text *text = project_file(project, "board/clock.mk");
  text_clear(text);
  text_format(text, "# " GENERATED_MARK ": the clock that dlds_clock.v makes.\nCLOCK_MHZ := %.9g\n",
              clock->hz / 1e6);
}
