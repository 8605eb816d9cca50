// The man page, made from the tables that --help is made from.
#include <stdio.h>
#include <string.h>

#include "base/version.h"
#include "cli/command.h"

// Text that roff takes literally, and a final newline if it lacks one.
static void print_text(const char *text) {
  bool line_start = true;
  for (size_t length; *text; text += length) {
    uint32_t c;
    length = utf8_decode(text, &c);
    if (line_start && (c == '.' || c == ' '))
      fputs("\\&", stdout);
    if (c >= 0x80)
      printf("\\[u%04X]", c);
    else if (strchr("-\\'^", (int)c))
      fputs(c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '^' ? "\\(ha" : "\\(aq", stdout);
    else
      putchar((int)c);
    line_start = c == '\n';
  }
  if (!line_start)
    putchar('\n');
}

static void print_heading(const char *macro, const char *first, const char *second) {
  Text text = {0};
  text_format(&text, "%s%s%s", first, second ? " " : "", second ? second : "");
  puts(macro);
  print_text(text.bytes);
  text_free(&text);
}

static void print_command(const Command *command) {
  print_heading(".SS", command->name, command->usage);
  print_text(command->description);
  for (const Option *option = command->options; option->name; option++) {
    print_heading(".TP\n.B", option->name, option->value);
    print_text(option->help);
  }
  puts(".PP\n.RS 4\n.EX");
  print_text(command->examples);
  puts(".EE\n.RE");
}

void help_print_man_page(void) {
  puts(".TH DLDS 1 \"\" \"dlds " DLDS_VERSION "\"\n"
       ".SH NAME\ndlds \\- turn proofs into circuits that check them\n"
       ".SH SYNOPSIS\n.B dlds\n.I COMMAND\n.RI [ arguments ]\n"
       ".SH DESCRIPTION\n"
       "dlds reads a natural-deduction proof in minimal implicational logic. It checks,\n"
       "compresses and draws it, compiles it to a grid of cells in Verilog, and takes that\n"
       "through simulation to an FPGA board.\n.PP\n"
       "For a spatial grid, which is made for one proof, dlds matches the formulas, and the\n"
       "circuit selects routes, carries and discharges dependencies, and counts. Only the\n"
       "folded grid checks inferences on the chip.\n.PP\n"
       "FILE is a lambda term, a LaTeX tree, a DOT proof, a DLDS in XML or a numbered proof,\n"
       "told apart by content;\n"
       "\\- is standard input.\n"
       "Results go to standard output, and progress and errors to standard error.\n"
       ".SH COMMANDS");
  for (const Command *const *command = commands; *command; command++)
    print_command(*command);
  puts(".SH EXIT STATUS\n"
       ".TP\n0\nAccepted, or done.\n"
       ".TP\n1\nRejected, or not provable.\n"
       ".TP\n2\nUnusable input, wrong usage, or past a limit.\n"
       ".TP\n3\nA tool failed, the design does not fit or misses timing, or the Verilog and the C\n"
       "evaluator disagree.\n"
       ".SH SEE ALSO\nThe tutorial and the rest of the manual are in share/doc/dlds, under the\n"
       "prefix where dlds is installed.");
}
