#include <stdio.h>
#include <string.h>

#include "cli/command.h"

void help_print_commands(void) {
  puts("dlds turns proofs in minimal implicational logic into circuits that check them.\n"
       "A grid made for one proof tracks its discharges, after dlds has matched the\n"
       "formulas; only the folded grid checks inferences on the chip.\n\n"
       "Usage: dlds COMMAND [arguments]\n\nCommands:");
  for (const Command *const *command = commands; *command; command++)
    printf("  %-10s%s\n", (*command)->name, (*command)->summary);
  puts("\nFILE is a λ-term, a LaTeX tree, a DOT proof, a DLDS in XML or a numbered proof;\n"
       "- is standard input.\n"
       "Exit status: 0 accepted or done, 1 rejected, 2 bad input or usage, 3 a tool failed.\n"
       "See dlds COMMAND --help for options and examples, man dlds, and dlds --version.");
}

void help_print_command(const Command *command) {
  printf("Usage: dlds %s %s\n\n%s\nOptions:\n", command->name, command->usage,
         command->description);
  for (const Option *option = command->options; option->name; option++) {
    int width = printf("  %s %s", option->name, option->value ? option->value : "");
    printf("%s%*s%s\n", width > 22 ? "\n" : "", width > 22 ? 24 : 24 - width, "", option->help);
  }
  puts("\nExamples:");
  for (const char *line = command->examples; *line; line += strcspn(line, "\n") + 1)
    printf("  %.*s\n", (int)strcspn(line, "\n"), line);
}
