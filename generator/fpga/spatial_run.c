#include "fpga/spatial_run.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/encoding.h"
#include "formats/assume.h"
#include "fpga/spatial.h"
#include "logic/verdict.h"

enum { MOST_RANGE_BITS = 8 << 16 }; // what one frame carries

// The first release recorded no "conclusion", not even null.
static ReadHints hints_of(const json_t *core) {
  const json_t *conclusion = json_object_get(core, "conclusion");
  return (ReadHints){.conclusion = json_string_value(conclusion),
                     .tree = (size_t)json_integer_value(json_object_get(core, "tree")),
                     .kept = true,
                     .as_first_release = !conclusion};
}

// The project's list has all the assumptions that count: the file's own, if they do, and then those
// of --assume.
static bool read_proof(Saved *saved, const char *directory, ReadHints hints, bool allow_open,
                       Error *error) {
  if (!document_read_hinted(&saved->document, saved->path, hints, NULL, error))
    return false;
  if (saved->document.violation)
    return FAIL(error, STATUS_INPUT, "%s: no longer a valid DLDS", saved->path);
  Proof *proof = &saved->document.proof;
  saved->own_assumptions = hints.conclusion ? 0 : proof->assumptions.count;
  proof->assumptions.count = 0;
  proof->allow_open = allow_open;
  char *path = format_string("%s/" SPATIAL_ASSUMPTIONS, directory);
  Text list = {0};
  bool ok = file_read_text(path, &list, error) && assume_read(proof, path, list.bytes, error);
  text_free(&list);
  free(path);
  return ok;
}

static bool read_design(Saved *saved, const json_t *core) {
  json_int_t lanes = json_integer_value(json_object_get(core, "lanes"));
  json_int_t first_bits = json_integer_value(json_object_get(core, "first_bits"));
  json_int_t count_bits = json_integer_value(json_object_get(core, "count_bits"));
  saved->design = (Design){.space = &saved->space,
                           .lanes = (unsigned)lanes,
                           .first_bits = (size_t)first_bits,
                           .count_bits = (unsigned)count_bits};
  const json_t *columns = json_object_get(core, "columns");
  for (size_t bit = 0; bit < json_array_size(columns); bit++) {
    json_int_t column = json_integer_value(json_array_get(columns, bit));
    if (column < 0 || column >= saved->space.grid.width)
      return false;
    PUSH(saved->design.deps_columns, (uint32_t)column);
  }
  return lanes > 0 && lanes <= MAX_LANES && first_bits > 0 && count_bits > 0 &&
         count_bits <= MAX_COUNT_BITS && json_is_array(columns);
}

static bool fail_damaged(const char *directory, Error *error) {
  return FAIL(error, STATUS_INPUT,
              "%s/" RECORD_FILE ": damaged: its core is not described\n  build it again",
              directory);
}

bool saved_load(Saved *saved, const char *directory, const Record *record, Error *error) {
  *saved = (Saved){0};
  const char *source, *space, *digest;
  int allow_open;
  SpaceKind kind;
  if (json_unpack(record->core, "{ss ss sb ss ss}", "name", &saved->name, "source", &source,
                  "allow_open", &allow_open, "space", &space, "space_digest", &digest) ||
      !space_parse_kind(space, &kind, error))
    return fail_damaged(directory, error);
  saved->path = format_string("%s/%s", directory, source);
  if (!read_proof(saved, directory, hints_of(record->core), allow_open, error) ||
      !space_build(&saved->space, &saved->document.proof, kind, error))
    return false;
  if (space_digest(&saved->space) != strtoull(digest, NULL, 16))
    return FAIL(error, STATUS_INPUT,
                "%s/source: the proof or its assumptions are not those that were built\n"
                "  build it again, in another directory",
                directory);
  return read_design(saved, record->core) || fail_damaged(directory, error);
}

Formula saved_unstated_assumption(const Saved *saved) {
  const Proof *proof = &saved->document.proof;
  Verdict verdict;
  verdict_compute(&verdict, proof);
  for (size_t i = saved->own_assumptions; i < proof->assumptions.count; i++) {
    uint32_t column = proof_column(proof, proof->assumptions.items[i]);
    if (column != NONE)
      bits_unset(verdict.open, column);
  }
  uint32_t column = 0;
  while (column < proof_width(proof) &&
         !(bits_test(verdict.open, column) && bits_test(proof->assumed, column)))
    column++;
  verdict_free(&verdict);
  return column < proof_width(proof) ? proof->columns.items[column] : NONE;
}

void saved_free(Saved *saved) {
  design_free(&saved->design);
  space_free(&saved->space);
  document_free(&saved->document);
  free(saved->path);
}

static bool is_whole(const Saved *saved, const mpz_t count) {
  return !mpz_cmp(count, saved->space.size);
}

bool saved_check_range(const Saved *saved, const mpz_t count, Error *error) {
  const Design *design = &saved->design;
  if (mpz_sizeinbase(count, 2) > design->count_bits)
    return FAIL(
        error, STATUS_INPUT,
        "%s: the board counts at most %" PRIu64 " assignments in a sweep, and the %s space\n"
        "  has more; give --count, or get the whole space's totals from dlds count",
        saved->name, (UINT64_C(1) << design->count_bits) - 1, space_name(saved->space.kind));
  return is_whole(saved, count) || design->first_bits <= MOST_RANGE_BITS - design->count_bits ||
         FAIL(error, STATUS_INPUT, "%s: an assignment is too long to send to a board", saved->name);
}

bool saved_start(const Saved *saved, Link *link, const mpz_t first, const mpz_t count,
                 Error *error) {
  if (is_whole(saved, count))
    return link_start_whole(link, error);
  mpz_t word;
  mpz_init(word);
  design_first(&saved->space, first, word);
  bool ok = link_start_range(link, word, saved->design.first_bits, mpz_get_ui(count),
                             saved->design.count_bits, error);
  mpz_clear(word);
  return ok;
}

static bool check_status(const Saved *saved, uint8_t status, const Totals *totals,
                         const mpz_t count, bool stopped, Error *error) {
  int excess = mpz_cmp(totals->assignments, count);
  if (!(status & BOARD_WHOLE) == is_whole(saved, count) || excess > 0 || (excess && !stopped))
    return FAIL(error, STATUS_TOOL,
                "no verdict: the board's totals are not those of the range that it was given\n"
                "  it may have restarted, or another program may be using it; run again");
  bool accepted = is_whole(saved, totals->assignments) && !totals_failed(totals, &saved->space);
  return !(status & BOARD_ACCEPTED) != accepted ||
         FAIL(error, STATUS_TOOL, "no verdict: the board's LEDs disagree with its totals");
}

bool saved_read_totals(const Saved *saved, Link *link, const mpz_t first, const mpz_t count,
                       bool stopped, Totals *totals, Error *error) {
  size_t open_bytes = (saved->design.deps_columns.count + 7) / 8;
  uint8_t *results = allocate(RESULT_OPEN + open_bytes, 1);
  bool ok = remote_read_results(link, results, RESULT_OPEN + open_bytes, error);
  if (ok) {
    remote_totals(totals, results, first);
    mpz_t open;
    mpz_init(open);
    mpz_import(open, open_bytes, -1, 1, 0, 0, results + RESULT_OPEN);
    design_expand(&saved->design, open, totals->open);
    mpz_clear(open);
    ok = check_status(saved, results[RESULT_STATUS], totals, count, stopped, error);
  }
  free(results);
  return ok;
}
