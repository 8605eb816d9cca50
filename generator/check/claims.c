#include "check/claims.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "formats/csv.h"
#include "logic/formula_parse.h"

typedef enum { BY_SPELLING, BY_FILE, BY_ENDING, WAYS } Way; // the surest first

// The proofs under each key, as linked lists.
typedef struct {
  uint32_t proof, next;
} Link;

typedef struct {
  Claims *claims;
  const char *path;
  const char *const *proofs;
  Way *found_by; // by proof
  Formulas keys; // as atoms
  Indices first; // by key
  ARRAY(Link) links;
  Formulas formulas;
  CsvReader csv;
  size_t file, claim, width; // columns of the header
} Sheet;

static uint32_t key_of(Sheet *sheet, Way way, const char *name) {
  Text text = {0};
  text_format(&text, "%d%s", way, name);
  if (way == BY_ENDING)
    text_compose(&text);
  for (char *at = text.bytes; way == BY_ENDING && (at = strchr(at, '\\'));)
    *at = '/';
  uint32_t key = formula_atom(&sheet->keys, text.bytes, text.length);
  if (key == sheet->first.count)
    PUSH(sheet->first, NONE);
  text_free(&text);
  return key;
}

static void file_under(Sheet *sheet, Way way, const char *name, uint32_t proof) {
  uint32_t key = key_of(sheet, way, name);
  PUSH(sheet->links, (Link){proof, sheet->first.items[key]});
  sheet->first.items[key] = (uint32_t)sheet->links.count - 1;
}

static void index_proof(Sheet *sheet, uint32_t proof) {
  const char *path = sheet->proofs[proof];
  char *real = realpath(path, NULL);
  sheet->found_by[proof] = WAYS;
  file_under(sheet, BY_SPELLING, path, proof);
  if (real)
    file_under(sheet, BY_FILE, real, proof);
  for (const char *at = path; at; at = strchr(at, '/'))
    file_under(sheet, BY_ENDING, at += *at == '/', proof);
  free(real);
}

static bool find_column(const Sheet *sheet, const char *name, size_t *column, size_t *found) {
  *found = 0;
  for (size_t i = 0; i < sheet->csv.starts.count; i++)
    if (!strcasecmp(csv_cell(&sheet->csv, i), name) && !(*found)++)
      *column = i;
  return *found;
}

// Rows above the header are titles.
static bool read_header(Sheet *sheet, const char *content, Error *error) {
  const char *name = file_display_name(sheet->path);
  for (const char *separator = ",;\t|"; *separator; separator++) {
    csv_free(&sheet->csv);
    sheet->csv = csv_begin(content, *separator);
    for (size_t files, claims; csv_next_row(&sheet->csv);) {
      if (!find_column(sheet, "file", &sheet->file, &files) ||
          !find_column(sheet, "claim", &sheet->claim, &claims))
        continue;
      for (sheet->width = sheet->csv.starts.count; !*csv_cell(&sheet->csv, sheet->width - 1);)
        sheet->width--;
      return files + claims == 2 || FAIL(error, STATUS_INPUT, "%s:%zu: two columns are called %s",
                                         name, sheet->csv.line, files > 1 ? "file" : "claim");
    }
  }
  return FAIL(error, STATUS_INPUT,
              "%s:1: no row has the headings file and claim\n  the first line may be: file,claim",
              name);
}

// Without the apostrophe that marks a cell as text.
static const char *text_of(const Sheet *sheet, size_t column) {
  const char *cell = csv_cell(&sheet->csv, column);
  return cell + (*cell == '\'');
}

// Sets `claimed` to the present row's claim, unless that cannot be used.
static bool take_claim(Sheet *sheet, Claimed *claimed, Error *error) {
  const char *text = text_of(sheet, sheet->claim);
  for (size_t i = sheet->width; sheet->claim + 1 == sheet->width && i < sheet->csv.starts.count;
       i++)
    if (*csv_cell(&sheet->csv, i))
      return FAIL(error, STATUS_INPUT, "\"%s\" follows the claim, in a column with no heading",
                  excerpt(csv_cell(&sheet->csv, i)).text);
  if (!*text)
    return FAIL(error, STATUS_INPUT, "the claim is empty");
  Formula claim, earlier;
  if (!formula_parse(&sheet->formulas, text, &claim, error))
    return false;
  if (claimed->claim)
    return (formula_parse(&sheet->formulas, claimed->claim, &earlier, error) && earlier == claim) ||
           FAIL(error, STATUS_INPUT, "line %zu gives this file another claim", claimed->line);
  *claimed = (Claimed){.claim = copy_string(text), .line = sheet->csv.line};
  return true;
}

