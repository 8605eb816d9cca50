#include <stdio.h>
#include <string.h>

#include "base/bits.h"
#include "cli/input.h"
#include "cli/paths_options.h"
#include "cli/report.h"
#include "netlist/dimacs.h"
#include "netlist/port.h"
#include "quantum/measured.h"
#include "results/trace.h"

static json_t *evaluate_to_json(Reference *reference, const Assignment *assignment) {
  reference_evaluate(reference, assignment);
  Text deps = {0};
  bits_print(&deps, reference->deps, reference->space->grid.width);
  json_t *object = json_pack("{sb sb ss?}", "acc", reference->acc, "invalid", reference->invalid,
                             "deps", reference->invalid ? NULL : deps.bytes);
  text_free(&deps);
  return object;
}

static void show_paths(const Arguments *arguments, const Space *space, const PathsList *list) {
  bool json = option_given(arguments, "--json");
  Reference reference;
  reference_init(&reference, space);
  Text text = {0};
  trace_legend(&text, space);
  for (size_t i = 0; i < paths_count(list); i++) {
    Assignment assignment = {
        .moves = {.items = paths_at(list, &space->grid, i), .count = grid_moves(&space->grid)}};
    if (json) {
      report_json(evaluate_to_json(&reference, &assignment));
      continue;
    }
    text_add(&text, "paths");
    if (paths_count(list) > 1)
      text_format(&text, " on line %u", list->lines.items[i]);
    text_add(&text, ": ");
    paths_print(&text, &space->grid, assignment.moves.items);
    text_add(&text, "\n");
    trace_paths(&text, &reference, &assignment);
    fputs(text.bytes, stdout);
    text_clear(&text);
  }
  text_free(&text);
  reference_free(&reference);
}

static void show_route(const Arguments *arguments, const Space *space, const mpz_t number) {
  Reference reference;
  reference_init(&reference, space);
  Assignment assignment = {0};
  space_decode(space, number, &assignment);
  if (option_given(arguments, "--json")) {
    report_json(evaluate_to_json(&reference, &assignment));
  } else {
    Text text = {0};
    trace_route(&text, &reference, &assignment);
    gmp_printf("route %Zd:\n%s", number, text.bytes);
    text_free(&text);
  }
  assignment_free(&assignment);
  reference_free(&reference);
}

static bool eval_paths(const Arguments *arguments, const Space *space, Error *error) {
  PathsList list;
  bool ok = paths_options_read(arguments, &space->grid, &list, error);
  if (ok)
    show_paths(arguments, space, &list);
  paths_list_free(&list);
  return ok;
}

static bool eval_route(const Arguments *arguments, const Space *space, Error *error) {
  mpz_t number;
  mpz_init(number);
  bool ok = option_count(arguments, "--route", number, error);
  if (ok && mpz_cmp(number, space->size) >= 0) {
    Text size = {0};
    text_add_grouped(&size, space->size);
    ok = FAIL(error, STATUS_INPUT, "--route is past the end: there are %s, numbered from 0",
              excerpt(size.bytes).text);
    text_free(&size);
  }
  if (ok)
    show_route(arguments, space, number);
  mpz_clear(number);
  return ok;
}

// A solver or a measurement chose the assignment, so the result names it, and says what kind it is.
static json_t *chosen_to_json(const Space *space, const Assignment *assignment, const mpz_t route) {
  Reference reference;
  reference_init(&reference, space);
  json_t *object = evaluate_to_json(&reference, assignment);
  json_object_update_new(object, json_pack("{ss ss}", "space", space_name(space->kind), "outcome",
                                           trace_outcome(&reference)));
  if (space->kind == SPACE_ROUTES) {
    json_object_set_new(object, "route", json_of_count(route));
  } else {
    Text paths = {0};
    paths_print(&paths, &space->grid, assignment->moves.items);
    json_object_set_new(object, "paths", json_string(text_string(&paths)));
    text_free(&paths);
  }
  reference_free(&reference);
  return object;
}

// `keys` are added to the JSON, and freed.
static void show_chosen(const Arguments *arguments, const Space *space,
                        const Assignment *assignment, const mpz_t route, json_t *keys) {
  if (option_given(arguments, "--json")) {
    json_t *object = chosen_to_json(space, assignment, route);
    json_object_update(object, keys);
    report_json(object);
  } else if (space->kind == SPACE_ROUTES) {
    show_route(arguments, space, route);
  } else {
    show_paths(arguments, space,
               &(PathsList){.moves.items = assignment->moves.items, .lines.count = 1});
  }
  json_decref(keys);
}

static void show_outsider(const Arguments *arguments, const Space *space, const mpz_t value) {
  if (option_given(arguments, "--json"))
    report_json(json_pack("{ss ss}", "space", space_name(space->kind), "outcome", "outside"));
  else if (space->kind == SPACE_ROUTES)
    gmp_printf(
        "outside the space: %Zd is past the last route, since there are %Zd, numbered from 0\n",
        value, space->size);
  else
    printf("outside the space: these bits are no assignment of the %s space\n",
           space_name(space->kind));
  if (!option_given(arguments, "--json"))
    puts("  The oracle never marks them, but a search ends on such bits now and then. Run it "
         "again.");
}

static void show_measured(const Arguments *arguments, const Space *space, const mpz_t value) {
  Assignment assignment = {0};
  if (port_decode(space, value, &assignment))
    show_chosen(arguments, space, &assignment, value, json_object());
  else
    show_outsider(arguments, space, value);
  assignment_free(&assignment);
}

