#include "formats/document.h"

#include <string.h>
#include <strings.h>

#include "base/encoding.h"
#include "base/file.h"
#include "formats/dot/read.h"
#include "formats/foreign.h"
#include "formats/latex/read.h"
#include "formats/lookalike.h"
#include "formats/nd/read.h"
#include "formats/term/read.h"
#include "formats/term/words.h"
#include "formats/xml/read.h"
#include "logic/formula_parse.h"

// XML allows nothing before its declaration. Blank lines there go after it, to keep line numbers.
static const char *trim_xml(char *content) {
  char *start = content + (skip_space(content) - content), *end = strstr(start, "?>");
  size_t lines = line_at(content, (size_t)(start - content)) - 1;
  size_t declaration = starts_with(start, "<?xml") && end ? (size_t)(end + 2 - start) : 0;
  memmove(start - lines, start, declaration);
  memset(start - lines + declaration, '\n', lines);
  return start - lines;
}

static bool read_dlds(Document *document, char *content, Error *error) {
  document->is_dlds = true;
  if (!xml_read(&document->dlds, &document->proof, document->name, trim_xml(content), error))
    return false;
  if (!reading_build(&document->reading, &document->dlds, &document->proof, error))
    return FAIL_WITHIN(error, "%s: ", document->name);
  document->violation = document->reading.violation.condition;
  return true;
}

static bool is_formula(const char *content) {
  Formulas formulas = {0};
  Formula formula;
  bool is = formula_parse(&formulas, content, &formula, &(Error){0}) &&
            !formula_is_atom(&formulas, formula);
  formulas_free(&formulas);
  return is;
}

// Replaces a reader's error if the file is better explained as something that is no proof.
static bool explain_other(const char *name, const char *text, Error *error) {
  if (is_formula(text))
    return FAIL(error, STATUS_INPUT,
                "%s:1: not a DOT graph: this is a formula\n"
                "  to search for a proof of it, run dlds prove --file",
                name);
  if (starts_with(text, "// " GENERATED_MARK) && strstr(text, "digraph picture {"))
    return FAIL(error, STATUS_INPUT,
                "%s:1: this is a picture from dlds draw: a DLDS, a grid or a part of a proof, "
                "drawn in DOT\n  give the file that it was drawn from",
                name);
  foreign_explain(name, text, "a DOT graph", error);
  return false;
}

static bool read_term(Document *document, const char *text, ReadHints hints, Error *error) {
  if (!term_read(&document->proof, document->name, text, hints.conclusion, &document->clash, error))
    return false;
  document->violation = document->clash.line ? VIOLATION_TYPING : NULL;
  return true;
}

static bool read_latex(Document *document, const char *text, ReadHints hints, Error *error) {
  TreeChoice choice = {.wanted = hints.tree};
  bool ok = latex_read(&document->proof, document->name, text, &choice, &document->warnings, error);
  document->trees = choice.count;
  document->line = choice.line;
  return ok;
}

static bool starts_a_graph(const char *text) {
  Word word = term_word_after(text, text);
  size_t length = (size_t)(word.end - word.start);
  static const char *const keywords[] = {"digraph", "graph", "strict"};
  for (size_t i = 0; i < COUNT_OF(keywords); i++)
    if (length == strlen(keywords[i]) && !strncasecmp(word.start, keywords[i], length))
      return true;
  return false;
}

static bool read_format(Document *document, Text *content, ReadHints hints, Error *error) {
  const char *name = document->name;
  char first = *skip_space(content->bytes);
  if (!first)
    return FAIL(error, STATUS_INPUT, "%s:1: the file is empty", name);
  if (first == '<')
    return read_dlds(document, content->bytes, error);
  if (nd_detect(content->bytes))
    return nd_read(&document->proof, name, content->bytes, &document->warnings, error);
  if (!hints.as_first_release)
    text_compose(content); // so that a name, too, may be in either form
  const char *text = content->bytes;
  if (!starts_a_graph(text) && latex_detect(text))
    return read_latex(document, text, hints, error);
  if (term_detect(text))
    return read_term(document, text, hints, error) ||
           (is_formula(text) && explain_other(name, text, error));
  return dot_read_hinted(&document->proof, name, text, hints, &document->warnings, error) ||
         explain_other(name, text, error);
}

bool document_parse_hinted(Document *document, const char *name, Text *content, ReadHints hints,
                           Error *error) {
  *document =
      (Document){.name = name,
                 .proof.formulas = {.verbatim = hints.as_first_release, .any_arrows = hints.kept}};
  if (!encoding_normalise(content, name, error) || !read_format(document, content, hints, error))
    return false;
  document->trees += !document->trees;
  if (hints.tree > document->trees)
    return FAIL(error, STATUS_INPUT, "%s: there is no tree %zu: the file holds one proof", name,
                hints.tree);
  lookalikes_warn(&document->warnings, name, &document->proof.formulas, 0);
  return true;
}

bool document_parse(Document *document, const char *name, Text *content, Error *error) {
  return document_parse_hinted(document, name, content, (ReadHints){0}, error);
}

bool document_read(Document *document, const char *path, Error *error) {
  return document_read_source(document, path, NULL, error);
}

bool document_read_source(Document *document, const char *path, Text *source, Error *error) {
  return document_read_hinted(document, path, (ReadHints){0}, source, error);
}

bool document_read_hinted(Document *document, const char *path, ReadHints hints, Text *source,
                          Error *error) {
  *document = (Document){.name = file_display_name(path)};
  Text content = {0};
  bool ok = file_read(path, &content, error);
  if (ok && source)
    text_append(source, text_string(&content), content.length);
  ok = ok && document_parse_hinted(document, document->name, &content, hints, error);
  text_free(&content);
  return ok;
}

void document_explain_violation(Text *text, const Document *document) {
  if (!document->is_dlds) {
    clash_explain(text, &document->clash);
    return;
  }
  text_format(text, "not a valid DLDS: %s", document->violation);
  for (const char *line = text_string(&document->reading.violation.explanation); *line;
       line += *line == '\n') {
    int length = (int)strcspn(line, "\n");
    text_format(text, "\n  %.*s", length, line);
    line += length;
  }
}

Formula document_conclusion(const Document *document) {
  if (!document->violation)
    return proof_conclusion(&document->proof);
  return document->is_dlds ? document->dlds.nodes.items[document->dlds.root].formula
                           : document->clash.stated;
}

void document_free(Document *document) {
  clash_free(&document->clash);
  proof_free(&document->proof);
  text_free(&document->warnings);
  dlds_free(&document->dlds);
  reading_free(&document->reading);
}
