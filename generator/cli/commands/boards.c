#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/report.h"
#include "folded/capacity.h"
#include "fpga/toolchain.h"

// Maps each program that the board needs to its path, or to null.
static void add_tool(json_t *tools, const char *program) {
  char *path = toolchain_find(program);
  Text printable = {0};
  if (path)
    text_add_printable(&printable, path, SIZE_MAX);
  json_object_set_new(tools, program, path ? json_string(printable.bytes) : json_null());
  text_free(&printable);
  free(path);
}

static json_t *tools_of(const Board *board) {
  json_t *tools = json_object();
  Programs programs = toolchain_programs(board);
  for (const char *const *program = programs.names; *program; program++)
    add_tool(tools, *program);
  char *programmer = format_string("%.*s", (int)strcspn(board->programmer, " "), board->programmer);
  add_tool(tools, programmer);
  free(programmer);
  return tools;
}

// The pass's words in a folded grid, or 0 if none fits.
static uint32_t folded_words(const Board *board, bool alone) {
  Capacity capacity;
  return (alone ? capacity_of_pass_alone : capacity_of_board)(&capacity, board, &(Error){0})
             ? capacity.pass.words
             : 0;
}

static void print_json(const Board *board) {
  json_t *object = json_pack(
      "{ss ss ss ss ss ss sI sI sI sI sI sb sf sI sI so}", "name", board->name, "title",
      board->title, "family", family_name(board->family), "device", board->device, "package",
      board->package, "programmer", board->programmer, "logic_cells",
      (json_int_t)board->logic_cells, "ram_bits",
      (json_int_t)board->ram_blocks * board->ram_block_bits, "spram_blocks",
      (json_int_t)board->spram_blocks, "folded_words", (json_int_t)folded_words(board, false),
      "pass_alone_words", (json_int_t)folded_words(board, true), "pll", board->pll, "clock_mhz",
      board->clock_hz / 1e6, "leds", (json_int_t)board->leds, "baud", (json_int_t)board->baud,
      "tools", tools_of(board));
  json_object_update_new(object, board_access(board));
  report_json(object);
}

static void print_table(const Boards *boards) {
  json_t *tools = json_object(), *path;
  printf("%-16s %11s %10s %13s  %s\n", "board", "logic cells", "RAM, kbit", "folded, words",
         "what it is");
  for (size_t i = 0; i < boards->count; i++) {
    const Board *board = &boards->items[i];
    printf("%-16s %11u %10u %13u  %s\n", board->name, board->logic_cells,
           board->ram_blocks * board->ram_block_bits / 1024 + board->spram_blocks * 256,
           folded_words(board, false), board->title);
    json_object_update_new(tools, tools_of(board));
  }
  add_tool(tools, "verilator");
  printf("\n%-15s %s\n", "tool", "where it is");
  const char *program;
  json_object_foreach(tools, program, path) {
    printf("%-15s %s\n", program, json_is_null(path) ? "not installed" : json_string_value(path));
  }
  json_decref(tools);
}

// The user will edit these files, so one that is there and differs is never ours to replace.
static bool is_in_the_way(const char *path, const char *content) {
  Text old = {0};
  bool same = file_is_regular(path) && file_read(path, &old, &(Error){0}) &&
              old.length == strlen(content) && !strcmp(text_string(&old), content);
  text_free(&old);
  return !same && !access(path, F_OK);
}

static bool write_copy(const Board *board, const char *directory, bool force, Error *error) {
  const char *slash = ends_with(directory, "/") ? "" : "/";
  char *paths[] = {format_string("%s%s%s.board", directory, slash, board->name),
                   format_string("%s%s%s", directory, slash, text_string(&board->pin_file))};
  const char *contents[] = {board_built_in_text(board->name), text_string(&board->constraints)};
  bool ok = *directory || FAIL(error, STATUS_INPUT, "the directory's name is empty");
  for (size_t i = 0; ok && i < COUNT_OF(paths); i++)
    ok = !is_in_the_way(paths[i], contents[i]) || (force && file_is_regular(paths[i])) ||
         FAIL(error, STATUS_INPUT, "%s: will not overwrite it\n  choose another directory, or %s",
              paths[i], file_is_regular(paths[i]) ? FORCE_ADVICE : "remove it first");
  ok = ok && directory_make(directory, error);
  for (size_t i = 0; ok && i < COUNT_OF(paths); i++)
    ok = (is_in_the_way(paths[i], contents[i]) ? file_write_keeping_copy : file_write)(
        paths[i], contents[i], strlen(contents[i]), error);
  Text word = {0};
  describe_shell_word(&word, paths[0]);
  if (ok)
    printf("wrote %s and %s\n  edit them, then check them: dlds boards %s\n", paths[0], paths[1],
           word.bytes);
  text_free(&word);
  free(paths[0]);
  free(paths[1]);
  return ok;
}

static bool check(const Board *board, Error *error) {
  report_warnings(&board->warnings);
  Text message = {0};
  for (const char *line = text_string(&board->mistakes); *line; line += strcspn(line, "\n") + 1)
    text_format(&message, "%s%.*s", message.length ? "\n  " : "", (int)strcspn(line, "\n"), line);
  bool ok = !message.length || FAIL(error, STATUS_INPUT, "%s", message.bytes);
  text_free(&message);
  return ok;
}

static bool show(const Arguments *arguments, const Boards *boards, Error *error) {
  const char *directory = option_value(arguments, "-o");
  bool json = option_given(arguments, "--json"),
       named = arguments->operands.count && boards->items->built_in;
  if (directory)
    return named && !json
               ? write_copy(boards->items, directory, option_given(arguments, "--force"), error)
               : FAIL(error, STATUS_INPUT,
                      "-o takes a built-in board's name, and no --json: dlds boards " DEFAULT_BOARD
                      " -o DIR");
  for (size_t i = 0; json && i < boards->count; i++)
    print_json(&boards->items[i]);
  if (!json && named)
    fputs(board_built_in_text(boards->items->name), stdout);
  else if (!json)
    print_table(boards);
  return true;
}

static Status run(const Arguments *arguments) {
  Boards boards = arguments->operands.count ? (Boards){0} : boards_built_in();
  Error error;
  bool ok = true;
  if (arguments->operands.count) {
    PUSH(boards, (Board){0});
    ok = board_load(boards.items, arguments->operands.items[0], &error) &&
         check(boards.items, &error);
  }
  ok = ok && show(arguments, &boards, &error);
  boards_free(&boards);
  return ok ? STATUS_OK : report_error(&error);
}

const Command command_boards = {
    .name = "boards",
    .usage = "[BOARD] [-o DIR] [--json]",
    .summary = "list the known boards, print one, or check your own",
    .description =
        "Lists the built-in boards and the tools that they need. Given a name, it prints\n"
        "that board's description, and with -o writes it and its pin file for you to\n"
        "edit. Given the path of a description, it checks that and its pin file; a\n"
        "mistake is exit status 2.\n",
    .examples = "dlds boards\n"
                "dlds boards icebreaker -o mine\n"
                "dlds boards mine/icebreaker.board --json\n",
    .least_operands = 0,
    .most_operands = 1,
    .options = (const Option[]){{"-o", "DIR", "write a built-in board's two files there"},
                                OPTION_FORCE,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
