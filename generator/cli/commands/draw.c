#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/encoding.h"
#include "base/file.h"
#include "cli/claim.h"
#include "cli/countermodel.h"
#include "cli/draw_request.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/paths_options.h"
#include "cli/report.h"
#include "pictures/parts.h"

enum { CAPTION_FORMULA_BYTES = 120, TERMINAL_FORMULA_BYTES = 100, TEXT_BYTES = 64 << 20 };

static void state_verdict(Picture *picture, Formula claim, bool with_conclusion) {
  const Proof *proof = &picture->document->proof;
  const Verdict *verdict = picture->verdict;
  Text *caption = &picture->caption;
  picture->accepted = verdict->accepted && claim_is_met(proof, claim);
  text_add(caption, picture->accepted ? "Accepted: " : "Rejected: ");
  if (claim_is_met(proof, claim)) {
    describe_routes(caption, verdict->routes, verdict->ill_formed, verdict->undischarged);
  } else {
    claim_explain(caption, proof, claim);
    text_add(caption, "\n");
  }
  if (with_conclusion) {
    text_add(caption, "Conclusion: ");
    picture_formula(caption, &proof->formulas, proof_conclusion(proof), CAPTION_FORMULA_BYTES);
    text_add(caption, "\n");
  }
  for (uint32_t c = 0; c < proof_width(proof); c++)
    picture->assumptions += bits_test(verdict->open, c) && bits_test(proof->assumed, c);
  if (picture->assumptions)
    text_format(caption, "This rests on %zu assumption%s. ", picture->assumptions,
                picture->assumptions == 1 ? "" : "s");
  text_add(caption, "Checked by the host.\n");
}

static void explain_fault(Picture *picture) {
  witness_explain(&picture->caption, &picture->lit, &picture->document->proof);
  picture->names_fault = true;
}

// A page and plain text show it unasked, and a page explains it in a place of its own.
static void light_witness(Picture *picture, unsigned format, bool asked) {
  if (asked && picture->verdict->accepted)
    fprintf(stderr, "dlds: %s, so there is no witness to light\n",
            picture->accepted ? "the proof is accepted" : "only the conclusion is wrong");
  if (picture->verdict->accepted || (!asked && format < FORMAT_HTML))
    return;
  witness_find(&picture->lit, &picture->document->proof, picture->verdict);
  if (format != FORMAT_HTML) {
    explain_fault(picture);
    text_add(&picture->caption, "\n");
  }
}

static void explain_route(Picture *picture, const Space *space, const Assignment *route) {
  const Proof *proof = space->proof;
  Formula hypothesis = proof->sketch.nodes.items[picture->lit.nodes.items[0]].formula;
  Reference reference;
  reference_init(&reference, space);
  reference_evaluate(&reference, route);
  bool assumed = bits_test(proof->assumed, proof_column(proof, hypothesis));
  if (reference.invalid || (!reference.acc && !assumed)) {
    explain_fault(picture);
  } else {
    picture->lit.fault = NONE;
    text_format(&picture->caption, "the hypothesis %s is %s",
                formula_excerpt(&proof->formulas, hypothesis).text,
                reference.acc ? "discharged" : "open, and assumed");
  }
  text_add(&picture->caption, "\n");
  reference_free(&reference);
}

static bool light_route(Picture *picture, const Arguments *arguments, Space *space, Error *error) {
  mpz_t number;
  mpz_init(number);
  bool ok = option_count(arguments, "--route", number, error) &&
            space_build(space, &picture->document->proof, SPACE_ROUTES, error);
  if (ok && mpz_cmp(number, space->size) >= 0) {
    Text size = {0};
    text_add_grouped(&size, space->size);
    ok = FAIL(error, STATUS_INPUT, "--route is past the end: there are %s routes, numbered from 0",
              excerpt(size.bytes).text);
    text_free(&size);
  }
  if (ok) {
    Assignment route = {0};
    space_decode(space, number, &route);
    witness_of_route(&picture->lit, space->proof, &route.route);
    text_add(&picture->caption, "Route ");
    text_add_number(&picture->caption, number);
    text_add(&picture->caption, ": ");
    explain_route(picture, space, &route);
    assignment_free(&route);
  }
  mpz_clear(number);
  return ok;
}

