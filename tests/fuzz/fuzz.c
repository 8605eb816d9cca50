#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/encoding.h"
#include "base/file.h"

Proof *fuzz_proof(void) {
  static Document document;
  if (!document.name) {
    Text text = {0};
    text_add(&text, "digraph { {A \"A -> B\"} -> B -> i -> r; i [label=\"A -> B\"];"
                    " r [label=\"(A -> B) -> A -> B\"] }");
    bool ok = document_parse(&document, "proof", &text, &(Error){0});
    assert(ok);
    text_free(&text);
  }
  return &document.proof;
}

// A folder of its own, since a file may name others beside it.
static char *folder, *path;

static void remove_folder(void) {
  directory_remove(folder);
}

const char *fuzz_file(const Text *text) {
  if (!folder) {
    folder = directory_make_temporary(&(Error){0});
    assert(folder);
    path = format_string("%s/input", folder);
    atexit(remove_folder);
  }
  FILE *file = fopen(path, "w");
  assert(file);
  fwrite(text_string(text), 1, text->length, file);
  fclose(file);
  return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Text text = {0};
  text_append(&text, (const char *)bytes, length);
  if (encoding_normalise(&text, "input", &(Error){0}))
    fuzz(&text);
  text_free(&text);
  return 0;
}
