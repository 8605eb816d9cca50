// The proof as bussproofs trees. A small proof is one tree. In a large one, a sub-derivation that
// is shared, or would make a tree too big for a page, gets a tree of its own.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "pictures/forest.h"
#include "pictures/parts.h"

#define COLOURS "\\definecolor{lit}{rgb}{0.85,0.47,0.02}\\definecolor{fault}{rgb}{0.78,0.12,0.12}\n"

enum {
  LONGEST_FORMULA = 240,
  LONGEST_TRUNK = 1500,   // in a proof shown whole; TeX's widest box holds that many W
  LARGEST_UNFOLDING = 48, // nodes
  WIDEST = 260,           // bytes of formulas at the top of one tree
  MOST_STACKED = 12,      // bussproofs's limit
};

typedef struct {
  Text *tex;
  const Picture *picture;
  const Proof *proof;
  Forest forest;
  size_t stacked, width; // of the tree being written
} Writer;

static void add_character(Text *tex, uint32_t character) {
  static const char *const greek[] = {
      "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",     "xi",         NULL,   "pi",   "rho",   "varsigma",
      "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega"};
  if (character >= 0x3b1 && character - 0x3b1 < COUNT_OF(greek) && greek[character - 0x3b1]) {
    text_format(tex, "\\%s ", greek[character - 0x3b1]);
    return;
  }
  static const char *const capitals[] = {
      [2] = "Gamma",  [3] = "Delta",    [7] = "Theta", [10] = "Lambda", [13] = "Xi",   [15] = "Pi",
      [18] = "Sigma", [20] = "Upsilon", [21] = "Phi",  [23] = "Psi",    [24] = "Omega"};
  if (character >= 0x391 && character - 0x391 < COUNT_OF(capitals) && capitals[character - 0x391]) {
    text_format(tex, "\\%s ", capitals[character - 0x391]);
    return;
  }
  if (character >= 0x2080 && character <= 0x2089) {
    text_format(tex, "{}_%u", character - 0x2080);
    return;
  }
  if (character == 0x22a5) {
    text_add(tex, "\\bot ");
    return;
  }
  if (character == '{' || character == '}' || character == ',' || character == '+' ||
      character == '-') {
    text_format(tex, "{%s%c}", character >= '{' ? "\\" : "", (char)character);
    return;
  }
  text_add(tex, character == '_' ? "\\_" : character == '\'' ? "{}'" : "");
  text_add(tex, character >= 0x80 ? "\\mbox{\\textit{" : "");
  if (character != '_' && character != '\'')
    text_add_codepoint(tex, character);
  text_add(tex, character >= 0x80 ? "}}" : "");
}

// Atoms hold only letters, digits, ⊥ and _'{},+-. Only A_1 gets a subscript: A1 is another atom.
static void add_atom(Text *tex, const char *at, size_t length) {
  if (length > 2 && isalpha((unsigned char)*at) && at[1] == '_' &&
      strspn(at + 2, "0123456789") == length - 2) {
    text_format(tex, "%c_{%.*s}", *at, (int)length - 2, at + 2);
    return;
  }
  text_add(tex, length > 1 ? "\\mathit{" : "");
  for (const char *end = at + length; at < end;) {
    uint32_t character;
    at += utf8_decode(at, &character);
    add_character(tex, character);
  }
  text_add(tex, length > 1 ? "}" : "");
}

// Returns the formula's length as plain text.
static size_t add_formula(Writer *writer, Frame frame) {
  uint32_t node = frame.node;
  bool lit = frame.lit;
  const SketchNode *entry = &writer->proof->sketch.nodes.items[node];
  bool bracketed = frame.mark && !entry->premise_count;
  Text plain = {0}, *tex = writer->tex;
  bool whole = writer->forest.crop.nodes.count == writer->proof->sketch.nodes.count;
  picture_formula(&plain, &writer->proof->formulas, entry->formula,
                  whole && frame.trunk ? LONGEST_TRUNK : LONGEST_FORMULA);
  text_format(tex, "{$%s%s",
              !lit                                 ? ""
              : node == writer->picture->lit.fault ? "\\textcolor{fault}{"
                                                   : "\\textcolor{lit}{",
              bracketed ? "[" : "");
  for (const char *at = plain.bytes; *at;) {
    size_t length = strcspn(at, "() ");
    if (!length)
      text_append(tex, at, length = 1);
    else if (starts_with(at, "⊃") || starts_with(at, "…"))
      text_add(tex, starts_with(at, "⊃") ? "\\supset" : "\\cdots");
    else
      add_atom(tex, at, length);
    at += length;
  }
  if (bracketed)
    text_format(tex, "]_{%u}", frame.mark);
  text_add(tex, lit ? "}$}\n" : "$}\n");
  size_t length = plain.length;
  text_free(&plain);
  return length;
}

