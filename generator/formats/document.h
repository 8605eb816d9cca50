// A file that holds a proof, in whichever format.
#pragma once

#include "dlds/reading.h"
#include "formats/hints.h"
#include "formats/term/clash.h"

typedef struct {
  const char *name; // for messages
  Proof proof;      // finished, unless there is a violation
  Text warnings;    // whole lines

  // How many proofs the file holds, and the line at which this one starts if it is a LaTeX tree,
  // else 0. Both are set even if that tree is unusable; `trees` is 0 if the whole file is.
  size_t trees, line;

  // Null, or in a word why the file is rejected without having a derivation: the condition that a
  // DLDS violates, or VIOLATION_TYPING.
  const char *violation;
  Clash clash; // for VIOLATION_TYPING

  bool is_dlds; // otherwise the rest is empty
  Dlds dlds;    // as the file states it, valid or not
  Reading reading;
} Document;

#define VIOLATION_TYPING "typing"

// Reads a DOT proof, a numbered one, a DLDS, a term or a LaTeX tree, told apart by content; "-" is
// standard input. A violation is read with success. Free the document whatever the result.
bool document_read(Document *document, const char *path, Error *error);

// The same, and appends the bytes as they were read to `source`, unless that is null.
bool document_read_source(Document *document, const char *path, Text *source, Error *error);

// The same again, with hints.
bool document_read_hinted(Document *document, const char *path, ReadHints hints, Text *source,
                          Error *error);

// As document_read, for a file's bytes, which it changes.
bool document_parse(Document *document, const char *name, Text *content, Error *error);

bool document_parse_hinted(Document *document, const char *name, Text *content, ReadHints hints,
                           Error *error);

// For a violation: what follows "rejected: ". Further lines are indented; there is no final
// newline.
void document_explain_violation(Text *text, const Document *document);

// With a violation, it is the conclusion that the file states, or NONE.
Formula document_conclusion(const Document *document);

void document_free(Document *document);
