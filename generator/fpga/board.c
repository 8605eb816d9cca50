#include "fpga/board.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/resource.h"
#include "fpga/description.h"

#define FOLDER "boards/"
#define EXTENSION ".board"

const char *storage_name(Storage storage) {
  return storage == STORAGE_PERSISTENT ? "persistent" : "volatile";
}

static bool fail_unknown_board(const char *name, Error *error) {
  Boards boards = boards_built_in();
  Text names = {0};
  for (size_t i = 0; i < boards.count; i++)
    text_format(&names, "%s%s", !i ? "" : i % 6 ? ", " : ",\n  ", boards.items[i].name);
  error_set(error, STATUS_INPUT,
            "no board is called '%s', and there is no such description\n  the boards are: %s",
            excerpt(name).text, text_string(&names));
  text_free(&names);
  boards_free(&boards);
  return false;
}

static const Resource *find_built_in(const char *name) {
  char *own = format_string(FOLDER "%s" EXTENSION, name);
  const Resource *resource = resources;
  while (resource->path && strcasecmp(resource->path, own) != 0)
    resource++;
  free(own);
  return resource->path ? resource : NULL;
}

bool board_is_built_in(const char *name) {
  return find_built_in(name) != NULL;
}

const char *board_built_in_text(const char *name) {
  return find_built_in(name)->bytes;
}

bool board_load(Board *board, const char *name, Error *error) {
  *board = (Board){0};
  const Resource *resource = find_built_in(name);
  if (resource)
    return description_read(board, resource->path, true, resource->bytes, error);
  if (access(name, F_OK) && !strpbrk(name, "/."))
    return fail_unknown_board(name, error);
  Text content = {0};
  bool ok = file_read_text(name, &content, error) &&
            description_read(board, name, false, text_string(&content), error);
  text_free(&content);
  return ok;
}

void board_free(Board *board) {
  text_free(&board->constraints);
  text_free(&board->pin_file);
  text_free(&board->mistakes);
  text_free(&board->warnings);
}

// Advice names the first board that would do, which should be one that people have heard of.
static bool is_best_known(const Board *board) {
  static const char *const names[] = {"icestick", "icebreaker", "hx8k", "ulx3s-25f"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (!strcmp(board->name, names[i]))
      return true;
  return false;
}

static int compare_sizes(const void *left, const void *right) {
  const Board *a = left, *b = right;
  int order = (int)a->logic_cells - (int)b->logic_cells;
  order = order ? order : is_best_known(b) - is_best_known(a);
  return order ? order : strcmp(a->name, b->name);
}

Boards boards_built_in(void) {
  Boards boards = {0};
  for (const Resource *resource = resources; resource->path; resource++) {
    if (!starts_with(resource->path, FOLDER) || !ends_with(resource->path, EXTENSION))
      continue;
    Board board;
    if (description_read(&board, resource->path, true, resource->bytes, &(Error){0}))
      PUSH(boards, board);
    else
      board_free(&board); // board_load explains it, to whoever asks for this one
  }
  assert(boards.items);
  qsort(boards.items, boards.count, sizeof *boards.items, compare_sizes);
  return boards;
}

void boards_free(Boards *boards) {
  for (size_t i = 0; i < boards->count; i++)
    board_free(&boards->items[i]);
  free(boards->items);
}

static void add_string(json_t *keys, const char *key, const char *value) {
  json_object_set_new(keys, key, *value ? json_string(value) : json_null());
}

json_t *board_access(const Board *board) {
  json_t *keys = json_object();
  for (Storage storage = 0; storage < STORAGE_UNKNOWN; storage++)
    add_string(keys, storage_name(storage), board->programmers[storage]);
  add_string(keys, "usb_id", board->usb.id ? usb_id_name(board->usb.id).text : "");
  json_object_set_new(keys, "usb_interface",
                      board->usb.interface == NONE ? json_null()
                                                   : json_integer(board->usb.interface));
  add_string(keys, "bridge", board->bridge->name);
  add_string(keys, "usb_product", board->usb_product);
  add_string(keys, "usb_hint", board->usb_hint);
  add_string(keys, "before_flash", board->before_flash);
  add_string(keys, "after_flash", board->after_flash);
  add_string(keys, "persistent_warning", board->persistent_warning);
  return keys;
}