static bool light_paths(Picture *picture, const Arguments *arguments, Space *space, PathsList *list,
                        Error *error) {
  if (!space_build(space, &picture->document->proof, SPACE_PAPER, error) ||
      !paths_options_read(arguments, &space->grid, list, error))
    return false;
  picture->paths = list->moves.items;
  return paths_count(list) == 1 ||
         FAIL(error, STATUS_INPUT, "a picture shows one assignment, not %zu", paths_count(list));
}

static bool write_view(Text *text, Picture *picture, const Arguments *arguments, Request request,
                       const Space *space, Error *error) {
  const Document *document = picture->document;
  if (request.format == FORMAT_HTML)
    return picture_page(text, picture, request.view == VIEW_GRID, error);
  if (request.format == FORMAT_TEXT)
    picture_text(text, picture,
                 TERMINAL_FORMULA_BYTES +
                     (request.on_terminal ? 0 : TEXT_BYTES / document->proof.sketch.nodes.count));
  else if (request.format == FORMAT_TEX)
    picture_tex(text, picture, option_given(arguments, "--fragment"));
  else if (request.view == VIEW_GRID)
    picture_grid(text, picture, space);
  else if (request.view == VIEW_DLDS || document->violation)
    picture_dlds(text, picture, option_given(arguments, "--share"));
  else
    picture_proof(text, picture);
  return true;
}

static bool state_violation(Picture *picture, const Arguments *arguments, Request request,
                            Error *error) {
  const Document *document = picture->document;
  text_add(&picture->caption, "Rejected: ");
  if (!document->is_dlds) {
    document_explain_violation(&picture->caption, document);
    return FAIL(error, STATUS_INPUT, "%s: there is no derivation to draw\n  %s", document->name,
                picture->caption.bytes);
  }
  text_format(&picture->caption, "not a valid DLDS: %s\n%s\n", document->violation,
              text_string(&document->reading.violation.explanation));
  return ((request.view == VIEW_ANY || request.view == VIEW_DLDS) && request.format < FORMAT_TEX &&
          !option_given(arguments, "--route")) ||
         FAIL(error, STATUS_INPUT,
              "%s: not a valid DLDS (%s), so it has no tree, grid or routes\n"
              "  see the fault with --view dlds -o fault.svg",
              document->name, document->violation);
}

static bool light(Picture *picture, const Arguments *arguments, Request request, Space *space,
                  PathsList *list, Error *error) {
  Document *document = picture->document;
  if (document->violation)
    return state_violation(picture, arguments, request, error);
  if (request.view == VIEW_DLDS && !derivation_lay_out(&document->proof.derivation, error))
    return FAIL_WITHIN(error, "%s: ", document->name);
  if (paths_options_given(arguments))
    return light_paths(picture, arguments, space, list, error);
  if (option_given(arguments, "--route"))
    return light_route(picture, arguments, space, error);
  light_witness(picture, request.format, option_given(arguments, "--witness"));
  return request.view != VIEW_GRID || space_build(space, &document->proof, SPACE_ROUTES, error);
}

static Picture start_picture(const Arguments *arguments, Request request) {
  return (Picture){.lit.fault = NONE,
                   .most = (uint32_t)request.most,
                   .bare = option_given(arguments, "--no-caption")};
}

static bool write_out(const Arguments *arguments, Request request, Text *source, Error *error) {
  if (request.format == FORMAT_TEXT && output_is_file(arguments))
    text_add(source, "\n" GENERATED_MARK ".\n");
  if (request.format >= FORMAT_DOT)
    return output_write(arguments, source, error);
  Text image = {0};
  bool ok = render(&image, source, request.format, error) && output_write(arguments, &image, error);
  text_free(&image);
  return ok;
}

static bool draw_proof(const Arguments *arguments, Request request, Input *input, Error *error) {
  Picture picture = start_picture(arguments, request);
  picture.document = &input->document;
  PathsList list = {0};
  Text source = {0};
  Verdict verdict;
  if (!input->document.violation) {
    verdict_compute(&verdict, &input->document.proof);
    picture.verdict = &verdict;
    state_verdict(&picture, input->claim, request.format < FORMAT_TEX);
  }
  bool ok = light(&picture, arguments, request, &input->space, &list, error) &&
            write_view(&source, &picture, arguments, request, &input->space, error) &&
            write_out(arguments, request, &source, error);
  if (ok && picture.bare && !picture.accepted)
    fputs("dlds: warning: the proof is rejected, and without a caption nothing says so\n", stderr);
  if (picture.verdict)
    verdict_free(&verdict);
  text_free(&source);
  text_free(&picture.caption);
  witness_free(&picture.lit);
  paths_list_free(&list);
  return ok;
}

