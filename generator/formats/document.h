// A file that holds a proof, in whichever format.
#pragma once

#include "logic/proof.h"

typedef struct {
  const char *name; // for messages
  Proof proof;      // finished, unless there is a violation
  Text warnings;    // whole lines

  // For an invalid DLDS: the condition's name, and lines that explain it.
  const char *violation;
  Text explanation;
} Document;

// Reads a DOT proof or a DLDS, told apart by content; "-" is standard input. An invalid DLDS is
// read with success. Free the document whatever the result.
bool document_read(Document *document, const char *path, Error *error);
void document_free(Document *document);
