#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"

static bool begins(const Text *content, const char *bytes, size_t length) {
  return content->length >= length && !memcmp(content->bytes, bytes, length);
}

static const char *wide_encoding(const Text *content) {
  if (begins(content, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (begins(content, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  if (begins(content, "\xff\xfe", 2))
    return "UTF-16LE";
  if (begins(content, "\xfe\xff", 2))
    return "UTF-16BE";
  const char *at = content->bytes;
  if (content->length >= 4 && at[0] && !at[1] && at[2] && !at[3])
    return "UTF-16LE";
  if (content->length >= 4 && !at[0] && at[1] && !at[2] && at[3])
    return "UTF-16BE";
  return NULL;
}

static bool is_utf8(const Text *content) {
  uint32_t codepoint;
  for (size_t i = 0, length = 0; i < content->length; i += length) {
    length =
        (unsigned char)content->bytes[i] < 0x80 ? 1 : utf8_decode(content->bytes + i, &codepoint);
    if (!length)
      return false;
  }
  return true;
}

static bool convert(Text *content, const char *encoding, const char *name, Error *error) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return FAIL(error, STATUS_INPUT, "%s: cannot read the encoding %s", name, encoding);
  Text converted = {0};
  char *in = content->bytes;
  size_t in_left = content->length;
  bool ok = true;
  while (ok && in_left) {
    char chunk[1 << 14], *out = chunk;
    size_t out_left = sizeof chunk;
    ok = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1 || errno == E2BIG;
    text_append(&converted, chunk, sizeof chunk - out_left);
  }
  iconv_close(converter);
  text_free(content);
  *content = converted;
  return ok ||
         FAIL(error, STATUS_INPUT, "%s:%zu: this is neither UTF-8 nor %s text; save it as UTF-8",
              name, line_at(text_string(content), content->length), encoding);
}

static void unify_line_ends(Text *content) {
  size_t kept = 0;
  for (size_t i = begins(content, "\xef\xbb\xbf", 3) ? 3 : 0; i < content->length; i++) {
    if (content->bytes[i] != '\r')
      content->bytes[kept++] = content->bytes[i];
    else if (content->bytes[i + 1] != '\n')
      content->bytes[kept++] = '\n';
  }
  content->bytes[content->length = kept] = '\0';
}

bool encoding_normalise(Text *content, const char *name, Error *error) {
  text_add(content, "");
  if (begins(content, "%PDF-", 5))
    return FAIL(error, STATUS_INPUT, "%s:1: this is a PDF, not a text file", name);
  const char *wide = wide_encoding(content);
  if (wide && !convert(content, wide, name, error))
    return false;
  size_t zero = strlen(content->bytes);
  if (zero < content->length)
    return FAIL(error, STATUS_INPUT, "%s:%zu: this is binary data, not a text file", name,
                line_at(content->bytes, zero));
  if (!is_utf8(content) && !convert(content, "WINDOWS-1252", name, error))
    return false;
  unify_line_ends(content);
  return true;
}

bool file_read_text(const char *path, Text *content, Error *error) {
  return file_read(path, content, error) &&
         encoding_normalise(content, file_display_name(path), error);
}

size_t line_at(const char *content, size_t offset) {
  size_t line = 1;
  for (size_t i = 0; i < offset; i++)
    line += content[i] == '\n';
  return line;
}
