// LaTeX as a stream of commands and arguments, with the author's own simple macros.
#pragma once

#include "logic/formula.h"

// All expansions together may take this much, and this many times the size of the file.
enum { LATEX_BASE_BYTES = 1 << 20, MAX_LATEX_GROWTH = 16 };

typedef enum {
  MACRO_PLAIN,
  MACRO_ALIAS,  // \let to a command that is no macro; the body is that command
  MACRO_OPAQUE, // what it stands for cannot be told
} MacroKind;

typedef struct {
  MacroKind kind;
  uint32_t body, optional; // offsets in `bodies`; the default first argument, or NONE
  uint32_t parameters;
  bool global; // no group's end takes it back
} Macro;

typedef struct {
  // What is still to be read stands at the buffer's end, so that an expansion can go before it.
  char *buffer, *end;
  const char *at;
  size_t budget; // 0 once it is spent, and nothing is then left to read
  const char *file;
  size_t length, offset, line; // the last two say how far the file has been read

  Text command;    // the last that was taken, with its backslash
  Formulas names;  // of commands, each kept once as an atom
  Indices meaning; // by name: its macro, or NONE
  ARRAY(Macro) macros;
  Text bodies;
  Indices saved;     // pairs of a name and its meaning outside a group; NONE opens the group
  bool global;       // \global stands before this definition
  size_t conditions; // how many \if are open
} Tex;

void tex_open(Tex *input, const char *file);
void tex_close(Tex *input);

// Puts text before what is still to be read.
void tex_push(Tex *input, const char *text);

// Skips white space and comments, and gives the next byte.
char tex_peek(Tex *input);

// Skips one comment, if one starts here.
bool tex_skip_comment(Tex *input);

// The line that the file has been read to.
size_t tex_line(Tex *input);

// Takes the command at a backslash into `command`.
void tex_take_command(Tex *input);

// Replaces `text` with an argument, less its braces and comments; null drops it. False if there is
// none.
bool tex_argument(Tex *input, Text *text);

// The same for an argument in square brackets, which need not be there.
bool tex_optional(Tex *input, Text *text);

// Whether `command` is in a list that has a space before and after every name.
bool tex_command_in(const Tex *input, const char *list);

// Appends TeX to TeX, with a space where a command would otherwise run into a letter.
void tex_append(Text *text, const char *more, size_t length);
