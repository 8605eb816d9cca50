#include "fpga/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/file.h"
#include "link/link.h"

enum { RECORD_VERSION = 1 };

void record_add(Project *project, const Board *board, const Clock *clock, uint64_t digest,
                json_t *core, const char *bitstream) {
  json_t *root = json_pack(
      "{ss si si ss ss sI sI so ss? sO}", "comment", GENERATED_MARK, "version", RECORD_VERSION,
      "protocol", PROTOCOL_VERSION, "board", board->name, "programmer", board->programmer,
      "clock_hz", (json_int_t)clock->hz, "baud", (json_int_t)board->baud, "digest",
      json_sprintf("%016" PRIx64, digest), "bitstream", bitstream, "core", core);
  json_object_update_new(root, board_access(board));
  char *dump = json_dumps(root, JSON_INDENT(2));
  Text *text = project_file(project, RECORD_FILE);
  text_clear(text);
  text_format(text, "%s\n", dump);
  free(dump);
  json_decref(root);
}

// A file without these keys gets those of the built-in board that has its name and its programmer.
static void complete_access(Record *record) {
  Board board = {0};
  if (board_is_built_in(record->board) && board_load(&board, record->board, &(Error){0}) &&
      !strcmp(board.programmer, record->programmer))
    json_object_update_missing_new(record->root, board_access(&board));
  board_free(&board);
}

static bool unpack_access(Record *record, const char *path, Error *error) {
  complete_access(record);
  for (Storage storage = 0; storage < STORAGE_UNKNOWN; storage++)
    record->programmers[storage] =
        json_string_value(json_object_get(record->root, storage_name(storage)));
  const char *id = json_string_value(json_object_get(record->root, "usb_id"));
  json_t *interface = json_object_get(record->root, "usb_interface");
  json_int_t number = json_is_integer(interface) ? json_integer_value(interface) : -1;
  record->usb.interface = number < 0 ? NONE : (uint32_t)number;
  return ((!id || usb_id_parse(id, &record->usb.id)) &&
          (!interface || json_is_null(interface) || (number >= 0 && number <= UINT8_MAX))) ||
         FAIL(error, STATUS_INPUT, "%s: damaged: no such USB id or interface\n  build it again",
              path);
}

// A bridge that this dlds does not know is treated with care, like one that has no name.
static void unpack_bridge(Record *record) {
  const char *name = json_string_value(json_object_get(record->root, "bridge"));
  record->bridge = name ? bridge_find(name) : bridge_of_usb(record->usb.id);
  record->bridge = record->bridge ? record->bridge : bridge_of_usb(0);
}

static bool unpack(Record *record, const char *path, Error *error) {
  json_int_t version = json_integer_value(json_object_get(record->root, "version"));
  if (version > RECORD_VERSION)
    return FAIL(error, STATUS_INPUT,
                "%s: version %lld is from a later dlds; this one reads version %d", path, version,
                RECORD_VERSION);
  json_error_t problem;
  json_int_t clock_hz, baud;
  const char *digest;
  if (json_unpack_ex(record->root, &problem, 0, "{sI ss ss sI sI ss s{ss}}", "version", &version,
                     "board", &record->board, "programmer", &record->programmer, "clock_hz",
                     &clock_hz, "baud", &baud, "digest", &digest, "core", "kind", &record->kind))
    return FAIL(error, STATUS_INPUT, "%s: damaged: %s\n  build it again", path,
                excerpt(problem.text).text);
  if (baud < 1 || clock_hz < baud || clock_hz > UINT32_MAX)
    return FAIL(error, STATUS_INPUT, "%s: damaged: no such clock or baud rate\n  build it again",
                path);
  record->clock_hz = (uint32_t)clock_hz;
  record->baud = (uint32_t)baud;
  record->digest = strtoull(digest, NULL, 16);
  record->bitstream = json_string_value(json_object_get(record->root, "bitstream"));
  record->core = json_object_get(record->root, "core");
  if (!unpack_access(record, path, error))
    return false;
  unpack_bridge(record);
  return true;
}

static bool parse(Record *record, const char *path, const Text *content, Error *error) {
  json_error_t problem;
  record->root = json_loads(text_string(content), 0, &problem);
  return record->root ? unpack(record, path, error)
                      : FAIL(error, STATUS_INPUT, "%s:%d: damaged: %s\n  build it again", path,
                             problem.line, excerpt(problem.text).text);
}

bool record_read(Record *record, const char *directory, Error *error) {
  *record = (Record){0};
  char *path = format_string("%s/" RECORD_FILE, directory);
  Text content = {0};
  bool ok = !access(path, F_OK) ||
            FAIL(error, STATUS_INPUT,
                 "%s: not a directory that dlds build has written: it has no " RECORD_FILE "\n"
                 "  make one: dlds build FILE --board BOARD -o DIR",
                 directory);
  ok = ok && file_read_text(path, &content, error) && parse(record, path, &content, error);
  text_free(&content);
  free(path);
  return ok;
}

void record_free(Record *record) {
  json_decref(record->root);
}
