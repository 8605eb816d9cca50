#include "dlds/violation.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool violate(Violation *violation, const char *condition, const char *format, ...) {
  char words[4 * sizeof(Mention)];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(words, sizeof words, format, arguments);
  va_end(arguments);
  violation->condition = condition;
  text_add(&violation->explanation, words);
  indices_sort_unique(&violation->nodes);
  return false;
}

static Excerpt blame(Violation *violation, const Dlds *dlds, uint32_t node) {
  PUSH(violation->nodes, node);
  return excerpt(dlds_name(dlds, node));
}

Mention mention_node(Violation *violation, const Dlds *dlds, uint32_t node) {
  Mention mention;
  snprintf(mention.text, sizeof mention.text, "node %s", blame(violation, dlds, node).text);
  return mention;
}

Mention mention_edge(Violation *violation, const Dlds *dlds, uint32_t edge) {
  const DldsEdge *entry = &dlds->edges.items[edge];
  Mention mention;
  snprintf(mention.text, sizeof mention.text, "the edge from %s to %s (colour %u, line %u)",
           blame(violation, dlds, entry->from).text, blame(violation, dlds, entry->to).text,
           entry->colour, entry->line);
  return mention;
}

Mention mention_ancestor(Violation *violation, const Dlds *dlds, uint32_t ancestor) {
  const AncestorEdge *entry = &dlds->ancestors.items[ancestor];
  Text path = {0};
  dlds_print_path(&path, dlds, entry);
  Mention mention;
  snprintf(mention.text, sizeof mention.text,
           "the ancestor edge from %s to %s (path \"%s\", line %u)",
           blame(violation, dlds, entry->from).text, blame(violation, dlds, entry->to).text,
           excerpt(text_string(&path)).text, entry->line);
  text_free(&path);
  return mention;
}

void violation_free(Violation *violation) {
  text_free(&violation->explanation);
  free(violation->nodes.items);
  *violation = (Violation){0};
}
