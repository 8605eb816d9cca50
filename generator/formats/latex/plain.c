#include "formats/latex/plain.h"

#include <stdlib.h>
#include <string.h>

#include "formats/latex/macros.h"
#include "logic/token.h"

// The first are ordinary. An atom in one of the others may be another atom.
static const char *const fonts[] = {" mathit textit emph mathnormal ",
                                    [PLAIN_CALLIGRAPHIC] = " mathcal ",
                                    " mathrm textrm textup ",
                                    " mathsf textsf ",
                                    " mathbf textbf boldsymbol bm ",
                                    " mathtt texttt ",
                                    " mathscr ",
                                    " mathfrak ",
                                    " mathbb "};

enum { FONT_MASK = 15, IN_NAME = 16, SHOWS_BRACES = 32 };

typedef struct {
  Plain *plain;
  Tex *input;
  size_t start;      // of this string
  size_t script_end; // of the last ^ or _ that starts a script
  Indices groups;    // for each open brace, its font and the flags above
  Text scratch;
} Reader;

static uint32_t group_of(const Reader *reader) {
  return reader->groups.items[reader->groups.count - 1];
}

static void emit(Reader *reader, const char *bytes, size_t length) {
  Plain *plain = reader->plain;
  tex_append(&plain->text, bytes, length);
  for (char font = (char)(group_of(reader) & FONT_MASK); plain->fonts.length < plain->text.length;)
    text_append(&plain->fonts, &font, 1);
}

static bool follows_caret(const Reader *reader) {
  const Text *text = &reader->plain->text;
  return text->length > reader->start && text->bytes[text->length - 1] == '^';
}

// The next argument gets a group, whether or not it has braces.
static bool open_argument(Reader *reader, uint32_t group) {
  Tex *input = reader->input;
  if (tex_peek(input) == '{') {
    input->at++;
  } else if (tex_argument(input, &reader->scratch)) {
    text_add(&reader->scratch, "}");
    tex_push(input, reader->scratch.bytes);
  } else {
    return false;
  }
  PUSH(reader->groups, group);
  return true;
}

// Within a font's argument, a Greek letter may be part of a longer name.
static void emit_command(Reader *reader) {
  const Text *command = &reader->input->command;
  Token token = token_at(command->bytes);
  if (token.kind != TOKEN_ATOM || !(group_of(reader) & IN_NAME)) {
    emit(reader, command->bytes, command->length);
    return;
  }
  Formulas atoms = {0};
  Formula atom = token_atom(&atoms, token);
  emit(reader, formula_name(&atoms, atom), formula_length(&atoms, atom));
  formulas_free(&atoms);
}

static bool read_markup(Reader *reader) {
  Tex *input = reader->input;
  for (uint32_t font = 0; font < COUNT_OF(fonts); font++)
    if (tex_command_in(input, fonts[font]))
      return open_argument(reader, font | IN_NAME);
  if (tex_command_in(input, " color textcolor ")) {
    tex_optional(input, NULL);
    return tex_argument(input, NULL);
  }
  if (tex_command_in(input, " hspace ")) {
    input->at += *input->at == '*';
    emit(reader, " ", 1);
    return tex_argument(input, NULL);
  }
  if (tex_command_in(input, " textsuperscript ")) {
    tex_push(input, "^");
  } else if (tex_command_in(input, " _ { } ")) {
    emit(reader, input->command.bytes + 1, 1);
  } else if (tex_command_in(input, " lbrack rbrack ")) {
    emit(reader, input->command.bytes[1] == 'l' ? "[" : "]", 1);
  } else if (tex_command_in(input, " prime ") && follows_caret(reader)) {
    reader->plain->text.bytes[reader->plain->text.length - 1] = '\'';
  } else if (strchr(" \n\t", input->command.bytes[1]) ||
             tex_command_in(input, " enspace thinspace negthinspace ")) {
    emit(reader, " ", 1);
  } else if (token_is_command(input->command.bytes)) {
    emit_command(reader);
  } else {
    return tex_command_in(input, LATEX_SIZES "( ) strut mathstrut relax ensuremath mbox hbox text "
                                             "mathbin mathrel mathop mathord displaystyle "
                                             "textstyle scriptstyle xspace it ");
  }
  return true;
}

static bool read_command(Reader *reader, Error *error) {
  Tex *input = reader->input;
  tex_take_command(input);
  Expansion expansion = macro_expand(input);
  if (expansion == EXPANSION_DONE || (expansion == EXPANSION_NONE && read_markup(reader)))
    return true;
  Excerpt command = excerpt(input->command.bytes);
  if (tex_command_in(input, " vdots cdots ldots dots ddots "))
    return FAIL(error, STATUS_INPUT, "%s leaves out a part of the proof", command.text);
  return FAIL(error, STATUS_INPUT, "%s, in a formula, %s", command.text,
              expansion == EXPANSION_FAILED
                  ? "lacks an argument, or is a macro too involved for dlds"
                  : "is neither a command that dlds knows nor a macro of this file");
}

// Braces do not show, so they group nothing; only those of an index or a mark are kept.
static void read_character(Reader *reader) {
  Tex *input = reader->input;
  const char *at = input->at++;
  if (group_of(reader) & IN_NAME && starts_with(at, "{}_") && at[3] >= '0' && at[3] <= '9') {
    emit(reader, (char[]){'\xe2', '\x82', (char)(0x80 + at[3] - '0')}, strlen("₀"));
    input->at += 3;
  } else if (*at == '{') {
    bool shown = reader->script_end == reader->plain->text.length;
    PUSH(reader->groups, (group_of(reader) & (FONT_MASK | IN_NAME)) | (shown ? SHOWS_BRACES : 0));
    emit(reader, at, shown);
  } else if (*at == '}') {
    emit(reader, at, (group_of(reader) & SHOWS_BRACES) != 0);
    reader->groups.count--;
  } else if (*at == '^' && starts_with(at, "^{\\prime}")) {
    emit(reader, "'", 1);
    input->at += strlen("{\\prime}");
  } else if (*at != '$') {
    emit(reader, strchr("~\n\t", *at) ? " " : at, 1);
    if (*at == '^' || *at == '_')
      reader->script_end = reader->plain->text.length;
  }
}

bool plain_read(Plain *plain, Tex *input, Error *error) {
  Reader reader = {plain, input, .start = plain->text.length, .script_end = SIZE_MAX};
  bool ok = open_argument(&reader, 0);
  if (!ok)
    error_set(error, STATUS_INPUT, "%s lacks its argument", excerpt(input->command.bytes).text);
  while (reader.groups.count && *input->at)
    if (*input->at == '\\')
      ok = read_command(&reader, ok ? error : &(Error){0}) && ok;
    else if (!tex_skip_comment(input))
      read_character(&reader);
  if (ok && reader.groups.count)
    ok = FAIL(error, STATUS_INPUT, "a brace is never closed");
  text_append(&plain->text, "", 1);
  text_append(&plain->fonts, "", 1);
  free(reader.groups.items);
  text_free(&reader.scratch);
  return ok;
}
