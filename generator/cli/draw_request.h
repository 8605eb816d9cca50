// What draw is asked for, and whether its options go together.
#pragma once

#include "cli/command.h"
#include "pictures/render.h"

// In the order of the options' choices, which for formats starts as ImageFormat does.
enum { VIEW_PROOF, VIEW_DLDS, VIEW_GRID, VIEW_ANY };
enum { FORMAT_DOT = IMAGE_PDF + 1, FORMAT_TEX, FORMAT_HTML, FORMAT_TEXT };

typedef struct {
  unsigned view, format;
  uint64_t most;
  bool on_terminal;
} Request;

// Also fails if the file that -o names is in the way.
bool request_read(Request *request, const Arguments *arguments, Error *error);

// For when the input turns out to be a countermodel.
bool request_suits_model(Request request, const Arguments *arguments, Error *error);
