// Definitions, their scopes, and conditionals. Each function is about the input's last command.
#pragma once

#include "formats/latex/tex.h"

// Its macro, or null.
const Macro *macro_find(Tex *input);

typedef enum {
  EXPANSION_NONE, // it is no macro; an alias has become the command that it stands for
  EXPANSION_DONE,
  EXPANSION_FAILED, // it is opaque, or lacks an argument
} Expansion;

Expansion macro_expand(Tex *input);

// If it is \newcommand, \def, \let, \newenvironment or the like, reads the definition.
bool macro_define(Tex *input);

// Keeps count of conditionals, and skips what \iffalse hides; only for that is the result true.
bool macro_follow_condition(Tex *input);

void macro_open_group(Tex *input);
void macro_close_group(Tex *input);