// Reads them all before it shows any.
static bool eval_measured(const Arguments *arguments, Input *input, Error *error) {
  const char *name = option_value(arguments, "--space");
  SpaceKind kind = SPACE_ROUTES;
  if (name && !space_parse_kind(name, &kind, error))
    return false;
  if (!space_build(&input->space, &input->document.proof, kind, error))
    return FAIL_WITHIN(error, "%s: ", input->document.name);
  mpz_t value;
  mpz_init(value);
  bool ok = true;
  for (int showing = 0; showing < 2; showing++)
    for (size_t i = 0; ok && i < arguments->given.count; i++) {
      const Given *given = &arguments->given.items[i];
      if (strcmp(given->name, "--measured") != 0)
        continue;
      ok = measured_parse(value, given->value, &input->space, error) ||
           FAIL_WITHIN(error, "--measured: ");
      if (ok && showing)
        show_measured(arguments, &input->space, value);
    }
  mpz_clear(value);
  return ok;
}

static bool show_model(const Arguments *arguments, const Space *space, const Model *model,
                       Error *error) {
  Assignment assignment = {0};
  mpz_t route;
  mpz_init(route);
  bool ok = model_decode(model, space, &assignment, route, error);
  if (ok)
    show_chosen(arguments, space, &assignment, route, json_pack("{sb}", "satisfiable", true));
  mpz_clear(route);
  assignment_free(&assignment);
  return ok;
}

static bool eval_model(const Arguments *arguments, Input *input, Error *error) {
  Model model;
  bool ok = model_read(&model, option_value(arguments, "--model"), &input->document.proof, error);
  if (ok && model.satisfiable)
    ok = space_build(&input->space, &input->document.proof, model.kind, error) &&
         show_model(arguments, &input->space, &model, error);
  else if (ok && option_given(arguments, "--json"))
    report_json(json_pack("{sb}", "satisfiable", false));
  else if (ok)
    puts(
        "unsatisfiable: the solver says that no assignment answers its query, so there is none to\n"
        "  evaluate. dlds cannot check such an answer, nor which problem it belongs to.");
  model_free(&model);
  return ok;
}

static bool eval(const Arguments *arguments, Input *input, Error *error) {
  bool route = option_given(arguments, "--route"), model = option_given(arguments, "--model");
  bool measured = option_given(arguments, "--measured");
  if (route + model + measured + paths_options_given(arguments) != 1)
    return FAIL(error, STATUS_INPUT,
                "give either --paths or --paths-file, or else --route or --model, or --measured");
  if (measured)
    return eval_measured(arguments, input, error);
  if (option_given(arguments, "--space"))
    return FAIL(error, STATUS_INPUT,
                "--space goes with --measured only; the other options tell the space");
  if (model)
    return eval_model(arguments, input, error);
  if (!space_build(&input->space, &input->document.proof, route ? SPACE_ROUTES : SPACE_PAPER,
                   error))
    return FAIL_WITHIN(error, "%s: ", input->document.name);
  return (route ? eval_route : eval_paths)(arguments, &input->space, error);
}

static Status run(const Arguments *arguments) {
  Input input;
  Error error;
  Status status =
      input_needs_derivation(input_read(&input, arguments, arguments->operands.items[0]));
  if (status == STATUS_OK && !eval(arguments, &input, &error))
    status = report_error(&error);
  if (status == STATUS_OK && input.space.proof && input.space.kind != SPACE_ROUTES)
    fputs(UNIFORM_CAVEAT, option_given(arguments, "--json") ? stderr : stdout);
  input_free(&input);
  return status;
}

const Command command_eval = {
    .name = "eval",
    .usage = "FILE --paths TEXT | --route K | --model F | --measured BITS",
    .summary = "evaluate the grid on given assignments, row by row",
    .description =
        "Shows what the paper's uniform grid does with an assignment: what each cell\n"
        "sends on, and which cell raises invalid and why. An assignment has a path for\n"
        "each column, parted by ';', and a path has a move for each level, parted by ','.\n"
        "The move t:l goes to column t, counted from 1, into input l; 0 stops the token.\n"
        "Without labels, as in the paper's figures, they are inferred, and of several\n"
        "tokens on one wire only the first goes on. --route follows one route of the\n"
        "proof instead, and --model takes the assignment from a SAT solver's answer to\n"
        "dlds export --format cnf. --measured takes it from the result of a search that\n"
        "dlds export --grover wrote. The exit status is 0 whatever the values.\n",
    .examples = "dlds eval identity.xml --paths \"3,2,4; 3,2,4; 0,0,0; 0,0,0\"\n"
                "dlds eval proof.xml --paths-file assignments.txt --json\n"
                "dlds eval proof.dot --route 5\n"
                "dlds eval proof.dot --model answer.txt\n"
                "dlds eval proof.dot --measured 01101\n",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        (const Option[]){
            OPTIONS_PATHS,
            {"--route", "K", "route K of the routes space, from 0"},
            {"--model", "FILE", "a SAT solver's answer, in any space"},
            {"--measured", "BITS", "a measurement as Qiskit prints it, with bit 0 last"},
            {"--space", "routes|wired|paper", "the space that was searched (default: routes)"},
            OPTION_CONCLUSION,
            OPTIONS_ASSUME,
            OPTION_TREE,
            OPTION_JSON,
            {0}},
    .run = run,
};
