#include "rtl/template.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/resource.h"
#include "base/version.h"

static Text *find(Blanks *blanks, const char *name, size_t length) {
  for (size_t i = 0; i < blanks->count; i++)
    if (!strncmp(blanks->names[i], name, length) && !blanks->names[i][length])
      return &blanks->values[i];
  return NULL;
}

Text *blank(Blanks *blanks, const char *name) {
  Text *value = find(blanks, name, strlen(name));
  if (value)
    return value;
  assert(blanks->count < MOST_BLANKS);
  blanks->names[blanks->count] = name;
  return &blanks->values[blanks->count++];
}

void blank_number(Blanks *blanks, const char *name, size_t number) {
  text_format(blank(blanks, name), "%zu", number);
}

static void fill(Text *text, const char *rest, Blanks *blanks) {
  for (const char *at; (at = strchr(rest, '@'));) {
    size_t length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    bool is_blank = length && at[length + 1] == '@';
    text_append(text, rest, (size_t)(at - rest) + !is_blank);
    rest = at + (is_blank ? length + 2 : 1);
    if (!is_blank)
      continue;
    const Text *value = find(blanks, at + 1, length);
    assert(value);
    if (value->length)
      text_append(text, value->bytes, value->length - (value->bytes[value->length - 1] == '\n'));
    else if (text->bytes[text->length - 1] == '\n' && *rest == '\n')
      rest++;
  }
  text_add(text, rest);
}

void template_fill(Text *text, const char *file, Blanks *blanks) {
  fill(text, resource_find_template(file)->bytes, blanks);
  while (blanks->count)
    text_free(&blanks->values[--blanks->count]);
}

void template_write(Project *project, const char *path, const char *name, Blanks *blanks) {
  char *file = format_string("%s.v.in", name);
  Text *text = project_file(project, path);
  text_clear(text);
  text_add(text, "// " GENERATED_MARK " " DLDS_VERSION ".\n");
  template_fill(text, file, blanks);
  free(file);
}
