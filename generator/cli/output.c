#include "cli/output.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "results/seal.h"

bool output_is_file(const Arguments *arguments) {
  const char *path = option_value(arguments, "-o");
  return path && strcmp(path, "-") != 0;
}

bool output_format(const Arguments *arguments, unsigned *format, Error *error) {
  if (option_given(arguments, "--format") || !output_is_file(arguments))
    return option_choice(arguments, "--format", format, error);
  const char *path = option_value(arguments, "-o"), *dot = strrchr(path, '.');
  const char *choices = option_choices(arguments->command, "--format");
  return (dot && choices_find(choices, strcasecmp(dot, ".gv") ? dot + 1 : "dot", format)) ||
         FAIL(error, STATUS_INPUT,
              "%s: the name does not tell the format\n  end it in one of %s, or give --format",
              path, choices);
}

static bool is_an_input(const Arguments *arguments, const char *option) {
  const char *path = option_value(arguments, option);
  for (size_t i = 0; i < arguments->operands.count; i++)
    if (file_is_same(arguments->operands.items[i], path))
      return true;
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    const char *takes = option_choices(arguments->command, given->name);
    if (takes && !strcmp(takes, "FILE") && strcmp(given->name, option) != 0 &&
        file_is_same(given->value, path))
      return true;
  }
  return false;
}

static bool check_way(const Arguments *arguments, const char *option, Error *error) {
  const char *path = option_value(arguments, option);
  if (!is_an_input(arguments, option))
    return seal_check_replaceable(path, error);
  return FAIL(error, STATUS_INPUT,
              "%s: will not overwrite an input of this command\n"
              "  choose another name, or " FORCE_ADVICE,
              path);
}

static bool is_forced(const Arguments *arguments, const char *option) {
  return option_given(arguments, "--force") && file_is_regular(option_value(arguments, option));
}

bool output_check_option(const Arguments *arguments, const char *option, Error *error) {
  return is_forced(arguments, option) || check_way(arguments, option, error);
}

bool output_write_option(const Arguments *arguments, const char *option, Text *content,
                         Error *error) {
  const char *path = option_value(arguments, option);
  bool in_the_way = !check_way(arguments, option, error);
  if (in_the_way && !is_forced(arguments, option))
    return false;
  seal_add(content, 0);
  return (in_the_way ? file_write_keeping_copy : file_write)(path, text_string(content),
                                                             content->length, error);
}

bool output_check(const Arguments *arguments, Error *error) {
  return !output_is_file(arguments) || output_check_option(arguments, "-o", error);
}

bool output_write(const Arguments *arguments, Text *content, Error *error) {
  if (output_is_file(arguments))
    return output_write_option(arguments, "-o", content, error);
  seal_add(content, 0);
  fwrite(text_string(content), 1, content->length, stdout);
  return true;
}
