// Between trees, all is passed over but definitions. From a tree's first \AxiomC until it is shown,
// only what is known to be layout is: an unknown command might be an inference.
#include "formats/latex/trees.h"

#include <stdlib.h>
#include <string.h>

#include "formats/latex/macros.h"

typedef struct {
  Trees *found;
  Tex input;
  bool open;     // the last tree is not yet shown
  bool unproved; // a prooftree environment has begun, and no tree has
  bool in_math;  // after an odd number of $ or $$
  Indices stack; // of items, as in bussproofs
  uint32_t labels[2];
  size_t line; // of the command
  Text scratch;
  Error error;
} Scanner;

static Tree *open_tree(Scanner *scanner) {
  Trees *found = scanner->found;
  if (!scanner->open) {
    PUSH(found->trees,
         (Tree){(uint32_t)found->items.count, .line = (uint32_t)scanner->line, .name = NONE});
    scanner->labels[0] = scanner->labels[1] = NONE;
    scanner->stack.count = 0;
  }
  scanner->open = true;
  scanner->unproved = false;
  return &found->trees.items[found->trees.count - 1];
}

// The first complaint stays. `subject` is users' text.
static void complain(Scanner *scanner, const char *subject, const char *words) {
  Tree *tree = open_tree(scanner);
  if (tree->complaint)
    return;
  tree->complaint = format_string("%s%s", excerpt(subject).text, words);
  tree->complaint_line = scanner->line;
}

static void close_tree(Scanner *scanner) {
  if (scanner->stack.count > 1)
    complain(scanner, "", "the tree ends in several parts: an inference takes too few premises");
  open_tree(scanner)->end = (uint32_t)scanner->found->items.count;
  scanner->open = false;
}

static void add_item(Scanner *scanner, uint32_t premises) {
  Trees *found = scanner->found;
  open_tree(scanner);
  Item item = {(uint32_t)found->plain.text.length, {NONE, NONE}, .line = (uint32_t)scanner->line};
  if (premises > scanner->stack.count) {
    complain(scanner, scanner->input.command.bytes, " has too few premises above it");
  } else if (premises) {
    scanner->stack.count -= item.premise_count = premises;
    memcpy(item.premises, scanner->stack.items + scanner->stack.count, premises * sizeof(uint32_t));
    memcpy(item.labels, scanner->labels, sizeof item.labels);
    scanner->labels[0] = scanner->labels[1] = NONE;
  }
  if (!plain_read(&found->plain, &scanner->input, &scanner->error))
    complain(scanner, "", scanner->error.message);
  PUSH(scanner->stack, (uint32_t)found->items.count);
  PUSH(found->items, item);
}

// A label has no say in the verdict, so one that is not understood is left out.
static void add_label(Scanner *scanner, size_t side) {
  Plain *plain = &scanner->found->plain;
  scanner->labels[side] = (uint32_t)plain->text.length;
  if (!plain_read(plain, &scanner->input, &scanner->error))
    scanner->labels[side] = NONE;
}

static bool scan_bussproofs(Scanner *scanner) {
  static const char *const inferences[] = {" AxiomC AXC ",     " UnaryInfC UIC ",
                                           " BinaryInfC BIC ", " TrinaryInfC TIC ",
                                           " QuaternaryInfC ", " QuinaryInfC "};
  Tex *input = &scanner->input;
  for (uint32_t premises = 0; premises < COUNT_OF(inferences); premises++)
    if (tex_command_in(input, inferences[premises])) {
      add_item(scanner, premises);
      return true;
    }
  if (*input->at == '$' && tex_command_in(input, " Axiom AX UnaryInf UI BinaryInf BI "))
    complain(scanner, input->command.bytes,
             " is for sequents; dlds reads natural deduction, as in \\AxiomC{$A$}");
  else if (scanner->open && tex_command_in(input, " RightLabel RL LeftLabel LL "))
    add_label(scanner, input->command.bytes[1] == 'L');
  else if (scanner->open && tex_command_in(input, " DisplayProof DP "))
    close_tree(scanner);
  else
    return false;
  return true;
}

