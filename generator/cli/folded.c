#include "cli/folded.h"

#include <stdio.h>

#include "cli/report.h"

static const char *first_given(const Arguments *arguments, const char *const *names) {
  while (*names && !option_given(arguments, *names))
    names++;
  return *names;
}

bool folded_check_usage(const Arguments *arguments, Error *error) {
  const Command *command = arguments->command;
  if (!option_given(arguments, "--folded") && option_given(arguments, "--engine"))
    return FAIL(error, STATUS_INPUT, "--engine goes with --folded");
  if (!option_given(arguments, "--folded"))
    return arguments->operands.count ||
           FAIL(error, STATUS_INPUT, "FILE or --folded is missing\n  usage: dlds %s %s",
                command->name, command->usage);
  const char *late = first_given(
      arguments, (const char *[]){"--assume", "--allow-open", "--conclusion", "--tree", NULL});
  if (arguments->operands.count || late)
    return FAIL(error, STATUS_INPUT,
                "a folded grid is not built for one proof; give %s to dlds run DIR FILE instead",
                late ? late : "FILE");
  const char *shape =
      first_given(arguments, (const char *[]){"--space", "--lanes", "--stage-rows", NULL});
  return !shape ||
         FAIL(error, STATUS_INPUT, "%s does not go with --folded, which is a single cell", shape);
}

bool folded_capacity(Capacity *capacity, const Arguments *arguments, const Board *board,
                     Error *error) {
  unsigned alone = false; // as in OPTION_BUILT_ENGINE
  return option_choice(arguments, "--engine", &alone, error) &&
         (alone ? capacity_of_pass_alone : capacity_of_board)(capacity, board, error);
}

void folded_describe(Text *text, const Capacity *capacity) {
  text_format(text, "  pass:  %u words, for %s; any number of steps\n", capacity->pass.words,
              capacity->pass.stream_2 ? "the formulas and results that are live at once"
                                      : "formulas and live results");
  if (capacity->index_bits)
    text_format(text, "  walk:  %u records (formulas and distinct sub-derivations), height %u\n",
                capacity_records(capacity), capacity_height(capacity));
}

void folded_add_capacity(json_t *object, const Capacity *capacity) {
  json_object_update_new(object, json_pack("{si si si}", "records", (int)capacity_records(capacity),
                                           "height", (int)capacity_height(capacity), "pass_words",
                                           (int)capacity->pass.words));
}

Status folded_generate(const Arguments *arguments, const BuildOptions *options) {
  Capacity capacity;
  Error error;
  if (!folded_capacity(&capacity, arguments, options->board, &error) ||
      !folded_project(&capacity, NULL, options, &error))
    return report_error(&error);
  Text text = {0};
  text_format(&text, "%s: a folded grid; the Verilog is in rtl/\n", options->directory);
  folded_describe(&text, &capacity);
  text_add(&text, "  next:  dlds run ");
  describe_shell_word(&text, options->directory);
  printf("%s FILE --simulate; `make` there builds a bitstream for %s\n", text.bytes,
         options->board->name);
  text_free(&text);
  return STATUS_OK;
}