static bool draw_model(const Arguments *arguments, Request request, const char *name,
                       const char *content, Error *error) {
  Picture picture = start_picture(arguments, request);
  Problem problem = {0};
  Kripke model = {0};
  Text source = {0};
  bool ok = countermodel_read(&model, &problem, name, content, error) &&
            request_suits_model(request, arguments, error);
  if (ok && request.format == FORMAT_TEXT) {
    describe_countermodel(&source, &model, &problem);
  } else if (ok) {
    text_format(&picture.caption, "Not provable in %s logic: %s\nIt fails at the root, w0.\n",
                problem.intuitionistic ? "intuitionistic" : "minimal",
                sentence_excerpt(&problem, problem.goal).text);
    describe_root_world(&picture.caption, &problem);
    text_add(&picture.caption, "Each world has the atoms that it forces. Checked by the host.\n");
    picture_kripke(&source, &picture, &model, &problem);
  }
  ok = ok && write_out(arguments, request, &source, error);
  text_free(&source);
  text_free(&picture.caption);
  kripke_free(&model);
  problem_free(&problem);
  return ok;
}

// An invalid DLDS can be drawn, so this does not go through input_read.
static bool draw(const Arguments *arguments, Request request, Error *error) {
  const char *path = arguments->operands.items[0], *name = file_display_name(path);
  Input input = {0};
  Text content = {0};
  bool ok = input_load(&input, arguments, path, &content, error);
  if (ok)
    ok = draw_proof(arguments, request, &input, error);
  else if (content.length && encoding_normalise(&content, name, &(Error){0}) &&
           countermodel_recognise(text_string(&content)))
    ok = draw_model(arguments, request, name, content.bytes, error);
  text_free(&content);
  input_free(&input);
  return ok;
}

static Status run(const Arguments *arguments) {
  Request request;
  Error error;
  return request_read(&request, arguments, &error) && draw(arguments, request, &error)
             ? STATUS_OK
             : report_error(&error);
}

const Command command_draw = {
    .name = "draw",
    .usage = "FILE [-o PICTURE] [options]",
    .summary = "draw a proof, its DLDS or its grid, or a countermodel",
    .description =
        "Shows a proof with its verdict. An .html page holds all of it, to be explored\n"
        "in a browser. On a terminal it is an indented tree, and .tex gives bussproofs\n"
        "trees. An image shows the proof as written, the DLDS as the paper draws it, or\n"
        "the grid. Of a large proof it has the lit route and its neighbours, or else what\n"
        "lies near the conclusion. An invalid DLDS is drawn with the nodes at fault in\n"
        "red. FILE may also be a countermodel from dlds prove --json.\n",
    .examples = "dlds draw proof.dot\n"
                "dlds draw proof.dot -o proof.html\n"
                "dlds draw proof.dot --fragment --no-caption -o figure.tex\n"
                "dlds draw proof.dot --view dlds -o dlds.pdf\n"
                "dlds draw graph.dot --assume graph.assume --witness -o failure.png\n"
                "dlds draw proof.dot --view grid --route 2 -o route.svg\n"
                "dlds draw paper-1.dot --paths '3,2,4; 3,2,4; 0,0,0; 0,0,0' -o grid.svg\n"
                "dlds prove '((A -> B) -> A) -> A' --json | dlds draw - -o model.svg\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        (const Option[]){
            {"-o", "FILE", "write here, as .html, .svg, .png, .pdf, .dot, .tex or .txt"},
            {"--format", "svg|png|pdf|dot|tex|html|text", "the format, whatever the file's name"},
            {"--view", "proof|dlds|grid", "what to draw (default: proof)"},
            {"--witness", NULL, "light a route on which the proof fails"},
            {"--route", "K", "light route K, numbered as in a sweep"},
            OPTIONS_PATHS,
            {"--share", NULL, "compress a DOT proof as compress --share does"},
            {"--max-nodes", "N", "show a larger proof in part (default: 100)"},
            {"--no-caption", NULL, "leave out the verdict and the key"},
            {"--fragment", NULL, "write TeX with no preamble, for \\input"},
            OPTION_CONCLUSION,
            OPTIONS_ASSUME,
            OPTION_TREE,
            OPTION_FORCE,
            {0}},
    .run = run,
};
