#include "cli/prove_input.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "cli/report.h"
#include "formats/tptp/read.h"

static void add_hint(Error *error, const char *hint) {
  Error plain = *error;
  error_set(error, plain.status, "%s\n  %s", plain.message, hint);
}

static bool looks_like_file_name(const char *word) {
  return !strpbrk(word, " >&|()\\") &&
         (strchr(word, '/') || (strchr(word, '.') && !ends_with(word, ".")));
}

static bool read_operand(Question *question, const char *word, Error *error) {
  Text text = {0}, hint = {0};
  text_add(&text, word);
  text_add(&hint, "to read the formula from a file, write dlds prove --file ");
  describe_shell_word(&hint, excerpt(word).text);
  bool ok = question_parse(question, NULL, &text, error);
  if (ok && file_is_regular(word))
    fprintf(stderr, "dlds: warning: %s is taken as a formula\n  %s\n", excerpt(word).text,
            hint.bytes);
  else if (!ok && tptp_recognise(word))
    add_hint(error, "a TPTP problem is read by --file, or from standard input");
  else if (!ok && (file_is_regular(word) || looks_like_file_name(word)))
    add_hint(error, hint.bytes);
  text_free(&text);
  text_free(&hint);
  return ok;
}

static bool read_file(Question *question, const char *path,
                      bool (*take)(Question *, const char *, Text *, Error *), Error *error) {
  Text text = {0};
  bool ok = file_read(path, &text, error) && take(question, file_display_name(path), &text, error);
  text_free(&text);
  return ok;
}

bool prove_input_read(Question *question, const Arguments *arguments, Error *error) {
  size_t sources = arguments->operands.count;
  for (size_t i = 0; i < arguments->given.count; i++)
    sources += !strcmp(arguments->given.items[i].name, "--file");
  if (sources != 1)
    return FAIL(error, STATUS_INPUT,
                "prove takes one formula, or one --file\n  usage: dlds prove %s",
                arguments->command->usage);
  const char *word = arguments->operands.count ? arguments->operands.items[0] : "";
  const char *path = !strcmp(word, "-") ? word : option_value(arguments, "--file");
  question->problem.intuitionistic = option_given(arguments, "--intuitionistic");
  bool ok =
      path ? read_file(question, path, question_parse, error) : read_operand(question, word, error);
  for (size_t i = 0; ok && i < arguments->given.count; i++)
    if (!strcmp(arguments->given.items[i].name, "--assume"))
      ok = read_file(question, arguments->given.items[i].value, question_add_premises, error);
  return ok;
}
