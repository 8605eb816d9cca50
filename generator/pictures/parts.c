#include "pictures/parts.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"

#define FONT "fontname=\"DejaVu Sans,Verdana,sans-serif\", fontcolor=\"" COLOUR_INK "\""

enum { MOST_NAMED = 4, NAME_WIDTH = 30 }; // premises, as in witness_explain; characters

enum { LONGEST_OUTLINE = 4000 }; // bytes of a formula, before it is cut to fit

static bool continues_character(char byte) {
  return (byte & 0xc0) == 0x80;
}

// The nearest space within a few bytes, or else the nearest start of a character.
static size_t cut_before(const char *text, size_t at) {
  for (size_t back = 0; back < 12 && back < at; back++)
    if (text[at - back] == ' ')
      return at - back;
  while (continues_character(text[at]))
    at--;
  return at;
}

void picture_formula(Text *text, const Formulas *formulas, Formula formula, size_t most) {
  Text plain = {0}, arrows = {0};
  formula_outline(&plain, formulas, formula, LONGEST_OUTLINE);
  const char *at = plain.bytes;
  for (const char *arrow; (arrow = strstr(at, "->")); at = arrow + 2) {
    text_append(&arrows, at, (size_t)(arrow - at));
    text_add(&arrows, "⊃");
  }
  text_add(&arrows, at);
  if (arrows.length <= most) {
    text_add(text, arrows.bytes);
  } else {
    const char *tail = arrows.bytes + cut_before(arrows.bytes, arrows.length - most / 5);
    text_append(text, arrows.bytes, cut_before(arrows.bytes, most * 3 / 5));
    text_format(text, " … %s", tail + (*tail == ' '));
  }
  text_free(&plain);
  text_free(&arrows);
}

// How much after a space belongs on one line: a word, or an arrow with its operand. Within
// parentheses that fit in `most` characters, spaces do not count.
static size_t unbroken_width(const char *at, size_t most) {
  size_t width = starts_with(at, "⊃ ") ? 2 : 0, word = 0, depth = 0;
  for (at += width ? strlen("⊃ ") : 0; *at && (*at != ' ' || depth); at++) {
    word = !word && *at == ' ' ? width : word;
    width += !continues_character(*at);
    depth = *at == '(' ? depth + 1 : *at == ')' && depth ? depth - 1 : depth;
  }
  return width > most && word ? word : width;
}

