#include "formats/graph/source.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/encoding.h"
#include "logic/token.h"

bool source_locate(const GraphSource *source, const char *at) {
  return FAIL_WITHIN(source->error, "%s:%zu: ", source->name,
                     line_at(source->content, (size_t)(at - source->content)));
}

Excerpt line_excerpt(const char *at) {
  char line[sizeof(Excerpt)] = "";
  size_t length = strcspn(at, "\n");
  while (length && at[length - 1] == ' ')
    length--;
  memcpy(line, at, length < sizeof line ? length : sizeof line - 1);
  return excerpt(line);
}

const char *next_filled_line(const char *at) {
  return skip_space(at + strcspn(at, "\n"));
}

const char *skip_in_line(const char *at) {
  return at + strspn(at, " \t\f\v");
}

bool take_keyword(const char **cursor, const char *word) {
  size_t length = strlen(word);
  if (strncasecmp(*cursor, word, length) != 0 || !strchr(" \t\n:", (*cursor)[length]))
    return false;
  *cursor = skip_in_line(*cursor + length);
  return true;
}

bool take_count(const char **cursor, uint64_t *count) {
  size_t digits = strspn(*cursor, "0123456789");
  if (!digits || !strchr(" \t\n", (*cursor)[digits]))
    return false;
  *count = strtoull(*cursor, NULL, 10);
  *cursor = skip_in_line(*cursor + digits);
  return true;
}

bool source_take_vertex(const GraphSource *source, const char **cursor, uint32_t *vertex) {
  const char *at = *cursor;
  uint64_t number;
  if (!take_count(cursor, &number))
    return at_line_end(at) ? SOURCE_FAIL(source, at, "expected a vertex, but the line ends")
                           : SOURCE_FAIL(source, at, "expected a vertex's number, not \"%s\"",
                                         line_excerpt(at).text);
  *vertex = (uint32_t)(number - 1);
  return (number && number <= graph_size(source->graph)) ||
         SOURCE_FAIL(source, at, "there is no vertex %" PRIu64 "; they are numbered from 1 to %u",
                     number, graph_size(source->graph));
}