static void skip_past(Tex *input, const char *end) {
  const char *found = strstr(input->at, end);
  input->at = found ? found + strlen(end) : input->end;
}

static void scan_environment(Scanner *scanner, bool begins) {
  Tex *input = &scanner->input;
  tex_argument(input, &scanner->scratch);
  const char *name = text_string(&scanner->scratch);
  text_clear(&input->command);
  text_format(&input->command, "\\%s%s", begins ? "" : "end", name);
  if (tex_command_in(input, " verbatim verbatim* Verbatim lstlisting minted comment ")) {
    char *end = format_string("\\end{%s}", name);
    skip_past(input, end);
    free(end);
    return;
  }
  if (begins)
    macro_open_group(input);
  else
    tex_push(input, "}");
  if (macro_expand(input) != EXPANSION_NONE)
    return;
  if (tex_command_in(input, " enddocument ")) {
    input->at = input->end;
  } else if (tex_command_in(input, " prooftree ")) {
    scanner->unproved = true;
  } else if (tex_command_in(input, " endprooftree ")) {
    if (scanner->unproved && !scanner->open)
      complain(scanner, "",
               "this prooftree has no \\AxiomC; dlds reads only the package bussproofs");
    if (scanner->open)
      close_tree(scanner);
  }
}

// Gives the end of D_{n} or D_n, or null.
static const char *read_number(const char *at, uint32_t *number) {
  bool braced = *at == '{';
  size_t digits = strspn(at += braced, "0123456789");
  *number = (uint32_t)strtoul(at, NULL, 10);
  return digits && digits < 9 && (!braced || at[digits] == '}') ? at + digits + braced : NULL;
}

uint32_t trees_name_at(const Trees *trees, uint32_t offset) {
  const char *at = trees->plain.text.bytes + offset, *end;
  uint32_t number;
  return starts_with(at, "D_") && trees->plain.fonts.bytes[offset] == PLAIN_CALLIGRAPHIC &&
                 (end = read_number(at + 2, &number)) && !*end
             ? number
             : NONE;
}

static bool scan_name(Scanner *scanner) {
  Tex *input = &scanner->input;
  uint32_t number;
  const char *end =
      starts_with(input->at, "{D}_") ? read_number(input->at + strlen("{D}_"), &number) : NULL;
  if (!end || !tex_command_in(input, " mathcal "))
    return false;
  input->at = end;
  if (tex_peek(input) != '=')
    return false;
  input->at++;
  open_tree(scanner)->name = number;
  return true;
}

static bool scan_layout(Tex *input) {
  static const char *const by_arguments[] = {
      LATEX_SIZES "noLine singleLine doubleLine solidLine dottedLine dashedLine alwaysNoLine "
                  "alwaysSingleLine alwaysDoubleLine alwaysSolidLine alwaysDottedLine "
                  "alwaysDashedLine rootAtTop rootAtBottom alwaysRootAtTop alwaysRootAtBottom "
                  "centerAlignProof bottomAlignProof normalAlignProof centering par noindent "
                  "bigskip medskip smallskip quad qquad hfil hfill relax leavevmode mbox hbox fbox "
                  "text , ; ",
      " kernHyps insertBetweenHyps scalebox adjustbox hspace vspace color textcolor label ",
      " resizebox "};
  for (size_t count = 0; count < COUNT_OF(by_arguments); count++)
    if (tex_command_in(input, by_arguments[count])) {
      input->at += count && *input->at == '*';
      for (size_t i = 0; i < count; i++)
        tex_argument(input, NULL);
      return true;
    }
  return false;
}

static void scan_prose(Scanner *scanner) {
  Tex *input = &scanner->input;
  if (tex_command_in(input, " verb lstinline ")) {
    input->at += *input->at == '*';
    char closing[] = {(char)(*input->at == '{' ? '}' : *input->at), '\n', '\0'};
    input->at += *input->at != '\0';
    input->at += strcspn(input->at, closing);
    input->at += *input->at != '\0';
  } else if (tex_command_in(input, " url href ") && *input->at == '{') {
    skip_past(input, "}");
  } else if (tex_command_in(input, " input include ") && !scanner->found->include_line) {
    scanner->found->include_line = scanner->line;
  }
}

