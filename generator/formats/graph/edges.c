// A list of edges, one to a line, as programs and spreadsheets save it. Almost any text could be
// read as one, and a title that is taken for an edge makes a graph non-Hamiltonian. So what may be
// something else is refused.
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/graph/source.h"
#include "logic/token.h"

#define FORMATS "\n  a graph is DOT, graph6, DIMACS, TSPLIB's .hcp, or two vertices to a line"

// From what is least like a heading.
typedef enum { NAME_NUMBER, NAME_SYMBOL, NAME_WORD } NameKind;

typedef struct {
  const char *line;
  uint32_t ends[2];   // in `words`
  bool joined, arrow; // by a sign such as --; by one such as ->
  const char *rest;   // after the two names, or null
} Row;

typedef struct {
  const GraphSource *source;
  Formulas words;
  ARRAY(Row) rows;
  Text field;
} List;

static const char *word_of(const List *list, const Row *row, size_t end) {
  return formula_name(&list->words, row->ends[end]);
}

static size_t arrow_length(const char *at) {
  static const char *const signs[] = {"<->", "---", "-->", "->", "--", "→", "↔", "–", "—", "- "};
  for (size_t i = 0; i < COUNT_OF(signs); i++)
    if (*at == *signs[i] && starts_with(at, signs[i]))
      return strlen(signs[i]);
  return 0;
}

// Adds what stands in quotes, where two of them are one. Gives null if they are not closed.
static const char *take_quoted(Text *field, const char *at) {
  char quote = *at;
  for (at++; !at_line_end(at); at++) {
    if (*at == quote && *++at != quote)
      return at;
    text_append(field, at, 1);
  }
  return NULL;
}

// Takes a name, up to one of the `stops` or an arrow. Gives what follows, or null for no name.
static const char *take_name(List *list, const char *at, const char *stops, uint32_t *word) {
  text_clear(&list->field);
  at += strspn(at, " ");
  if (*at == '"' || *at == '\'') {
    at = take_quoted(&list->field, at);
  } else {
    const char *start = at, *end = at;
    for (; !strchr(stops, *at) && !strchr("\n,;\t()[]{}<>:=|\"", *at) && !arrow_length(at); at++)
      end = *at == ' ' ? end : at + 1;
    text_append(&list->field, start, (size_t)(end - start));
  }
  if (!at || !list->field.length)
    return NULL;
  *word = formula_atom(&list->words, list->field.bytes, list->field.length);
  return at + strspn(at, " ");
}

// Where a line has a comma, a semicolon or a tab between its names, those may hold spaces.
static bool split(List *list, Row *row, const char *stops) {
  const char *at = row->line;
  const char *closing = *at == '(' ? ")" : *at == '[' ? "]" : *at == '{' ? "}" : "";
  if (!(at = take_name(list, at + strlen(closing), stops, &row->ends[0])))
    return false;
  size_t arrow = arrow_length(at = skip_in_line(at));
  row->joined = arrow;
  arrow += !arrow && *at == '-' && strchr(stops, '-');
  row->arrow = starts_with(at, "->") || starts_with(at, "-->") || starts_with(at, "→");
  at = skip_in_line(at + (arrow ? arrow : *at == ',' || *at == ';'));
  if (!(at = take_name(list, at, stops, &row->ends[1])) || !starts_with(at, closing))
    return false;
  at += strlen(closing);
  at += strspn(at, " \t,;");
  row->rest = at_line_end(at) ? NULL : at;
  return true;
}

// A number, or the attributes that NetworkX writes.
static bool is_weight(const char *at) {
  const char *end = at + strcspn(at, "\n");
  while (end > at && strchr(" \t,;", end[-1]))
    end--;
  if (*at == '{')
    return end[-1] == '}';
  at += *at == '"';
  size_t number = strspn(at, "0123456789+-.eE");
  if (at[number] == ',' && at[-1] != ',') // a decimal comma
    number += 1 + strspn(at + number + 1, "0123456789");
  return strchr("0123456789+-.", *at) && at + number + (at[number] == '"') >= end;
}