static void give_row(Sheet *sheet, uint32_t proof, Way way, bool ambiguous) {
  Claimed *claimed = &sheet->claims->of_proof[proof];
  if (way < sheet->found_by[proof]) {
    free(claimed->claim);
    free(claimed->problem);
    *claimed = (Claimed){0};
    sheet->found_by[proof] = way;
  }
  if (way > sheet->found_by[proof] || claimed->problem)
    return;
  Error error;
  if (ambiguous)
    error_set(&error, STATUS_INPUT, "%s may be any of several proofs; write its folder too",
              excerpt(text_of(sheet, sheet->file)).text);
  if (ambiguous || !take_claim(sheet, claimed, &error))
    claimed->problem =
        format_string("%s:%zu: %s", file_display_name(sheet->path), sheet->csv.line, error.message);
}

static bool give_row_by(Sheet *sheet, Way way, const char *name) {
  uint32_t key = key_of(sheet, way, name), first = sheet->first.items[key];
  for (uint32_t at = first; at != NONE; at = sheet->links.items[at].next)
    give_row(sheet, sheet->links.items[at].proof, way,
             way == BY_ENDING && sheet->links.items[first].next != NONE);
  return first != NONE;
}

// Returns whether the present row is for any of the proofs.
static bool use_row(Sheet *sheet) {
  const char *name = text_of(sheet, sheet->file), *slash = strrchr(sheet->path, '/');
  int folder = slash && *name != '/' ? (int)(slash + 1 - sheet->path) : 0;
  char *beside = format_string("%.*s%s", folder, sheet->path, name);
  char *real = realpath(beside, NULL);
  real = real ? real : realpath(name, NULL);
  bool used = give_row_by(sheet, BY_SPELLING, name) ||
              give_row_by(sheet, real ? BY_FILE : BY_ENDING, real ? real : name);
  free(beside);
  free(real);
  return used;
}

static bool read_rows(Sheet *sheet, Error *error) {
  const char *name = file_display_name(sheet->path);
  size_t unused = 0;
  while (csv_next_row(&sheet->csv)) {
    const char *file = text_of(sheet, sheet->file);
    if (sheet->csv.broken)
      return FAIL(error, STATUS_INPUT, "%s:%zu: a quote is not closed, or text follows it", name,
                  sheet->csv.line);
    if (*text_of(sheet, sheet->claim) || *file)
      if (!(*file && use_row(sheet)) && !unused++)
        text_format(&sheet->claims->warnings, "%s:%zu: \"%s\" is not among the proofs", name,
                    sheet->csv.line, excerpt(file).text);
  }
  if (unused > 1)
    text_format(&sheet->claims->warnings, "; there are %zu such rows", unused);
  text_add(&sheet->claims->warnings, unused ? "\n" : "");
  return true;
}

bool claims_read(Claims *claims, const char *path, const char *content, const char *const *proofs,
                 size_t count, Error *error) {
  *claims = (Claims){.of_proof = allocate(count, sizeof(Claimed)), .count = count};
  Sheet sheet = {claims, path, proofs, .found_by = allocate(count, sizeof(Way))};
  for (uint32_t proof = 0; proof < count; proof++)
    index_proof(&sheet, proof);
  bool ok = read_header(&sheet, content, error) && read_rows(&sheet, error);
  for (size_t i = 0; i < count; i++)
    if (sheet.found_by[i] == WAYS)
      claims->of_proof[i].problem =
          format_string("%s has no claim for it", file_display_name(path));
  free(sheet.found_by);
  formulas_free(&sheet.keys);
  free(sheet.first.items);
  free(sheet.links.items);
  formulas_free(&sheet.formulas);
  csv_free(&sheet.csv);
  return ok;
}

void claims_free(Claims *claims) {
  for (size_t i = 0; i < claims->count; i++) {
    free(claims->of_proof[i].claim);
    free(claims->of_proof[i].problem);
  }
  free(claims->of_proof);
  text_free(&claims->warnings);
}
