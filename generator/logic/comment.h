// The one rule for comments. A sign starts a comment at the start of a line or after white space,
// or where it ends no word and a space and words, with no connective, follow it. The comment runs
// to the line's end. Elsewhere the sign is text, for the reader to take or refuse: cutting p -> p#2
// short would make another formula of it.
#pragma once

#include <stddef.h>

// Which signs a format has.
enum {
  COMMENT_HASH = 1,
  COMMENT_PERCENT = 2,
  COMMENT_SLASHES = 4,
  COMMENT_DASHES = 8, // --, but not the arrow -->
  COMMENT_USUAL = COMMENT_HASH | COMMENT_PERCENT | COMMENT_SLASHES,
  COMMENT_NOT_IN_QUOTES = 16, // comments_blank leaves "a #2" and 'a #2' alone
};

// The length of the comment that starts at `at`, without its line end, or 0. `at` lies in `text`.
size_t comment_length(const char *text, const char *at, unsigned signs);

// Turns every comment into spaces, so that lines and offsets stay as they are.
void comments_blank(char *text, unsigned signs);