static void add_inference(Writer *writer, Frame frame) {
  static const char *const commands[] = {"AxiomC",      "UnaryInfC",      "BinaryInfC",
                                         "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"};
  static const char *const rules[] = {"", "$\\supset$I", "$\\supset$E", "R",
                                      "\\textcolor{fault}{no rule}"};
  Rule rule = sketch_rule(&writer->proof->sketch, &writer->proof->formulas, frame.node);
  if (frame.visited) {
    text_format(writer->tex, "\\RightLabel{\\scriptsize %s", rules[rule]);
    if (frame.mark)
      text_format(writer->tex, "$_{%u}$", frame.mark);
    text_add(writer->tex, "}\n");
  }
  text_format(writer->tex, "\\%s", commands[frame.visited]);
  size_t length = add_formula(writer, frame);
  writer->width += frame.visited ? 0 : length;
  writer->stacked = writer->stacked + 1 - frame.visited;
}

static void add_reference(Writer *writer, Frame frame) {
  text_format(writer->tex, "\\AxiomC{$\\mathcal{D}_{%u}$}\n\\noLine\\UnaryInfC",
              forest_lemma(&writer->forest, frame.node));
  writer->width += add_formula(writer, frame);
  writer->stacked++;
}

static void add_tree(Writer *writer, size_t lemma) {
  const Forest *forest = &writer->forest;
  Frame stack[FOREST_TALLEST] = {forest_root(forest, lemma)};
  writer->stacked = writer->width = 0;
  for (size_t depth = 1; depth;) {
    Frame frame = stack[depth - 1];
    if (frame.visited == forest_premises(forest, frame.node)) {
      add_inference(writer, stack[--depth]);
    } else if ((frame = forest_next(forest, stack, depth)).node == NONE) {
      text_add(writer->tex, "\\AxiomC{$\\vdots$}\n");
      writer->stacked++;
    } else {
      uint32_t count = forest_premises(forest, frame.node);
      if (!frame.apart &&
          (!count || (writer->width <= WIDEST && writer->stacked + count <= MOST_STACKED))) {
        stack[depth++] = frame;
        continue;
      }
      add_reference(writer, frame);
    }
    text_add(writer->tex, frame.hidden ? "\\noLine\\UnaryInfC{$\\vdots$}\n" : "");
  }
}

// As comments, in which users' text can do nothing.
static void add_caption(Text *tex, const Text *caption) {
  char *lines = copy_string(text_string(caption)), *rest = lines;
  for (char *line; (line = strtok_r(rest, "\n", &rest));) {
    text_add(tex, "% ");
    text_add_printable(tex, line, 1000);
    text_add(tex, "\n");
  }
  free(lines);
}

static void add_verdict(Text *tex, const Picture *picture) {
  text_format(tex, "\n\\bigskip\\noindent{\\small %s by dlds on the host.",
              picture->accepted ? "Accepted" : "Rejected");
  if (picture->assumptions)
    text_format(tex, " Assumptions: %zu.", picture->assumptions);
  if (picture->lit.nodes.count)
    text_add(tex, " \\textcolor{lit}{On the route shown.}");
  if (picture->lit.fault != NONE)
    text_add(tex, " \\textcolor{fault}{At fault.}");
  text_add(tex, "}\n");
}

static void add_trees(Text *tex, Picture *picture, bool fragment) {
  Writer writer = {.tex = tex, .picture = picture, .proof = &picture->document->proof};
  forest_init(&writer.forest, picture,
              mpz_cmp_ui(picture->verdict->tree_nodes, LARGEST_UNFOLDING) <= 0);
  for (size_t i = 0; i < writer.forest.lemmas.count; i++) {
    text_add(tex, "\n");
    add_tree(&writer, i);
    text_add(tex, fragment ? "\\begin{center}" : "\\fitproof{");
    if (i)
      text_format(tex, "$\\mathcal{D}_{%zu} =$ ", i);
    text_add(tex, fragment ? "\\DisplayProof\\end{center}\n" : "}\n");
  }
  forest_free(&writer.forest);
  if (!picture->bare)
    add_verdict(tex, picture);
}

void picture_tex(Text *tex, Picture *picture, bool fragment) {
  Text trees = {0};
  add_trees(&trees, picture, fragment);
  text_add(tex, "% " GENERATED_MARK ".\n");
  add_caption(tex, &picture->caption);
  if (!fragment)
    text_format(tex,
                "\\documentclass{article}\n\\usepackage{bussproofs,color,graphicx}\n"
                "\\usepackage[landscape,margin=15mm]{geometry}\n" COLOURS
                "%% Shows the tree just given, shrunk to the line if need be.\n"
                "\\newcommand{\\fitproof}[1]{\\par\\bigskip\\noindent"
                "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}"
                "{#1\\DisplayProof}\\par}\n"
                "\\pagestyle{empty}\n\\begin{document}\n%s\n\\end{document}\n",
                trees.bytes);
  else if (strstr(trees.bytes, "\\textcolor"))
    text_format(
        tex, "%% Needs the packages bussproofs and color.\n\\begingroup" COLOURS "%s\\endgroup\n",
        trees.bytes);
  else
    text_format(tex, "%% Needs the package bussproofs.\n%s", trees.bytes);
  text_free(&trees);
}
