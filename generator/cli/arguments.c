#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/suggest.h"

static const Option *find_option(const Command *command, const char *word, size_t length) {
  if (length == strlen("--output") && starts_with(word, "--output"))
    word = "-o", length = 2;
  if (length == strlen("--quiet") && starts_with(word, "--quiet"))
    word = "-q", length = 2;
  if (length == strlen("--normalize") && starts_with(word, "--normalize"))
    word = "--normalise";
  for (const Option *option = command->options; option->name; option++)
    if (strlen(option->name) == length && !strncmp(option->name, word, length))
      return option;
  return NULL;
}

static bool fail_unknown(const Command *command, const char *word, Error *error) {
  Suggestion suggestion = {.word = word};
  suggestion_offer(&suggestion, "--help");
  for (const Option *option = command->options; option->name; option++)
    suggestion_offer(&suggestion, option->name);
  static const char *const long_forms[] = {"--output", "--quiet"};
  for (size_t i = 0; i < COUNT_OF(long_forms); i++)
    if (command_takes(command, long_forms[i]))
      suggestion_offer(&suggestion, long_forms[i]);
  if (!suggestion.best)
    return FAIL(error, STATUS_INPUT, "there is no option %s", excerpt(word).text);
  return FAIL(error, STATUS_INPUT, "there is no option %s; did you mean %s?", excerpt(word).text,
              suggestion.best);
}

// Moves `*words` to the last word that it takes.
static bool take_option(Arguments *arguments, char ***words, Error *error) {
  const char *word = **words;
  size_t length = strcspn(word, "=");
  const Option *option = find_option(arguments->command, word, length);
  if (!option)
    return fail_unknown(arguments->command, word, error);
  const char *value = word[length] ? word + length + 1 : NULL;
  if (value && !option->value)
    return FAIL(error, STATUS_INPUT, "%s takes no value", option->name);
  if (option->value && !value && (*words)[1])
    value = *++*words;
  if (option->value && !value)
    return FAIL(error, STATUS_INPUT, "%s needs a value: %s", option->name, option->value);
  PUSH(arguments->given, (Given){option->name, value ? value : ""});
  return true;
}

typedef struct {
  const char *path;
  struct stat status;
} Stream;

typedef ARRAY(Stream) Streams;

// Standard input or a pipe is empty the second time, and would pass for an empty list.
static bool note_stream(Streams *seen, const char *path, Error *error) {
  Stream stream = {.path = path};
  bool standard = !strcmp(path, "-");
  bool known = standard ? !fstat(STDIN_FILENO, &stream.status) : !stat(path, &stream.status);
  if (!standard && !(known && S_ISFIFO(stream.status.st_mode)))
    return true;
  for (size_t i = 0; i < seen->count; i++)
    if (seen->items[i].status.st_dev == stream.status.st_dev &&
        seen->items[i].status.st_ino == stream.status.st_ino)
      return FAIL(error, STATUS_INPUT,
                  "%s is named twice, but can be read only once; put one input in a file",
                  standard || !strcmp(seen->items[i].path, "-") ? "standard input"
                                                                : excerpt(path).text);
  PUSH(*seen, stream);
  return true;
}

static bool check_streams(const Arguments *arguments, Error *error) {
  Streams seen = {0};
  bool ok = true;
  for (size_t i = 0; ok && i < arguments->operands.count; i++)
    ok = note_stream(&seen, arguments->operands.items[i], error);
  for (size_t i = 0; ok && i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (choices_find("--assume|--claims|--file|--model", given->name, &(unsigned){0}))
      ok = note_stream(&seen, given->value, error);
  }
  free(seen.items);
  return ok;
}

bool arguments_parse(Arguments *arguments, const Command *command, char **words, Error *error) {
  *arguments = (Arguments){.command = command};
  for (bool options = true; *words; words++) {
    const char *word = *words;
    if (!options || word[0] != '-' || !word[1])
      PUSH(arguments->operands, word);
    else if (!strcmp(word, "--"))
      options = false;
    else if (!strcmp(word, "--help") || !strcmp(word, "-h"))
      return arguments->help = true;
    else if (!take_option(arguments, &words, error))
      return false;
  }
  if (arguments->operands.count < command->least_operands)
    return FAIL(error, STATUS_INPUT, "an argument is missing");
  if (arguments->operands.count <= command->most_operands)
    return check_streams(arguments, error);
  return FAIL(error, STATUS_INPUT, "'%s' is one argument too many%s",
              excerpt(arguments->operands.items[command->most_operands]).text,
              starts_with(command->usage, "FORMULA") || option_given(arguments, "--conclusion")
                  ? "; put the formula in quotes"
                  : "");
}

void arguments_free(Arguments *arguments) {
  free(arguments->operands.items);
  free(arguments->given.items);
}

const char *option_value(const Arguments *arguments, const char *name) {
  for (size_t i = arguments->given.count; i--;)
    if (!strcmp(arguments->given.items[i].name, name))
      return arguments->given.items[i].value;
  return NULL;
}

bool option_given(const Arguments *arguments, const char *name) {
  return option_value(arguments, name) != NULL;
}

bool option_require(const Arguments *arguments, const char *name, const char **value,
                    Error *error) {
  *value = option_value(arguments, name);
  return *value || FAIL(error, STATUS_INPUT, "%s is missing\n  usage: dlds %s %s", name,
                        arguments->command->name, arguments->command->usage);
}

bool option_count(const Arguments *arguments, const char *name, mpz_t value, Error *error) {
  const char *word = option_value(arguments, name);
  if (!word)
    return true;
  Text digits = {0};
  for (const char *at = word; *at; at++)
    text_append(&digits, at, *at != ',' && *at != '_');
  bool ok = !word[strspn(word, "0123456789,_")] && !mpz_set_str(value, text_string(&digits), 10);
  text_free(&digits);
  return ok ||
         FAIL(error, STATUS_INPUT, "%s takes a whole number, not '%s'", name, excerpt(word).text);
}

bool option_number(const Arguments *arguments, const char *name, uint64_t least, uint64_t most,
                   uint64_t *value, Error *error) {
  if (!option_given(arguments, name))
    return true;
  mpz_t number;
  mpz_init(number);
  bool ok = option_count(arguments, name, number, error) && mpz_cmp_ui(number, least) >= 0 &&
            mpz_cmp_ui(number, most) <= 0;
  if (ok)
    *value = mpz_get_ui(number);
  mpz_clear(number);
  return ok || FAIL(error, STATUS_INPUT,
                    "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", name,
                    least, most, excerpt(option_value(arguments, name)).text);
}

bool command_takes(const Command *command, const char *option) {
  return find_option(command, option, strlen(option)) != NULL;
}

const char *option_choices(const Command *command, const char *name) {
  const Option *option = command->options;
  while (strcmp(option->name, name) != 0)
    option++;
  return option->value;
}

bool choices_find(const char *choices, const char *word, unsigned *choice) {
  for (unsigned i = 0; *choices; i++, choices += *choices == '|') {
    size_t length = strcspn(choices, "|");
    if (strlen(word) == length && !strncasecmp(choices, word, length)) {
      *choice = i;
      return true;
    }
    choices += length;
  }
  return false;
}

bool option_choice(const Arguments *arguments, const char *name, unsigned *choice, Error *error) {
  const char *word = option_value(arguments, name),
             *choices = option_choices(arguments->command, name);
  return !word || choices_find(choices, word, choice) ||
         FAIL(error, STATUS_INPUT, "%s takes %s, not '%s'", name, choices, excerpt(word).text);
}