static bool read_rows(List *list) {
  const GraphSource *source = list->source;
  for (const char *at = skip_space(source->content); *at; at = next_filled_line(at)) {
    Row row = {.line = at + strspn(at, " \t,;")};
    if (at_line_end(row.line) || (!list->rows.count && starts_with(at, "sep=")))
      continue;
    if (!split(list, &row, "") && !split(list, &row, " ") && (!split(list, &row, " -") || row.rest))
      return SOURCE_FAIL(source, at, "expected the two ends of an edge, not \"%s\"" FORMATS,
                         line_excerpt(at).text);
    Row spaced = row; // as "1 2<tab>5" is
    if (strchr(word_of(list, &row, 0), ' ') && !row.rest && is_weight(word_of(list, &row, 1)) &&
        *word_of(list, &row, 0) >= '0' && *word_of(list, &row, 0) <= '9' &&
        split(list, &spaced, " "))
      row = spaced;
    if (list->rows.count == MAX_GRAPH_EDGES)
      return SOURCE_FAIL(source, at, "the graph is past the limit of %d edges", MAX_GRAPH_EDGES);
    PUSH(list->rows, row);
  }
  return true;
}

static NameKind kind_of(const char *name) {
  return !name[strspn(name, "0123456789")]         ? NAME_NUMBER
         : strpbrk(name, "0123456789") || !name[1] ? NAME_SYMBOL
                                                   : NAME_WORD;
}

static bool has_headings(const List *list, const Row *row) {
  static const char *const headings[][2] = {
      {"source", "target"}, {"source", "destination"}, {"from", "to"},         {"src", "dst"},
      {"src", "dest"},      {"tail", "head"},          {"start", "end"},       {"node1", "node2"},
      {"node 1", "node 2"}, {"node_1", "node_2"},      {"vertex1", "vertex2"}, {"u", "v"},
      {"v1", "v2"}};
  for (size_t i = 0; i < 2 * COUNT_OF(headings); i++)
    if (!strcasecmp(word_of(list, row, i % 2), headings[i / 2][0]) &&
        !strcasecmp(word_of(list, row, 1 - i % 2), headings[i / 2][1]))
      return true;
  return false;
}

// What the rows but one have in common.
typedef struct {
  bool meet;     // one of them has a name of that row
  bool loops;    // one of them is a loop
  NameKind kind; // the last kind among their names
  uint64_t most; // the greatest number among them
} Others;

static Others survey(const List *list, const Row *but) {
  Others others = {0};
  for (const Row *row = list->rows.items; row < list->rows.items + list->rows.count; row++)
    for (size_t end = 0; row != but && end < 2; end++) {
      NameKind kind = kind_of(word_of(list, row, end));
      uint64_t number = strtoull(word_of(list, row, end), NULL, 10);
      others.meet |= row->ends[end] == but->ends[0] || row->ends[end] == but->ends[1];
      others.loops |= row->ends[0] == row->ends[1];
      others.kind = kind > others.kind ? kind : others.kind;
      others.most = number > others.most ? number : others.most;
    }
  return others;
}

static NameKind kind_of_row(const List *list, const Row *row) {
  NameKind left = kind_of(word_of(list, row, 0)), right = kind_of(word_of(list, row, 1));
  return left > right ? left : right;
}

// Headings meet no edge, and are well known or unlike the names below them.
static bool find_header(const List *list, bool *header) {
  const GraphSource *source = list->source;
  const Row *first = list->rows.items;
  Others others = survey(list, first);
  bool known = has_headings(list, first);
  *header = !others.meet && !first->joined &&
            (known || (list->rows.count > 1 && kind_of_row(list, first) > others.kind));
  if (*header && !known && first->rest && !strchr("wW", first->rest[*first->rest == '"']))
    return SOURCE_FAIL(source, first->line,
                       "the headings \"%s\" do not say which columns are the ends\n"
                       "  put those first, as source and target",
                       line_excerpt(first->line).text);
  if (*header && !known)
    text_format(source->warnings, "%s: \"%s\" is taken for a heading, and left out\n", source->name,
                line_excerpt(first->line).text);
  return true;
}

// For the first and the last row, which may be a title, a total, or the graph's size.
static bool check_is_edge(const List *list, const Row *row) {
  if (row->joined || list->rows.count < 3)
    return true;
  Others others = survey(list, row);
  NameKind kind = kind_of_row(list, row);
  const char *left = word_of(list, row, 0), *right = word_of(list, row, 1);
  // A list may have each edge in both directions, and the size may count those.
  uint64_t edges = strtoull(right, NULL, 10), rows = list->rows.count - 1;
  bool named = row->ends[0] == row->ends[1] && others.loops; // loops name the vertices
  bool sizes = row == list->rows.items && !kind && !others.kind && !row->rest &&
               strtoull(left, NULL, 10) >= others.most &&
               (edges == rows || edges == 2 * rows || 2 * edges == rows);
  if (!sizes && (others.meet || named))
    return true;
  return SOURCE_FAIL(list->source, row->line,
                     "\"%s\" may be an edge, or %s\n"
                     "  for an edge, write -- between its ends; otherwise start the line with %s",
                     line_excerpt(row->line).text,
                     sizes ? "the numbers of vertices and edges"
                           : "a remark, since it meets no other",
                     sizes ? "\"p edge\"" : "#");
}

