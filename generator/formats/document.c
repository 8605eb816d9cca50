#include "formats/document.h"

#include "base/encoding.h"
#include "base/file.h"
#include "formats/dot_read.h"
#include "logic/formula_parse.h"

static bool read_content(Document *document, const char *content, Error *error) {
  if (!*skip_space(content))
    return FAIL(error, STATUS_INPUT, "%s:1: the file is empty", document->name);
  return dot_read(&document->proof, document->name, content, &document->warnings, error);
}

bool document_read(Document *document, const char *path, Error *error) {
  *document = (Document){.name = file_display_name(path)};
  Text content = {0};
  bool ok = file_read_text(path, &content, error) && read_content(document, content.bytes, error);
  text_free(&content);
  return ok;
}

void document_free(Document *document) {
  proof_free(&document->proof);
  text_free(&document->warnings);
  text_free(&document->explanation);
}
