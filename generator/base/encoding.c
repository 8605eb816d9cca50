#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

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
  if (content->length >= 4 && !at[1] && !at[2] && !at[0] != !at[3])
    return at[0] ? "UTF-32LE" : "UTF-32BE";
  if (content->length >= 4 && at[0] && !at[1] && at[2] && !at[3])
    return "UTF-16LE";
  if (content->length >= 4 && !at[0] && at[1] && !at[2] && at[3])
    return "UTF-16BE";
  return NULL;
}

typedef struct {
  size_t bad, first_bad; // bytes that are no UTF-8
  size_t good;           // characters of several bytes
} Survey;

static Survey survey_utf8(const Text *content) {
  Survey survey = {0};
  uint32_t codepoint;
  for (size_t i = 0, length = 0; i < content->length; i += length ? length : 1) {
    const char *at = content->bytes + i;
    length = (unsigned char)*at < 0x80 ? 1 : utf8_decode(at, &codepoint);
    if (!length && !survey.bad++)
      survey.first_bad = i;
    // In Latin-1, an accented capital before a no-break space looks like such a character.
    survey.good += length > 1 && at[1] != '\xa0';
  }
  return survey;
}

static bool convert(Text *content, const char *encoding, const char *name, Error *error) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return FAIL(error, STATUS_INPUT, "%s:1: cannot read the encoding %s", name, encoding);
  Text converted = {0};
  text_add(&converted, "");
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

// What editors and word processors leave in text, and what stands for it.
static const struct {
  const char *from, *to;
} tidyings[] = {{"\r\n", "\n"},  {"\r", "\n"},   {"\u00a0", " "}, {"\u2007", " "},
                {"\u202f", " "}, {"\ufeff", ""}, {"\u200b", ""},  {"\x1a", ""}};

static void tidy(Text *content) {
  char *kept = content->bytes;
  for (const char *at = kept; *at;) {
    size_t i = *at >= ' ' && *at <= '~' ? COUNT_OF(tidyings) : 0;
    while (i < COUNT_OF(tidyings) &&
           !(*at == *tidyings[i].from && starts_with(at, tidyings[i].from)))
      i++;
    if (i == COUNT_OF(tidyings)) {
      *kept++ = *at++;
    } else {
      at += strlen(tidyings[i].from);
      for (const char *to = tidyings[i].to; *to;)
        *kept++ = *to++;
    }
  }
  *kept = '\0';
  content->length = (size_t)(kept - content->bytes);
}

// For bytes that are no UTF-8: what an XML declaration names, or else Windows-1252. That also
// serves for Latin-1, and for a declaration that an editor has left untrue.
static bool convert_legacy(Text *content, Survey survey, const char *name, Error *error) {
  char declared[41] = "";
  const char *end = starts_with(content->bytes, "<?xml") ? strstr(content->bytes, "?>") : NULL;
  const char *key = end ? strstr(content->bytes, "encoding") : NULL;
  bool named = key && key < end &&
               sscanf(key, "encoding%*[ =\"']%40[A-Za-z0-9_-]", declared) == 1 &&
               strncasecmp(declared, "UTF", 3) != 0 && strcasecmp(declared, "US-ASCII") != 0;
  if (!named && survey.good >= survey.bad)
    return FAIL(error, STATUS_INPUT,
                "%s:%zu: the file looks like UTF-8, but a byte here is not; save it as UTF-8", name,
                line_at(content->bytes, survey.first_bad));
  return convert(content, named ? declared : "WINDOWS-1252", name, error);
}

bool encoding_normalise(Text *content, const char *name, Error *error) {
  text_add(content, "");
  if (begins(content, "%PDF-", 5))
    return FAIL(error, STATUS_INPUT, "%s:1: this is a PDF, not a text file", name);
  if (text_is_plain(content->bytes, content->length))
    return true;
  const char *wide = wide_encoding(content);
  if (wide && !convert(content, wide, name, error))
    return false;
  size_t zero = strlen(content->bytes);
  if (zero < content->length)
    return FAIL(error, STATUS_INPUT, "%s:%zu: this is binary data, not a text file", name,
                line_at(content->bytes, zero));
  Survey survey = survey_utf8(content);
  if (survey.bad && !convert_legacy(content, survey, name, error))
    return false;
  tidy(content);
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