static bool is_whole_number(const char *rest) {
  rest += strspn(rest, "0123456789");
  return at_line_end(rest + strspn(rest, " \t,;"));
}

// A third column is a weight, unless the rows could be a matrix, or each list a vertex's
// neighbours.
static bool check_rests(const List *list, bool header) {
  const GraphSource *source = list->source;
  const Row *rows = list->rows.items + header;
  size_t count = list->rows.count - header;
  bool *leads = allocate(list->words.entries.count, sizeof *leads), led_twice = false;
  bool whole = true, bits = count == 3, hyphens = count, data = false;
  bool signed_alike = count && rows->rest && !rows->joined && kind_of(word_of(list, rows, 1));
  const Row *odd = NULL;
  for (const Row *row = rows; !odd && row < rows + count; row++) {
    if (!row->rest != !list->rows.items->rest || (row->rest && !header && !is_weight(row->rest)))
      odd = row->rest ? row : list->rows.items;
    signed_alike &= row->ends[1] == rows->ends[1];
    led_twice |= leads[row->ends[0]];
    leads[row->ends[0]] = true;
    whole &=
        row->rest && !row->arrow && !kind_of(word_of(list, row, 1)) && is_whole_number(row->rest);
    bits &= at_line_end(row->line + strspn(row->line, "01 \t,;"));
    hyphens &= strchr(word_of(list, row, 0) + 1, '-') && strchr(word_of(list, row, 1) + 1, '-') &&
               !strchr("\"'", *row->line);
    data |= row->rest && !starts_with(row->rest, "{}");
  }
  free(leads);
  if (odd)
    return SOURCE_FAIL(source, odd->line,
                       "\"%s\" is more than the two ends of an edge, and no weight that every edge "
                       "has" FORMATS,
                       line_excerpt(odd->line).text);
  if (count && !header && whole && (bits || !led_twice))
    return SOURCE_FAIL(source, rows->line,
                       "the third number may be a weight, or %s\n"
                       "  for weights, put the line \"source target weight\" first",
                       bits ? "a matrix's column" : "a second neighbour");
  if (signed_alike && !header)
    return SOURCE_FAIL(source, rows->line,
                       "\"%s\" is second in every line, and may be a vertex or a sign\n"
                       "  write -- or -> between the ends of an edge",
                       excerpt(word_of(list, rows, 1)).text);
  if (hyphens && !header)
    return SOURCE_FAIL(source, rows->line,
                       "\"%s\" may be one edge or two\n  write one edge to a line, and put names "
                       "with hyphens in quotes",
                       line_excerpt(rows->line).text);
  if (data)
    text_format(source->warnings, "%s: weights, and all else after an edge's ends, are left out\n",
                source->name);
  return true;
}

static bool add_edges(const List *list, bool header) {
  Graph *graph = list->source->graph;
  for (const Row *row = list->rows.items + header; row < list->rows.items + list->rows.count;
       row++) {
    uint32_t ends[2];
    for (size_t end = 0; end < 2; end++)
      ends[end] = graph_vertex(graph, word_of(list, row, end), strlen(word_of(list, row, end)));
    if (!graph_add_edge(graph, (GraphEdge){ends[0], ends[1], !row->arrow}, list->source->error))
      return source_locate(list->source, row->line);
  }
  return true;
}

bool graph_read_edges(const GraphSource *source) {
  List list = {.source = source};
  bool header = false, ok = read_rows(&list);
  if (ok && list.rows.count)
    ok = find_header(&list, &header) && (header || check_is_edge(&list, list.rows.items)) &&
         check_is_edge(&list, &list.rows.items[list.rows.count - 1]) &&
         check_rests(&list, header) && add_edges(&list, header);
  formulas_free(&list.words);
  free(list.rows.items);
  text_free(&list.field);
  return ok;
}
