#include "formats/write.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bits.h"
#include "base/bounds.h"
#include "base/file.h"
#include "formats/assume.h"
#include "formats/certificate/certificate.h"
#include "formats/dot/write.h"
#include "formats/nd/write.h"
#include "formats/spelling.h"
#include "formats/term/write.h"
#include "formats/xml/write.h"
#include "logic/fault.h"
#include "logic/verdict.h"

enum { LONGEST_NOTE = 2000 }; // a longer one goes on in another comment

void proof_assume_open(Proof *proof) {
  if (!proof->allow_open)
    return;
  Verdict verdict;
  verdict_compute(&verdict, proof);
  for (uint32_t column = 0; column < proof_width(proof); column++)
    if (bits_test(verdict.open, column))
      PUSH(proof->assumptions, proof->columns.items[column]);
  verdict_free(&verdict);
  Indices distinct = proof_distinct_assumptions(proof);
  free(proof->assumptions.items);
  proof->assumptions = distinct;
}

static bool write_assumptions(Text *text, const Proof *proof, Error *error) {
  text_add(text, "# " GENERATED_MARK ". The assumptions of a proof, for --assume.\n");
  Spelling spelling = {.bytes = text->length + proof->assumptions.count};
  for (size_t i = 0; i < proof->assumptions.count; i++)
    spelling_add(&spelling, &proof->formulas, proof->assumptions.items[i]);
  if (!spelling_check(&spelling, "list of assumptions", MAX_FILE_BYTES, error))
    return false;
  assume_write(text, proof);
  return true;
}

static bool write_xml(Text *text, Proof *proof, Error *error) {
  if (xml_write_compressed(text, proof, COMPRESS_SHARED, error))
    return true;
  const char *others = error->status == STATUS_REJECTED ? ".nd or .dot" : ".nd";
  error->status = STATUS_INPUT;
  return FAIL_WITHIN(error, "this proof can be written as %s, but not as .xml: ", others);
}

// `noun` names a format that can hold only an accepted proof.
static bool check_accepted(const Proof *proof, const char *noun, Error *error) {
  Formula wrong = fault_first_formula(proof);
  if (wrong != NONE)
    return FAIL(error, STATUS_REJECTED, "no %s: %s does not follow from its premises", noun,
                formula_excerpt(&proof->formulas, wrong).text);
  Verdict verdict;
  verdict_compute(&verdict, proof);
  uint32_t column = 0;
  while (!verdict.accepted &&
         (!bits_test(verdict.open, column) || bits_test(proof->assumed, column)))
    column++;
  bool accepted = verdict.accepted;
  verdict_free(&verdict);
  return accepted || FAIL(error, STATUS_REJECTED, "no %s: %s is open, and is not assumed", noun,
                          formula_excerpt(&proof->formulas, proof->columns.items[column]).text);
}

static bool write_as(Text *text, Proof *proof, ProofFormat format, Error *error) {
  switch (format) {
  case PROOF_DOT:
    return dot_write(text, proof, error);
  case PROOF_XML:
    return write_xml(text, proof, error);
  case PROOF_ASSUME:
    return write_assumptions(text, proof, error);
  case PROOF_LAM:
    return check_accepted(proof, "term", error) && term_write(text, proof, error);
  case PROOF_COQ:
  case PROOF_LEAN:
    return check_accepted(proof, "certificate", error) &&
           certificate_write(text, proof, format == PROOF_COQ ? CERTIFICATE_COQ : CERTIFICATE_LEAN,
                             error);
  default:
    return nd_write(text, proof, error);
  }
}

static bool write_any(Text *text, Proof *proof, ProofFormat *format, Text *warnings, Error *error) {
  *format = proof->assumptions.count ? PROOF_XML : PROOF_DOT;
  if (write_as(text, proof, *format, error))
    return true;
  text_format(warnings, "the proof does not fit %s, and is written in the .nd format\n",
              *format == PROOF_XML ? "XML" : "DOT");
  text_clear(text);
  *format = PROOF_ND;
  return nd_write(text, proof, error);
}

// Every format has GENERATED_MARK in a comment of one line, which the notes follow.
static bool insert_notes(Text *text, ProofFormat format, const char *notes, Error *error) {
  if (!*notes)
    return true;
  const char *before = format == PROOF_DOT   ? "// "
                       : format == PROOF_XML ? "<!-- "
                       : format == PROOF_LAM ? "-- "
                                             : "# ";
  size_t head = (size_t)(strchr(strstr(text->bytes, GENERATED_MARK), '\n') + 1 - text->bytes);
  Text noted = {0};
  text_append(&noted, text->bytes, head);
  for (const char *at = notes; *at; at += *at == '\n') {
    size_t length = 0;
    while (at[length] != '\n' && (length < LONGEST_NOTE || (at[length] & 0xc0) == 0x80))
      length++;
    text_format(&noted, "%s%.*s%s\n", before, (int)length, at, format == PROOF_XML ? " -->" : "");
    at += length;
  }
  text_append(&noted, text->bytes + head, text->length - head);
  text_free(text);
  *text = noted;
  return text->length <= MAX_WRITTEN_BYTES ||
         FAIL(error, STATUS_INPUT,
              "with its notes, the proof is past the limit of %d MiB for a file",
              MAX_FILE_BYTES >> 20);
}

bool proof_write(Text *text, Proof *proof, ProofFormat format, const char *notes, Text *warnings,
                 Error *error) {
  bool ok = format == PROOF_ANY ? write_any(text, proof, &format, warnings, error)
                                : write_as(text, proof, format, error);
  if (!ok || !insert_notes(text, format, notes, error))
    return false;
  if (format == PROOF_DOT && proof->assumptions.count)
    text_add(warnings, "DOT cannot hold the assumptions; pass them with --assume, or write .xml or "
                       ".nd; --format assume writes their list\n");
  return true;
}

bool proof_format_named(const char *name, ProofFormat *format, Error *error) {
  static const char names[] = PROOF_FORMATS "|" CERTIFICATE_FORMATS;
  const char *at = names;
  for (*format = PROOF_DOT; *format < PROOF_ANY; ++*format) {
    size_t length = strcspn(at, "|");
    if (strlen(name) == length && !strncasecmp(at, name, length))
      return true;
    at += length + 1;
  }
  return FAIL(error, STATUS_INPUT, "a proof's format is %s, not '%s'", names, excerpt(name).text);
}
