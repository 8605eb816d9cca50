#include "cli/draw_request.h"

#include <unistd.h>

#include "cli/output.h"
#include "cli/paths_options.h"

static bool choose_format(Request *request, const Arguments *arguments, Error *error) {
  const char *path = option_value(arguments, "-o");
  bool of_proof = request->view == VIEW_ANY || request->view == VIEW_PROOF;
  if (option_given(arguments, "--fragment"))
    request->format = FORMAT_TEX;
  else if (path ? ends_with(path, ".txt") : request->on_terminal && of_proof)
    request->format = FORMAT_TEXT;
  return (request->format == FORMAT_TEXT && !option_given(arguments, "--format")) ||
         output_format(arguments, &request->format, error);
}

// Null, or why the options do not go together.
static const char *conflict(Request request, const Arguments *arguments) {
  bool of_proof = request.view == VIEW_ANY || request.view == VIEW_PROOF;
  bool page = request.format == FORMAT_HTML;
  if (request.format == FORMAT_TEX && !of_proof)
    return ".tex is for the proof view; for LaTeX, draw this one as .pdf";
  if (request.format == FORMAT_TEXT && !of_proof)
    return "text is for the proof view; draw this one as .svg";
  if (page && (request.view == VIEW_DLDS || paths_options_given(arguments)))
    return "a page shows the proof and its routes; draw this as .svg";
  if (page && option_given(arguments, "--no-caption"))
    return "a page always gives the verdict; --no-caption is for the other formats";
  if (request.format != FORMAT_TEX && option_given(arguments, "--fragment"))
    return "--fragment is for .tex";
  if (!option_given(arguments, "-o") && request.format < FORMAT_DOT && request.on_terminal)
    return "name a file for the picture, as in -o proof.svg";
  return NULL;
}

bool request_read(Request *request, const Arguments *arguments, Error *error) {
  *request =
      (Request){VIEW_ANY, IMAGE_SVG, 100, !output_is_file(arguments) && isatty(STDOUT_FILENO)};
  if (!option_choice(arguments, "--view", &request->view, error))
    return false;
  bool paths = paths_options_given(arguments);
  if (paths + option_given(arguments, "--route") + option_given(arguments, "--witness") > 1)
    return FAIL(error, STATUS_INPUT, "give one of --witness, --route and --paths");
  if (paths && request->view != VIEW_ANY && request->view != VIEW_GRID)
    return FAIL(error, STATUS_INPUT, "an assignment is drawn in the grid; leave --view out");
  request->view = paths ? VIEW_GRID : request->view;
  if (!choose_format(request, arguments, error))
    return false;
  if (request->format == FORMAT_TEXT && !request->on_terminal)
    request->most = UINT32_MAX;
  const char *why = conflict(*request, arguments);
  return why ? FAIL(error, STATUS_INPUT, "%s", why)
             : option_number(arguments, "--max-nodes", 10, 100000, &request->most, error) &&
                   output_check(arguments, error);
}

bool request_suits_model(Request request, const Arguments *arguments, Error *error) {
  for (size_t i = 0; i < arguments->given.count; i++) {
    const char *name = arguments->given.items[i].name;
    if (!choices_find("-o|--format|--max-nodes|--no-caption|--force", name, &(unsigned){0}))
      return FAIL(error, STATUS_INPUT, "%s is for a proof, and this is a countermodel", name);
  }
  return (request.format != FORMAT_TEX && request.format != FORMAT_HTML) ||
         FAIL(error, STATUS_INPUT, "a countermodel is drawn as .svg, .png, .pdf, .dot or text");
}
