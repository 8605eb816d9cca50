#include "formats/latex/tex.h"

#include <stdlib.h>
#include <string.h>

enum { COST_OF_EXPANSION = 8 };

void tex_open(Tex *input, const char *file) {
  size_t length = strlen(file);
  *input = (Tex){.buffer = copy_string(file),
                 .budget = LATEX_BASE_BYTES + MAX_LATEX_GROWTH * length,
                 .file = file,
                 .length = length,
                 .line = 1};
  input->at = input->buffer;
  input->end = input->buffer + length;
}

void tex_close(Tex *input) {
  free(input->buffer);
  text_free(&input->command);
  formulas_free(&input->names);
  free(input->meaning.items);
  free(input->macros.items);
  text_free(&input->bodies);
  free(input->saved.items);
}

size_t tex_line(Tex *input) {
  for (; input->offset + (size_t)(input->end - input->at) < input->length; input->offset++)
    input->line += input->file[input->offset] == '\n';
  return input->line;
}

void tex_push(Tex *input, const char *text) {
  size_t length = strlen(text), left = (size_t)(input->end - input->at);
  tex_line(input);
  if (length + COST_OF_EXPANSION >= input->budget) {
    input->budget = 0;
    input->at = input->end;
    input->offset = input->length;
    return;
  }
  input->budget -= length + COST_OF_EXPANSION;
  if (length > (size_t)(input->at - input->buffer)) {
    size_t size = 2 * (left + length);
    char *larger = allocate(size + 1, 1);
    memcpy(larger + size - left, input->at, left);
    free(input->buffer);
    input->buffer = larger;
    input->end = larger + size;
  }
  input->at = memcpy(input->end - left - length, text, length);
}

static bool is_letter(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '@';
}

void tex_append(Text *text, const char *more, size_t length) {
  size_t start = text->length;
  while (length && is_letter(*more) && start && is_letter(text->bytes[start - 1]) &&
         text->length - start < 100)
    start--;
  if (start && start < text->length && text->bytes[start - 1] == '\\')
    text_add(text, " ");
  text_append(text, more, length);
}

bool tex_skip_comment(Tex *input) {
  if (*input->at != '%')
    return false;
  input->at += strcspn(input->at, "\n");
  input->at += *input->at == '\n';
  input->at += strspn(input->at, " \t");
  return true;
}

char tex_peek(Tex *input) {
  do
    input->at += strspn(input->at, " \t\n");
  while (tex_skip_comment(input));
  return *input->at;
}

// Of a command, or else of a character.
static size_t unit_length(const char *at) {
  size_t length = *at == '\\';
  while (length && is_letter(at[length]))
    length++;
  uint32_t c;
  return length > 1 || !at[length] ? length : length + utf8_decode(at + length, &c);
}

void tex_take_command(Tex *input) {
  size_t length = unit_length(input->at);
  text_clear(&input->command);
  text_append(&input->command, input->at, length);
  input->at += length;
  if (is_letter(input->at[-1]))
    tex_peek(input);
}

static bool take_until(Tex *input, char closing, Text *text) {
  input->at++;
  for (size_t depth = 0; *input->at;) {
    if (tex_skip_comment(input)) {
      if (text && is_letter(*input->at)) {
        tex_append(text, input->at, 1);
        input->at++;
      }
      continue;
    }
    const char *unit = input->at;
    input->at += unit_length(unit);
    if (!depth && (*unit == closing || *unit == '}'))
      return *unit == closing;
    depth += *unit == '{';
    depth -= *unit == '}';
    if (text)
      text_append(text, unit, (size_t)(input->at - unit));
  }
  return false;
}

bool tex_argument(Tex *input, Text *text) {
  char first = tex_peek(input);
  if (text)
    text_clear(text);
  if (first == '{')
    return take_until(input, '}', text);
  size_t length = first == '}' ? 0 : unit_length(input->at);
  if (text)
    text_append(text, input->at, length);
  input->at += length;
  return length;
}

bool tex_optional(Tex *input, Text *text) {
  if (text)
    text_clear(text);
  return tex_peek(input) == '[' && take_until(input, ']', text);
}

bool tex_command_in(const Tex *input, const char *list) {
  const char *name = input->command.bytes + 1;
  size_t length = input->command.length - 1;
  for (const char *at = list; length && (at = strstr(at + 1, name));)
    if (at[-1] == ' ' && at[length] == ' ')
      return true;
  return false;
}
