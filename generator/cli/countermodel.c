#include "cli/countermodel.h"

#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "formats/sentence/parse.h"

enum { MOST_WORLDS_SHOWN = 40, MOST_WORLDS_READ = 2000 };

static json_t *json_of_world(const Kripke *model, const Problem *problem, uint32_t w) {
  json_t *atoms = json_array(), *successors = json_array();
  for (Formula atom = 0; atom < problem->atoms.entries.count; atom++)
    if (bits_test(model->items[w].atoms, atom))
      json_array_append_new(atoms, json_string(formula_name(&problem->atoms, atom)));
  uint64_t *next = kripke_successors(model, w);
  for (uint32_t upper = 0; upper < model->count; upper++)
    if (bits_test(next, upper))
      json_array_append_new(successors, json_integer(upper));
  free(next);
  return json_pack("{so so}", "atoms", atoms, "successors", successors);
}

json_t *json_of_countermodel(const Kripke *model, const Problem *problem) {
  json_t *worlds = json_array();
  for (uint32_t w = 0; w < model->count; w++)
    json_array_append_new(worlds, json_of_world(model, problem, w));
  return worlds;
}

static void describe_world(Text *text, const Kripke *model, const Problem *problem, uint32_t w) {
  json_t *world = json_of_world(model, problem, w), *item;
  json_t *atoms = json_object_get(world, "atoms");
  size_t i;
  text_format(text, "    w%u forces %s", w, json_array_size(atoms) ? "" : "no atom");
  json_array_foreach(atoms, i, item) {
    text_format(text, "%s%s", i ? ", " : "", json_string_value(item));
  }
  json_array_foreach(json_object_get(world, "successors"), i, item) {
    text_format(text, "%sw%lld", i ? ", " : "; next: ", json_integer_value(item));
  }
  text_add(text, "\n");
  json_decref(world);
}

void describe_root_world(Text *text, const Problem *problem) {
  SentenceEntry goal = sentence_entry(problem, problem->goal);
  Sentence last = problem->goal;
  while (sentence_entry(problem, last).kind == SENTENCE_IMPLIES)
    last = sentence_entry(problem, last).right;
  if (last != problem->goal)
    text_format(text, "  w0 forces %s, but not %s\n",
                last == goal.right ? sentence_excerpt(problem, goal.left).text : "every antecedent",
                sentence_excerpt(problem, last).text);
}

void describe_countermodel(Text *text, const Kripke *model, const Problem *problem) {
  text_format(text, "not provable: %s\n  it fails at w0 in this Kripke model (verified)%s:\n",
              sentence_excerpt(problem, problem->goal).text,
              problem->premises.count ? ", where the assumptions hold" : "");
  for (uint32_t w = 0; w < model->count && w < MOST_WORLDS_SHOWN; w++)
    describe_world(text, model, problem, w);
  if (model->count > MOST_WORLDS_SHOWN)
    text_format(text, "    and %zu more worlds; --json lists all\n",
                model->count - MOST_WORLDS_SHOWN);
  describe_root_world(text, problem);
  if (kripke_forces_falsum(model, problem))
    text_add(text, "  the model forces ⊥, as minimal logic allows; --intuitionistic lets ⊥ imply "
                   "anything\n");
  else if (model->count == 1)
    text_add(text, "  with one world, this refutes it in classical logic too\n");
}

static bool is_list_of(const json_t *list, json_type type) {
  size_t i = 0;
  while (i < json_array_size(list) && json_typeof(json_array_get(list, i)) == type)
    i++;
  return json_is_array(list) && i == json_array_size(list);
}

static Formula atom_of(Problem *problem, const json_t *name) {
  return formula_atom(&problem->atoms, json_string_value(name), json_string_length(name));
}

// Gives every atom its number, and checks the shape of the list.
static bool survey_worlds(Problem *problem, const json_t *worlds, Error *error) {
  size_t count = json_array_size(worlds), w, i;
  json_t *world, *item;
  if (count > MOST_WORLDS_READ)
    return FAIL(error, STATUS_INPUT, "a model of %zu worlds is past the limit of %d for a picture",
                count, MOST_WORLDS_READ);
  json_array_foreach(worlds, w, world) {
    json_t *atoms = json_object_get(world, "atoms"), *next = json_object_get(world, "successors");
    if (!is_list_of(atoms, JSON_STRING) || !is_list_of(next, JSON_INTEGER))
      return FAIL(error, STATUS_INPUT,
                  "w%zu needs a list of atoms and a list of successors, as whole numbers", w);
    json_array_foreach(atoms, i, item) atom_of(problem, item);
    json_array_foreach(next, i, item) {
      if ((uint64_t)json_integer_value(item) >= count)
        return FAIL(error, STATUS_INPUT, "a successor of w%zu is no world of the model", w);
    }
  }
  return true;
}

static void read_worlds(Kripke *model, Problem *problem, const json_t *worlds) {
  size_t count = json_array_size(worlds), w, i;
  json_t *entry, *item;
  json_array_foreach(worlds, w, entry) {
    World world = {bits_new(count), bits_new(problem->atoms.entries.count)};
    bits_set(world.above, w);
    json_array_foreach(json_object_get(entry, "atoms"), i, item) {
      bits_set(world.atoms, atom_of(problem, item));
    }
    json_array_foreach(json_object_get(entry, "successors"), i, item) {
      bits_set(world.above, (size_t)json_integer_value(item));
    }
    PUSH(*model, world);
  }
  for (size_t middle = 0; middle < count; middle++)
    for (size_t low = 0; low < count; low++)
      if (bits_test(model->items[low].above, middle))
        bits_or(model->items[low].above, model->items[middle].above, count);
}

static bool is_in_words(const char *content) {
  return starts_with(content, "not provable: ");
}

bool countermodel_recognise(const char *content) {
  return is_in_words(content) || strstr(content, "\"countermodel\":") ||
         (*content == '{' && strstr(content, "\"verdict\""));
}

static bool read_json(Kripke *model, Problem *problem, json_t *object, Error *error) {
  const char *formula, *logic, *fault;
  json_t *worlds;
  if (json_unpack(object, "{ss ss so}", "formula", &formula, "logic", &logic, "countermodel",
                  &worlds))
    return FAIL(error, STATUS_INPUT,
                "this result holds no countermodel\n  to draw a proof, give the proof's own file");
  problem->intuitionistic = !strcmp(logic, "intuitionistic");
  SentenceNotes notes = {0};
  bool parsed = sentence_parse_goal(problem, formula, &notes, &fault, error);
  free(notes.declared.items);
  if (!parsed || !survey_worlds(problem, worlds, error))
    return false;
  read_worlds(model, problem, worlds);
  return kripke_refutes(model, problem) ||
         FAIL(error, STATUS_INPUT, "this is no Kripke model in which %s fails at w0",
              sentence_excerpt(problem, problem->goal).text);
}

bool countermodel_read(Kripke *model, Problem *problem, const char *name, const char *content,
                       Error *error) {
  if (is_in_words(content))
    return FAIL(error, STATUS_INPUT,
                "%s: this is a countermodel in words; to draw it, give --json to dlds prove", name);
  json_error_t fault;
  json_t *object = json_loads(content, JSON_REJECT_DUPLICATES, &fault);
  if (!object)
    return FAIL(error, STATUS_INPUT, "%s:%d: not JSON: %s", name, fault.line,
                excerpt(fault.text).text);
  bool ok = read_json(model, problem, object, error) || FAIL_WITHIN(error, "%s: ", name);
  json_decref(object);
  return ok;
}
