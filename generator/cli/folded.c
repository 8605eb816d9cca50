#include "cli/folded.h"

#include <stdio.h>

#include "cli/report.h"
#include "folded/upload.h"

// The count may stand still during the audit, and on the way up to a hypothesis and back.
enum { PATIENT_LATENCIES = 10, PATIENT_CLOCKS_PER_RECORD = 16 };
enum { BITS_PER_BYTE = 10 };

static const char *first_given(const Arguments *arguments, const char *const *names) {
  while (*names && !option_given(arguments, *names))
    names++;
  return *names;
}

bool folded_check_usage(const Arguments *arguments, Error *error) {
  const Command *command = arguments->command;
  if (!option_given(arguments, "--folded"))
    return arguments->operands.count ||
           FAIL(error, STATUS_INPUT, "FILE or --folded is missing\n  usage: dlds %s %s",
                command->name, command->usage);
  const char *late = first_given(arguments, (const char *[]){"--assume", "--allow-open", NULL});
  if (arguments->operands.count || late)
    return FAIL(error, STATUS_INPUT,
                "a folded grid is not built for one proof; give %s to dlds run DIR FILE instead",
                late ? late : "FILE");
  const char *shape =
      first_given(arguments, (const char *[]){"--space", "--lanes", "--stage-rows", NULL});
  return !shape || FAIL(error, STATUS_INPUT,
                        "%s does not go with --folded, which is one cell that walks routes", shape);
}

void folded_describe(Text *text, const Capacity *capacity) {
  text_format(text, "  holds: %u records (formulas and distinct sub-derivations), height %u\n",
              capacity_records(capacity), capacity_height(capacity));
}

Status folded_generate(const BuildOptions *options) {
  Capacity capacity;
  Error error;
  if (!folded_project(&capacity, NULL, options, &error))
    return report_error(&error);
  Text text = {0};
  text_format(&text, "%s: a folded grid; the Verilog is in rtl/\n", options->directory);
  folded_describe(&text, &capacity);
  text_add(&text, "  next:  dlds run ");
  describe_shell_word(&text, options->directory);
  printf("%s FILE --simulate; `make` there builds a bitstream for %s\n", text.bytes,
         options->board->name);
  text_free(&text);
  return STATUS_OK;
}

static bool check_run_usage(const Session *session, Error *error) {
  const Arguments *arguments = session->arguments;
  if (arguments->operands.count < 2)
    return FAIL(error, STATUS_INPUT,
                "%s: a folded grid has no proof built in; name one: dlds run DIR FILE",
                session->directory);
  const char *range = first_given(arguments, (const char *[]){"--from", "--count", NULL});
  return !range ||
         FAIL(error, STATUS_INPUT,
              "%s: a folded grid walks all routes in an order of its own, so it takes no %s",
              session->directory, range);
}

static bool sweep(Session *session, const Image *image, const Space *space, Totals *totals,
                  uint64_t *upload_bytes, Error *error) {
  Link *link = &session->link;
  if (!session_connect(session, error) || !upload_and_start(link, image, space, error))
    return false;
  *upload_bytes = link->bytes;
  double patience = PATIENT_LATENCIES * link->channel->latency + (double)image_records(image) *
                                                                     PATIENT_CLOCKS_PER_RECORD /
                                                                     session->record.clock_hz;
  bool stopped;
  return session_follow(session, "routes", space->size, patience, &stopped, error) &&
         upload_read_result(link, image, space, stopped, totals, error);
}

static Status check_on_board(Session *session, const char *name, const Space *space) {
  Image image;
  Totals totals;
  Error error;
  uint64_t upload_bytes;
  Status status;
  image_encode(&image, space->proof);
  totals_init(&totals, space);
  if (sweep(session, &image, space, &totals, &upload_bytes, &error)) {
    json_t *extra =
        json_pack("{sI sI}", "records", (json_int_t)image_records(&image), "upload_ms",
                  (json_int_t)(upload_bytes * BITS_PER_BYTE * 1000 / session->record.baud));
    status = session_report(session, name, space, &totals, NULL, extra);
  } else {
    status = report_error(&error);
  }
  totals_free(&totals);
  image_free(&image);
  return status;
}

Status folded_run(Session *session) {
  Capacity capacity;
  Error error;
  if (!check_run_usage(session, &error))
    return report_error(&error);
  if (!capacity_from_json(&capacity, session->record.core, &error)) {
    error_prefix(&error, "%s/" RECORD_FILE ": ", session->directory);
    return report_error(&error);
  }
  Input input;
  Status status =
      input_read_space(&input, session->arguments, session->arguments->operands.items[1]);
  if (status == STATUS_OK && !capacity_check(&capacity, &input.space, &error)) {
    error_prefix(&error, "%s: ", input.document.name);
    status = report_error(&error);
  }
  if (status == STATUS_OK)
    status = check_on_board(session, input.document.name, &input.space);
  input_free(&input);
  return status;
}
