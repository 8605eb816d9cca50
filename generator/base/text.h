// A growing string. It starts as {0}, may hold any bytes, and always ends in a zero byte.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h> // before gmp.h, which otherwise leaves out its functions on files

#include <gmp.h>

typedef struct {
  char *bytes;
  size_t length, capacity;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
__attribute__((format(printf, 2, 3))) void text_format(Text *text, const char *format, ...);
void text_add_codepoint(Text *text, uint32_t codepoint);
void text_add_number(Text *text, const mpz_t number);  // 7806
void text_add_grouped(Text *text, const mpz_t number); // 7,806

// Adds users' text as one harmless line: control characters and bytes that are no UTF-8 become
// '?', and what is past `most` characters becomes "...".
void text_add_printable(Text *text, const char *string, size_t most);

const char *text_string(const Text *text); // never null
void text_clear(Text *text);
void text_free(Text *text);

// A new string, which the caller frees.
__attribute__((format(printf, 1, 2), returns_nonnull)) char *format_string(const char *format, ...);

// Decodes the character at `bytes`, which ends in a zero byte. Returns its length, or 0 for bad
// UTF-8.
size_t utf8_decode(const char *bytes, uint32_t *codepoint);

// Puts UTF-8 text into Unicode's composed form, NFC, in which é has one spelling.
void text_compose(Text *text);

// A short printable copy of users' text on one line, for messages: excerpt(name).text.
typedef struct {
  char text[332];
} Excerpt;
Excerpt excerpt(const char *string);

// Whether it is all printable ASCII, tabs and \n, as most large files are.
bool text_is_plain(const char *bytes, size_t length);

bool starts_with(const char *string, const char *prefix);
bool ends_with(const char *string, const char *suffix);
