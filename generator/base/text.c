#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <utf8proc.h>

#include "base/memory.h"

enum { EXCERPT_CHARACTERS = 80 };

static inline char *room(Text *text, size_t length) {
  text->bytes = reserve(text->bytes, &text->capacity, text->length + length + 1, 1);
  return text->bytes + text->length;
}

void text_append(Text *text, const char *bytes, size_t length) {
  char *end = room(text, length);
  if (length == 1)
    *end = *bytes;
  else if (length)
    memcpy(end, bytes, length);
  end[length] = '\0';
  text->length += length;
}

void text_add(Text *text, const char *string) {
  text_append(text, string, strlen(string));
}

__attribute__((format(printf, 2, 0))) static void add_formatted(Text *text, const char *format,
                                                                va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  char *end = room(text, 64);
  size_t available = text->capacity - text->length;
  int written = vsnprintf(end, available, format, arguments);
  size_t length = written > 0 ? (size_t)written : 0;
  if (length >= available)
    vsnprintf(room(text, length), length + 1, format, again);
  va_end(again);
  text->length += length;
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_formatted(text, format, arguments);
  va_end(arguments);
}

char *format_string(const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  add_formatted(&text, format, arguments);
  va_end(arguments);
  return text.bytes;
}

void text_add_codepoint(Text *text, uint32_t codepoint) {
  static const uint32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
  size_t length = codepoint < 0x80 ? 1 : codepoint < 0x800 ? 2 : codepoint < 0x10000 ? 3 : 4;
  unsigned char bytes[4];
  for (size_t i = length - 1; i > 0; i--, codepoint >>= 6)
    bytes[i] = (unsigned char)(0x80 | (codepoint & 0x3f));
  bytes[0] = (unsigned char)(lead[length] | codepoint);
  text_append(text, (const char *)bytes, length);
}

void text_add_number(Text *text, const mpz_t number) {
  text->length += strlen(mpz_get_str(room(text, mpz_sizeinbase(number, 10) + 2), 10, number));
}

void text_add_grouped(Text *text, const mpz_t number) {
  Text digits = {0};
  text_add_number(&digits, number);
  for (size_t i = 0; i < digits.length; i++) {
    if (i && (digits.length - i) % 3 == 0)
      text_add(text, ",");
    text_append(text, digits.bytes + i, 1);
  }
  text_free(&digits);
}

size_t utf8_decode(const char *bytes, uint32_t *codepoint) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *at = (const unsigned char *)bytes;
  *codepoint = at[0];
  if (at[0] < 0x80)
    return 1;
  if (at[0] < 0xc2 || at[0] > 0xf4)
    return 0;
  size_t length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
  uint32_t value = at[0] & (0x7fu >> length);
  for (size_t i = 1; i < length; i++) {
    if ((at[i] & 0xc0) != 0x80)
      return 0;
    value = value << 6 | (at[i] & 0x3fu);
  }
  if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
    return 0;
  *codepoint = value;
  return length;
}

// Latin, Greek and Cyrillic letters and the signs of logic, which composition leaves alone unless a
// combining mark follows. Nothing composes with what stands before one of them.
static bool is_settled(uint32_t c) {
  return c < 0x300 || (c >= 0x391 && c <= 0x45f) || (c >= 0x2080 && c <= 0x2089) ||
         (c >= 0x2190 && c <= 0x22ff);
}

// Adds the piece as it is if it is no UTF-8.
static void add_composed(Text *text, const char *piece, size_t length) {
  utf8proc_uint8_t *composed;
  utf8proc_ssize_t size = utf8proc_map((const utf8proc_uint8_t *)piece, (utf8proc_ssize_t)length,
                                       &composed, UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  text_append(text, size < 0 ? piece : (const char *)composed, size < 0 ? length : (size_t)size);
  free(composed);
}

// Sorting a letter's marks takes quadratic time, so a run longer than any script's is cut.
static const char *unsettled_end(const char *at) {
  uint32_t c;
  for (size_t length, marks = 0; marks < 256 && (length = utf8_decode(at, &c)) && !is_settled(c);
       at += length)
    marks = utf8proc_category((utf8proc_int32_t)c) == UTF8PROC_CATEGORY_MN ||
                    utf8proc_category((utf8proc_int32_t)c) == UTF8PROC_CATEGORY_MC
                ? marks + 1
                : 0;
  return at;
}

void text_compose(Text *text) {
  Text result = {0};
  const char *copied = text_string(text), *previous = copied, *end = copied + text->length;
  for (const char *at = copied; at < end;) {
    uint32_t c = 0;
    size_t length = *at & 0x80 ? utf8_decode(at, &c) : 1;
    if (!length || is_settled(c)) {
      previous = at;
      at += length ? length : 1;
      continue;
    }
    at = unsettled_end(at);
    text_append(&result, copied, (size_t)(previous - copied));
    add_composed(&result, previous, (size_t)(at - previous));
    copied = previous = at;
  }
  if (!result.bytes)
    return;
  text_append(&result, copied, (size_t)(end - copied));
  text_free(text);
  *text = result;
}

static bool is_control(uint32_t c) {
  return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e);
}

void text_add_printable(Text *text, const char *string, size_t most) {
  for (; *string && most; most--) {
    uint32_t codepoint;
    size_t length = utf8_decode(string, &codepoint);
    text_add_codepoint(text, length && !is_control(codepoint) ? codepoint : '?');
    string += length ? length : 1;
  }
  text_add(text, *string ? "..." : "");
}

Excerpt excerpt(const char *string) {
  Text text = {0};
  char spaced[4 * EXCERPT_CHARACTERS + 2];
  size_t length = strnlen(string, sizeof spaced - 1);
  memcpy(spaced, string, length);
  spaced[length] = '\0';
  for (char *at = spaced; (at = strpbrk(at, "\t\n"));)
    *at = ' ';
  text_add_printable(&text, spaced, EXCERPT_CHARACTERS);
  Excerpt result;
  snprintf(result.text, sizeof result.text, "%s", text_string(&text));
  text_free(&text);
  return result;
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

void text_clear(Text *text) {
  text->length = 0;
  if (text->bytes)
    text->bytes[0] = '\0';
}

void text_free(Text *text) {
  free(text->bytes);
  *text = (Text){0};
}

enum { BLOCK = 256 };

// A loop of fixed length, which compilers turn into vector instructions.
static bool block_is_plain(const signed char *at) {
  unsigned char odd = 0;
  for (size_t i = 0; i < BLOCK; i++)
    odd |= (unsigned char)((at[i] < ' ') & (at[i] != '\n') & (at[i] != '\t'));
  return !odd;
}

bool text_is_plain(const char *bytes, size_t length) {
  size_t whole = length - length % BLOCK;
  for (size_t at = 0; at < whole; at += BLOCK)
    if (!block_is_plain((const signed char *)bytes + at))
      return false;
  signed char last[BLOCK];
  memset(last, ' ', BLOCK);
  return block_is_plain(memcpy(last, bytes + whole, length - whole));
}

bool starts_with(const char *string, const char *prefix) {
  return !strncmp(string, prefix, strlen(prefix));
}

bool ends_with(const char *string, const char *suffix) {
  size_t length = strlen(string), tail = strlen(suffix);
  return length >= tail && !strcmp(string + length - tail, suffix);
}
