// Modules whose frame is fixed and whose sizes or body depend on the proof. The frame is a file
// NAME.v.in in rtl_templates/, with blanks such as @ROWS@. What fills a blank is never searched for
// further blanks, so it may hold users' text.
#pragma once

#include "base/project.h"

enum { MOST_BLANKS = 16 };

typedef struct {
  size_t count;
  const char *names[MOST_BLANKS];
  Text values[MOST_BLANKS];
} Blanks; // starts as {0}

// The text that will stand for @`name`@, to be appended to. A final newline is dropped, so that a
// blank can be a line of the template. A line with nothing but an empty blank is left out.
Text *blank(Blanks *blanks, const char *name);
void blank_number(Blanks *blanks, const char *name, size_t number);

// Appends a file of rtl_templates/, all of whose blanks must have been given. Frees the blanks.
void template_fill(Text *text, const char *file, Blanks *blanks);

// Makes the project's file `path` so from the template `name`.v.in, below GENERATED_MARK.
void template_write(Project *project, const char *path, const char *name, Blanks *blanks);