size_t html_add(Text *dot, const char *text, size_t width) {
  Text printable = {0};
  text_add_printable(&printable, text, 1000);
  size_t column = 0, lines = 1;
  for (const char *at = text_string(&printable); *at;) {
    uint32_t character;
    at += utf8_decode(at, &character);
    if (character == ' ' && column > 1 && column + 1 + unbroken_width(at, width - 2) > width) {
      text_add(dot, "<br/>");
      column = 0;
      lines++;
      continue;
    }
    column++;
    if (character == '&' || character == '<' || character == '>')
      text_add(dot, character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;");
    else if (character == '\\')
      text_add(dot, "\\\\");
    else
      text_add_codepoint(dot, (character & 0xfffe) == 0xfffe ? '?' : character); // not in XML
  }
  text_free(&printable);
  return lines;
}

size_t html_add_formula(Text *dot, const Formulas *formulas, Formula formula, size_t width) {
  Text text = {0};
  picture_formula(&text, formulas, formula, 5 * width);
  size_t lines = html_add(dot, text.bytes, width);
  text_free(&text);
  return lines;
}

void picture_begin(Text *dot, bool strict, const char *graph_attributes) {
  text_format(dot,
              "// " GENERATED_MARK ".\n%sdigraph picture {\n"
              "  graph [" FONT ", fontsize=11, pad=0.2, %s];\n"
              "  node [" FONT ", fontsize=12, shape=box, style=\"rounded,filled\",\n"
              "        fillcolor=white, color=\"#555555\", width=0.4, height=0.3, "
              "margin=\"0.1,0.05\"];\n"
              "  edge [" FONT ", fontsize=9, color=\"#555555\", arrowsize=0.6];\n",
              strict ? "strict " : "", graph_attributes);
}

void picture_end(Text *dot, const Picture *picture) {
  if (!picture->bare) {
    char *lines = copy_string(picture->caption.bytes), *rest = lines;
    text_add(dot,
             "  label=<<table border=\"0\" cellspacing=\"0\"><tr><td height=\"10\"></td></tr>");
    for (char *line; (line = strtok_r(rest, "\n", &rest));) {
      text_add(dot, "\n    <tr><td align=\"left\" balign=\"left\">");
      html_add(dot, line, 80);
      text_add(dot, "</td></tr>");
    }
    key_add_rows(dot, picture);
    text_add(dot, "</table>>;\n");
    free(lines);
  }
  text_add(dot, "}\n");
}

Indices picture_named(const Picture *picture) {
  const Sketch *sketch = &picture->document->proof.sketch;
  const Witness *lit = &picture->lit;
  Indices named = {0};
  if (!picture->names_fault || picture->bare)
    return named;
  PUSH(named, lit->fault);
  for (uint32_t i = 0; i < sketch->nodes.items[lit->fault].premise_count && i < MOST_NAMED; i++)
    PUSH(named, sketch_premise(sketch, lit->fault, i));
  return named;
}

void picture_add_name(Text *dot, const Picture *picture, uint32_t node) {
  Indices named = picture_named(picture);
  bool wanted = false;
  for (size_t i = 0; i < named.count; i++)
    wanted |= named.items[i] == node;
  free(named.items);
  if (!wanted)
    return;
  text_add(dot, ", xlabel=<<font point-size=\"9\" color=\"" COLOUR_FAULT "\">node ");
  html_add(dot, excerpt(sketch_name(&picture->document->proof.sketch, node)).text, NAME_WIDTH);
  text_add(dot, "&nbsp;</font>>");
}

uint32_t *picture_positions(const Picture *picture) {
  uint32_t *positions = allocate_indices(picture->document->proof.sketch.nodes.count);
  for (uint32_t at = 0; at < picture->lit.nodes.count; at++)
    positions[picture->lit.nodes.items[at]] = at;
  return positions;
}

void picture_note_crop(Picture *picture, const Crop *crop, const Sketch *sketch) {
  if (crop->nodes.count < sketch->nodes.count)
    text_format(&picture->caption, "Shown: %zu of %zu nodes; --max-nodes shows more.\n",
                crop->nodes.count, sketch->nodes.count);
}

Crop picture_crop(Picture *picture) {
  const Sketch *sketch = &picture->document->proof.sketch;
  Crop crop = crop_along(sketch, &picture->lit.nodes, picture->lit.fault, picture->most);
  picture_note_crop(picture, &crop, sketch);
  return crop;
}

void picture_add_omissions(Text *dot, const Crop *crop, const Sketch *sketch, bool lit) {
  static const char look[] = "shape=plaintext, style=\"\", fontcolor=\"" COLOUR_FAINT "\"";
  for (size_t i = 0; i < crop->gaps.count; i++) {
    Gap gap = crop->gaps.items[i];
    text_format(dot, "  gap%zu [label=\"⋮ %u more level%s\", fontsize=10, %s];\n", i, gap.hidden,
                gap.hidden == 1 ? "" : "s", look);
    text_format(dot, "  n%u -> gap%zu -> n%u [style=dashed, weight=8%s];\n", gap.upper, i,
                gap.lower, lit ? LOOK_LIT_EDGE : "");
  }
  for (size_t i = 0; i < crop->nodes.count; i++) {
    uint32_t node = crop->nodes.items[i];
    if (crop_hides_premises(crop, sketch, node))
      text_format(dot,
                  "  more%u [label=\"\", margin=0, height=0.02, %s];\n"
                  "  more%u -> n%u [style=dotted, weight=8];\n",
                  node, look, node, node);
  }
}
