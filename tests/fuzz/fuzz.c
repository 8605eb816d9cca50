#include "fuzz.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/encoding.h"

const Proof *fuzz_proof(void) {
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

const char *fuzz_file(const Text *text) {
  static int file = -1;
  static char path[32];
  if (file < 0) {
    file = memfd_create("input", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
  }
  bool ok = !ftruncate(file, 0) &&
            pwrite(file, text_string(text), text->length, 0) == (ssize_t)text->length;
  assert(ok);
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
