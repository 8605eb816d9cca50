// A command declares its operands and options; parsing, help, the man page and completion follow
// from that. Each lives in a file of its name, and has a line in commands.def.
#pragma once

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"

typedef struct {
  const char *name;  // "--space" or "-o"
  const char *value; // what help calls its value, "a|b" for a choice, or null for a flag
  const char *help;
} Option;

typedef struct Arguments Arguments;

typedef struct {
  const char *name;
  const char *usage;       // what follows the name: "FILE [options]"
  const char *summary;     // one line, without a full stop
  const char *description; // lines of at most 80 characters, each ending in a newline
  const char *examples;    // command lines, each ending in a newline
  unsigned least_operands, most_operands;
  const Option *options; // ends with {0}
  Status (*run)(const Arguments *arguments);
} Command;

#define COMMAND(name) extern const Command command_##name;
#include "cli/commands.def"
#undef COMMAND

extern const Command *const commands[]; // ends in null

// Options that several commands share.
#define OPTION_JSON                                                                                \
  { "--json", NULL, "print the result as JSON" }
#define OPTION_TREE                                                                                \
  { "--tree", "N", "take the Nth proof tree of a LaTeX document" }
#define OPTIONS_ASSUME                                                                             \
  {"--assume", "FILE", "allow these open hypotheses, one formula per line"}, {                     \
    "--allow-open", NULL, "allow every open hypothesis"                                            \
  }
#define OPTION_CONCLUSION                                                                          \
  { "--conclusion", "FORMULA", "the claim: it must prove this, from --assume alone" }
#define OPTION_FORCE                                                                               \
  { "--force", NULL, "replace what is in the way, and keep it as NAME.~1~" }
#define OPTION_SPACE                                                                               \
  { "--space", "routes|wired|paper", "the acceptance space (default: routes)" }
#define OPTIONS_RANGE                                                                              \
  {"--from", "K", "start at assignment K (default: 0)"}, {                                         \
    "--count", "N", "take N assignments (default: all that follow)"                                \
  }

typedef struct {
  const char *name, *value;
} Given;

// For going through the trees of a file: input_load reads the `present` one, and fills in the rest.
typedef struct {
  size_t present, count, line;
  Text spool; // the bytes of a file that cannot be read again
} Trees;

struct Arguments {
  const Command *command;
  ARRAY(const char *) operands;
  ARRAY(Given) given; // in order; an option may be given more than once
  Trees *trees;       // or null
  bool help;
};

bool arguments_parse(Arguments *arguments, const Command *command, char **words, Error *error);
void arguments_free(Arguments *arguments);

bool option_given(const Arguments *arguments, const char *name);
const char *option_value(const Arguments *arguments, const char *name); // the last, or null

// These leave `value` as it is when the option is absent. Digits may be grouped by ',' or '_'.
bool option_count(const Arguments *arguments, const char *name, mpz_t value, Error *error);
bool option_number(const Arguments *arguments, const char *name, uint64_t least, uint64_t most,
                   uint64_t *value, Error *error);

// The index of the value among the option's choices, "a|b|c".
bool option_choice(const Arguments *arguments, const char *name, unsigned *choice, Error *error);

bool command_takes(const Command *command, const char *option);
const char *option_choices(const Command *command, const char *name);
bool choices_find(const char *choices, const char *word, unsigned *choice);

// Fails if the option is absent.
bool option_require(const Arguments *arguments, const char *name, const char **value, Error *error);

void help_print_commands(void);
void help_print_command(const Command *command);
void help_print_man_page(void);
