#include "cli/statement_options.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"

static bool read_claim(Statement *statement, const Arguments *arguments, Error *error) {
  *statement = (Statement){.allow_open = option_given(arguments, "--allow-open")};
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (!strcmp(given->name, "--conclusion") && !statement_claim(statement, given->value, error))
      return false;
  }
  return true;
}

bool statement_of_options(Statement *statement, const Arguments *arguments, Error *error) {
  bool ok = read_claim(statement, arguments, error);
  for (size_t i = 0; ok && i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (strcmp(given->name, "--assume") != 0)
      continue;
    Text content = {0};
    ok = file_read_text(given->value, &content, error);
    statement_assume(statement, file_display_name(given->value), content);
  }
  return ok;
}

bool claim_parse(const Arguments *arguments, Formulas *formulas, Formula *claim, Error *error) {
  Statement statement;
  bool ok = read_claim(&statement, arguments, error);
  *claim = statement_claim_in(&statement, formulas);
  statement_free(&statement);
  return ok;
}

bool claim_check_usage(const Arguments *arguments, Error *error) {
  Statement statement;
  bool ok = read_claim(&statement, arguments, error);
  statement_free(&statement);
  return ok;
}
