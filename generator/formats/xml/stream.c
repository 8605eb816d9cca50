#include "formats/xml/stream.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include "base/bounds.h"
#include "base/encoding.h"
#include "base/memory.h"

typedef struct {
  const char *path, *unread;
  const XmlHandlers *handlers;
  xmlParserCtxt *parser;
  Error *error;
  bool failed;
  uint32_t depth, tag_line;
  Text text, values;
  ARRAY(XmlAttribute) attributes;
} Stream;

static uint32_t present_line(const Stream *stream) {
  return (uint32_t)xmlSAX2GetLineNumber(stream->parser);
}

// Ends the stream with the error that has been set.
static void stop(Stream *stream, uint32_t line) {
  error_prefix(stream->error, "%s:%u: ", stream->path, line);
  stream->failed = true;
  xmlStopParser(stream->parser);
}

static int feed(void *context, char *buffer, int size) {
  Stream *stream = context;
  size_t length = stream->failed ? 0 : strnlen(stream->unread, (size_t)size);
  memcpy(buffer, stream->unread, length);
  stream->unread += length;
  return (int)length;
}

static bool flush_text(Stream *stream) {
  const char *text = text_string(&stream->text);
  if (!stream->failed && *text &&
      !stream->handlers->text(stream->handlers->context, text, stream->error))
    stop(stream, stream->tag_line + (uint32_t)line_at(text, strspn(text, " \t\n")) - 1);
  text_clear(&stream->text);
  stream->tag_line = present_line(stream);
  return !stream->failed;
}

// libxml2 gives five pointers for each: name, prefix, namespace, and both ends of the value.
static void gather_attributes(Stream *stream, size_t count, const xmlChar **fields) {
  stream->attributes.count = 0;
  text_clear(&stream->values);
  for (size_t i = 0; i < count; i++, fields += 5)
    if (!fields[1]) {
      PUSH(stream->attributes, (XmlAttribute){.name = (const char *)fields[0]});
      text_append(&stream->values, (const char *)fields[3], (size_t)(fields[4] - fields[3]));
      text_append(&stream->values, "", 1);
    }
  const char *value = stream->values.bytes;
  for (size_t i = 0; i < stream->attributes.count; i++, value += strlen(value) + 1)
    stream->attributes.items[i].value = value;
}

static void on_open(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int namespace_count, const xmlChar **namespaces, int attribute_count,
                    int defaulted_count, const xmlChar **attributes) {
  (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
  Stream *stream = context;
  if (!flush_text(stream))
    return;
  gather_attributes(stream, (size_t)attribute_count, attributes);
  XmlElement element = {(const char *)name, stream->attributes.items, stream->attributes.count,
                        stream->tag_line, stream->depth++};
  if (!stream->handlers->open(stream->handlers->context, &element, stream->error))
    stop(stream, element.line);
}

static void on_close(void *context, const xmlChar *name, const xmlChar *prefix,
                     const xmlChar *uri) {
  (void)name, (void)prefix, (void)uri;
  Stream *stream = context;
  stream->depth--;
  if (flush_text(stream) && !stream->handlers->close(stream->handlers->context, stream->error))
    stop(stream, stream->tag_line);
}

static void on_text(void *context, const xmlChar *bytes, int length) {
  text_append(&((Stream *)context)->text, (const char *)bytes, (size_t)length);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
  (void)name, (void)public_id, (void)system_id;
  Stream *stream = context;
  if (stream->failed)
    return;
  error_set(stream->error, STATUS_INPUT,
            "a DLDS has no DOCTYPE, and entities are never expanded; remove the declaration");
  stop(stream, present_line(stream));
}

// The parser is not stopped from within its own error handling; it runs out of input instead.
static void note_fault(Stream *stream, const xmlError *fault) {
  if (stream->failed || fault->level < XML_ERR_ERROR)
    return;
  char *message = copy_string(fault->message ? fault->message : "");
  message[strcspn(message, "\n")] = '\0';
  error_set(stream->error, STATUS_INPUT, "%s:%d: not well-formed XML: %s", stream->path,
            fault->line, excerpt(message).text);
  stream->failed = true;
  free(message);
}

#if LIBXML_VERSION >= 21200
static void on_fault(void *context, const xmlError *fault) {
#else
static void on_fault(void *context, xmlError *fault) {
#endif
  note_fault(context, fault);
}

// libxml2 compares each attribute of a tag with all the others, before any handler sees the tag.
static bool check_attribute_counts(const char *path, const char *content, Error *error) {
  size_t count = 0;
  for (const char *at = content; (at = strpbrk(at, "<=")); at++) {
    char next = at[1 + strspn(at + 1, " \t\n")];
    count = *at == '<' ? 0 : count + (next == '"' || next == '\'');
    if (count > MAX_XML_ATTRIBUTES)
      return FAIL(error, STATUS_INPUT, "%s:%zu: an element is past the limit of %d attributes",
                  path, line_at(content, (size_t)(at - content)), MAX_XML_ATTRIBUTES);
  }
  return true;
}

bool xml_stream(const char *path, const char *content, const XmlHandlers *handlers, Error *error) {
  if (!check_attribute_counts(path, content, error))
    return false;
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, xmlInitParser);
  xmlSAXHandler sax = {.initialized = XML_SAX2_MAGIC,
                       .startElementNs = on_open,
                       .endElementNs = on_close,
                       .characters = on_text,
                       .ignorableWhitespace = on_text,
                       .cdataBlock = on_text,
                       .internalSubset = on_doctype,
                       .serror = on_fault};
  Stream stream = {path, content, handlers, .error = error};
  stream.parser = xmlCreateIOParserCtxt(&sax, &stream, feed, NULL, &stream, XML_CHAR_ENCODING_NONE);
  if (!stream.parser)
    return FAIL(error, STATUS_INPUT, "%s: libxml2 cannot start", path);
  // NOENT turns &amp; into &. HUGE allows long formulas; the handlers bound the depth.
  xmlCtxtUseOptions(stream.parser,
                    XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
  bool parsed = !xmlParseDocument(stream.parser);
  if (!parsed && !stream.failed)
    error_set(error, STATUS_INPUT, "%s:%u: not well-formed XML", path, present_line(&stream));
  xmlFreeParserCtxt(stream.parser);
  text_free(&stream.text);
  text_free(&stream.values);
  free(stream.attributes.items);
  return parsed && !stream.failed;
}
