#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/version.h"
#include "cli/report.h"
#include "cli/signals.h"
#include "cli/suggest.h"

const Command *const commands[] = {
#define COMMAND(name) &command_##name,
#include "cli/commands.def"
#undef COMMAND
    NULL};

static void run_out_of_memory(void) {
  fputs("dlds: out of memory\n", stderr);
  signals_clean_up();
  _exit(STATUS_INPUT);
}

static void *allocate_bytes(size_t size) {
  return reallocate(NULL, size, 1);
}

static void *reallocate_limbs(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return reallocate(block, size, 1);
}

static Status run_command(const Command *command, char **words) {
  Arguments arguments;
  Error error;
  Status status = STATUS_OK;
  if (!arguments_parse(&arguments, command, words, &error)) {
    status = report_error(&error);
    fprintf(stderr, "  usage: dlds %s %s\n  see dlds %s --help\n", command->name, command->usage,
            command->name);
  } else if (arguments.help) {
    help_print_command(command);
  } else {
    status = command->run(&arguments);
  }
  arguments_free(&arguments);
  return status;
}

static Status refuse_unknown(const char *word) {
  Suggestion suggestion = {.word = word};
  for (const Command *const *command = commands; *command; command++)
    suggestion_offer(&suggestion, (*command)->name);
  suggestion_offer(&suggestion, "--help");
  suggestion_offer(&suggestion, "--version");
  fprintf(stderr, "dlds: there is no command '%s'; dlds --help lists them\n", excerpt(word).text);
  Text meant = {0};
  if (file_is_regular(word)) {
    text_add(&meant, "check ");
    describe_shell_word(&meant, excerpt(word).text);
  } else if (suggestion.best) {
    text_add(&meant, suggestion.best);
  }
  if (meant.length)
    fprintf(stderr, "  did you mean dlds %s?\n", meant.bytes);
  text_free(&meant);
  return STATUS_INPUT;
}

static Status dispatch(char **words) {
  bool help = !words[0] || !strcmp(words[0], "help") || !strcmp(words[0], "--help") ||
              !strcmp(words[0], "-h");
  if (help && (!words[0] || !words[1])) {
    help_print_commands();
    return words[0] ? STATUS_OK : STATUS_INPUT;
  }
  if (help && !strcmp(words[1], "--man")) {
    help_print_man_page();
    return STATUS_OK;
  }
  if (!strcmp(words[0], "--version")) {
    puts("dlds " DLDS_VERSION);
    return STATUS_OK;
  }
  for (const Command *const *command = commands; *command; command++)
    if (!strcmp((*command)->name, words[help]))
      return run_command(*command, help ? (char *[]){"--help", NULL} : words + 1);
  return refuse_unknown(words[help]);
}

int main(int count, char **words) {
  signals_install();
  memory_on_exhaustion(run_out_of_memory);
  mp_set_memory_functions(allocate_bytes, reallocate_limbs, NULL);
  json_set_alloc_funcs(allocate_bytes, free);
  Status status = dispatch(words + (count > 0));
  if (fflush(stdout) || ferror(stdout)) {
    fprintf(stderr, "dlds: cannot write the result: %s\n", strerror(errno));
    return STATUS_INPUT;
  }
  return (int)status;
}
