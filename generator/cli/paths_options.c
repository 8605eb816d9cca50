#include "cli/paths_options.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "cli/report.h"

bool paths_options_given(const Arguments *arguments) {
  return option_given(arguments, "--paths") || option_given(arguments, "--paths-file");
}

static bool read_file(PathsList *list, const Grid *grid, const char *path, Error *error) {
  Text content = {0};
  bool ok = file_read_text(path, &content, error) &&
            paths_parse(list, grid, file_display_name(path), text_string(&content), error);
  text_free(&content);
  return ok;
}

bool paths_options_read(const Arguments *arguments, const Grid *grid, PathsList *list,
                        Error *error) {
  *list = (PathsList){0};
  for (size_t i = 0; i < arguments->given.count; i++) {
    const Given *given = &arguments->given.items[i];
    if (!strcmp(given->name, "--paths") && !paths_parse(list, grid, "--paths", given->value, error))
      return false;
    if (!strcmp(given->name, "--paths-file") && !read_file(list, grid, given->value, error))
      return false;
  }
  report_warnings(&list->warnings);
  return true;
}