static void scan_command(Scanner *scanner) {
  Tex *input = &scanner->input;
  tex_take_command(input);
  const Macro *macro = macro_find(input);
  Expansion expansion = macro_expand(input);
  if (expansion == EXPANSION_FAILED &&
      (scanner->open || latex_detect(input->bodies.bytes + macro->body)))
    complain(scanner, input->command.bytes,
             " lacks an argument, or is a macro too involved for dlds");
  if (expansion != EXPANSION_NONE || scan_bussproofs(scanner) || macro_define(input) ||
      macro_follow_condition(input))
    return;
  if (tex_command_in(input, " begin end "))
    scan_environment(scanner, input->command.bytes[1] == 'b');
  else if (tex_command_in(input, " begingroup bgroup [ ( "))
    macro_open_group(input);
  else if (tex_command_in(input, " endgroup egroup ] ) "))
    macro_close_group(input);
  else if (!scanner->open)
    scan_prose(scanner);
  else if (!scan_layout(input) && !scan_name(scanner))
    complain(
        scanner, input->command.bytes,
        " stands inside a tree, and is neither a command of bussproofs nor a macro of this file");
}

static void scan_character(Scanner *scanner) {
  Tex *input = &scanner->input;
  if (*input->at == '{') {
    macro_open_group(input);
  } else if (*input->at == '}') {
    macro_close_group(input);
  } else if (*input->at == '$') {
    input->at += input->at[1] == '$';
    ((scanner->in_math = !scanner->in_math) ? macro_open_group : macro_close_group)(input);
  } else if (scanner->open && *input->at != '~') {
    complain(scanner, "", "text stands inside a tree, or \\DisplayProof is missing before it");
  }
  input->at++;
  while ((*input->at & 0xc0) == 0x80)
    input->at++;
}

bool trees_scan(Trees *trees, const char *path, const char *text, Error *error) {
  Scanner scanner = {.found = trees};
  Tex *input = &scanner.input;
  tex_open(input, text);
  while (tex_peek(input) && trees->items.count <= MAX_LATEX_ITEMS) {
    scanner.line = tex_line(input);
    if (*input->at == '\\')
      scan_command(&scanner);
    else
      scan_character(&scanner);
  }
  if (scanner.open) {
    complain(&scanner, "", "the tree does not end: \\DisplayProof or \\end{prooftree} is missing");
    close_tree(&scanner);
  }
  bool ok = input->budget && trees->items.count <= MAX_LATEX_ITEMS;
  tex_close(input);
  free(scanner.stack.items);
  text_free(&scanner.scratch);
  return ok || FAIL(error, STATUS_INPUT,
                    "%s:%zu: past the limit of %d formulas, or macros that expand to %d times the "
                    "file and %d MiB; does one use itself?",
                    path, scanner.line, MAX_LATEX_ITEMS, MAX_LATEX_GROWTH, LATEX_BASE_BYTES >> 20);
}

bool latex_detect(const char *text) {
  for (const char *line = text; *line; line += *line == '\n') {
    line += strspn(line, " \t");
    bool comment = *line == '#' || starts_with(line, "--") || starts_with(line, "//");
    for (; !comment && *(line += strcspn(line, "\\%\n")) == '\\'; line += 1 + (line[1] == '%'))
      if (starts_with(line, "\\Axiom") || starts_with(line, "\\AXC") || starts_with(line, "\\AX$"))
        return true;
    line += strcspn(line, "\n");
  }
  return false;
}

void trees_free(Trees *trees) {
  for (size_t i = 0; i < trees->trees.count; i++)
    free(trees->trees.items[i].complaint);
  free(trees->trees.items);
  free(trees->items.items);
  text_free(&trees->plain.text);
  text_free(&trees->plain.fonts);
}
