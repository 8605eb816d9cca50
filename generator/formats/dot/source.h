// Hands a DOT file's text to cgraph's scanner, at most a line at a time, so that the place of the
// parser is known without cgraph's count of lines, which differs between versions. It knows where
// strings and comments end, and nothing of the grammar.
#pragma once

#include "base/error.h"
#include "base/text.h"

typedef struct {
  const char *content;
  size_t start, end; // of the piece that the parser is in
  size_t settled;    // the end of the last token of which the parser can have made anything
  uint32_t settled_line;
  bool stopped; // no piece follows this one
  size_t work;  // in bytes: an estimate of what nested subgraphs and joined strings have cost

  const char *stray_quote; // the first string that seems to lack its closing quote
  const char *refused;     // where the text is past a limit or left open, as `error` says
  Error *error;

  Text piece;           // as cgraph gets it
  size_t given, latest; // the second is the end of the last token
  uint32_t lines, latest_line;
  size_t depth, joined;
  bool in_attributes, joining, unfinished;
} DotSource; // starts with `content` and `error`

// Fills the buffer as read(2) does. The text ends with the first graph's closing brace.
size_t dot_source_read(DotSource *source, char *buffer, size_t size);

// Skips white space and comments.
const char *dot_skip_blank(const char *at);
