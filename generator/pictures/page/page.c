// Fills the blanks of page.html with the style, the data and the script.
#include <stdlib.h>
#include <string.h>

#include "base/resource.h"
#include "pictures/page/data.h"

#define FOLDER "generator/pictures/page/"

// The modules become one, so each comes after those that it imports, and loses its imports.
static void add_script(Text *html) {
  static const char *const modules[] = {FOLDER "dom.js",  FOLDER "proof.js", FOLDER "formula.js",
                                        FOLDER "tree.js", FOLDER "step.js",  FOLDER "search.js",
                                        FOLDER "grid.js", FOLDER "main.js"};
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    for (const char *line = resource_find(modules[i])->bytes; *line;) {
      size_t length = strcspn(line, "\n") + 1;
      if (!starts_with(line, "import "))
        text_append(html, line, length);
      line += length;
    }
}

// With no < in it, users' text cannot end the element that holds the data.
static int add_json(const char *bytes, size_t length, void *html) {
  for (const char *sign; (sign = memchr(bytes, '<', length)); bytes = sign + 1) {
    text_append(html, bytes, (size_t)(sign - bytes));
    text_add(html, "\\u003c");
    length -= (size_t)(sign - bytes) + 1;
  }
  text_append(html, bytes, length);
  return 0;
}

// Copies the template up to the blank, and returns what follows that.
static const char *copy_until(Text *html, const char *from, const char *blank) {
  const char *at = strstr(from, blank);
  text_append(html, from, (size_t)(at - from));
  return at + strlen(blank);
}

bool picture_page(Text *html, const Picture *picture, bool on_grid, Error *error) {
  json_t *grid = page_grid(picture);
  if (on_grid && !grid)
    return FAIL(error, STATUS_INPUT,
                "%s: a page has a grid only up to %d columns and %d rows\n"
                "  leave --view out, or draw a part of the grid as .svg",
                picture->document->name, PAGE_GRID_SIDE, PAGE_GRID_SIDE);
  json_t *data = page_proof(picture);
  json_object_update_new(data, json_pack("{so? sb}", "grid", grid, "onGrid", on_grid));
  const char *rest = copy_until(html, resource_find(FOLDER "page.html")->bytes, "@STYLE@");
  text_add(html, resource_find(FOLDER "page.css")->bytes);
  rest = copy_until(html, rest, "@DATA@");
  json_dump_callback(data, add_json, html, JSON_COMPACT);
  rest = copy_until(html, rest, "@SCRIPT@");
  add_script(html);
  text_add(html, rest);
  json_decref(data);
  return true;
}
