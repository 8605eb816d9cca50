#include "fpga/spatial.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "base/encoding.h"
#include "base/file.h"
#include "formats/assume.h"
#include "formats/nd/read.h"
#include "fpga/lane_search.h"
#include "link/remote.h"
#include "simulation/makefile.h"

typedef struct {
  Project project;
  Design design;
  Core core;
  json_t *details;
} Draft;

static void describe_core(Core *core, const Design *design) {
  const Space *space = design->space;
  bool countable = mpz_sizeinbase(space->size, 2) <= design->count_bits;
  uint64_t size = countable ? mpz_get_ui(space->size) : (UINT64_C(1) << design->count_bits) - 1;
  size_t results = RESULT_OPEN + (design->deps_columns.count + 7) / 8;
  size_t range = (design->first_bits + design->count_bits + 7) / 8;
  core->module = "dlds_sweep_core";
  core->address_bits = bits_needed((results > range ? results : range) - 1);
  core->digest = space_digest(space);
  text_format(&core->parameters,
              ".FIRST_BITS(%zu), .COUNT_BITS(%u), .N(%zu), .LANES(%u), .SIZE(%u'd%" PRIu64
              "), .COUNTABLE(%d)",
              design->first_bits, design->count_bits, design->deps_columns.count, design->lanes,
              design->count_bits, size, countable);
}

static const char *add_source(Project *project, const Spatial *spatial) {
  const Proof *proof = spatial->space->proof;
  const Text *source = spatial->source;
  Text plain = {0};
  text_append(&plain, source->bytes, source->length);
  encoding_normalise(&plain, "", &(Error){0}); // it has been read once already
  const char *path = nd_detect(plain.bytes)         ? "source/proof.nd"
                     : strstr(plain.bytes, "<dlds") ? "source/proof.xml"
                                                    : "source/proof.dot";
  text_free(&plain);
  text_append(project_file(project, path), source->bytes, source->length);
  Text *list = project_file(project, SPATIAL_ASSUMPTIONS);
  text_add(list, "# " GENERATED_MARK ": the hypotheses that may stay open.\n");
  assume_write(list, proof);
  return path;
}

static json_t *details_of(const Design *design, const Spatial *spatial, const char *source) {
  const Space *space = design->space;
  json_t *columns = json_array();
  for (size_t bit = 0; bit < design->deps_columns.count; bit++)
    json_array_append_new(columns, json_integer(design->deps_columns.items[bit]));
  Text printable = {0};
  text_add_printable(&printable, spatial->name, SIZE_MAX);
  json_t *details = json_pack(
      "{ss ss ss sb ss so si sI si so ss?}", "kind", "spatial", "name", text_string(&printable),
      "source", source, "allow_open", space->proof->allow_open, "space", space_name(space->kind),
      "space_digest", json_sprintf("%016" PRIx64, space_digest(space)), "lanes", design->lanes,
      "first_bits", (json_int_t)design->first_bits, "count_bits", design->count_bits, "columns",
      columns, "conclusion", spatial->conclusion);
  if (spatial->tree)
    json_object_set_new(details, "tree", json_integer((json_int_t)spatial->tree));
  text_free(&printable);
  return details;
}

// Free the draft whatever the result.
static bool draft_make(Draft *draft, const Spatial *spatial, unsigned lanes, Error *error) {
  *draft = (Draft){0};
  DesignOptions shape = spatial->shape;
  shape.lanes = lanes;
  if (!design_emit(&draft->design, spatial->space, shape, &draft->project, error))
    return false;
  static const char *const modules[] = {"dlds_sweep_core", "dlds_range", "dlds_readout"};
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    project_add_template(&draft->project, modules[i]);
  makefile_add_testbench(&draft->project, &draft->design);
  describe_core(&draft->core, &draft->design);
  draft->details = details_of(&draft->design, spatial, add_source(&draft->project, spatial));
  return true;
}

static void draft_free(Draft *draft) {
  json_decref(draft->details);
  text_free(&draft->core.parameters);
  design_free(&draft->design);
  project_free(&draft->project);
}

typedef bool Flow(Bitstream *, Project *, const Core *, json_t *, const BuildOptions *, Error *);

typedef struct {
  const Spatial *spatial;
  const BuildOptions *options;
  Bitstream *bitstream; // of the latest attempt
  Pace pace;
} Attempts;

static bool attempt(Attempts *attempts, Flow *flow, unsigned lanes, Error *error) {
  const BuildOptions *options = attempts->options;
  Bitstream *bitstream = attempts->bitstream;
  Draft draft;
  bool ok = draft_make(&draft, attempts->spatial, lanes, error);
  attempts->pace = (Pace){draft.design.lanes, draft.design.per_clock};
  *bitstream = (Bitstream){.logic_cells = ok ? lanes_least_cells(&draft.design) : 0};
  bitstream->too_large = bitstream->logic_cells > options->board->logic_cells;
  if (bitstream->too_large)
    ok = bitstream_refuse(bitstream, true, options, error);
  ok = ok && flow(bitstream, &draft.project, &draft.core, draft.details, options, error);
  draft_free(&draft);
  return ok;
}

static bool count_cells(void *context, unsigned lanes, uint32_t *cells, Error *error) {
  Attempts *attempts = context;
  const BuildOptions *options = attempts->options;
  const char *plural = lanes == 1 ? "" : "s";
  bitstream_note(options, "trying %u lane%s for size", lanes, plural);
  if (!attempt(attempts, bitstream_measure, lanes, error) &&
      (lanes == 1 || !attempts->bitstream->too_large))
    return false;
  *cells = attempts->bitstream->logic_cells;
  bitstream_note(options, "%u lane%s: %u of %u logic cells%s", lanes, plural, *cells,
                 options->board->logic_cells,
                 lanes > 1 && *cells > lanes_room(options->board) ? ", which is too full" : "");
  return true;
}

static bool find_fastest(Attempts *attempts, uint32_t room, unsigned *lanes, Error *error) {
  const Spatial *spatial = attempts->spatial;
  if (!lanes_fastest(lanes, spatial->space, spatial->shape, room,
                     &(CellCounter){count_cells, attempts}, error))
    return false;
  bitstream_note(attempts->options, "taking --lanes %u", *lanes);
  return true;
}

bool spatial_generate(const Spatial *spatial, const BuildOptions *options, size_t *files,
                      Error *error) {
  unsigned lanes = spatial->shape.lanes;
  Attempts attempts = {spatial, options, &(Bitstream){0}, {0}};
  if (spatial->shape.most_lanes &&
      !find_fastest(&attempts, lanes_room(options->board), &lanes, error))
    return false;
  Draft draft;
  bool ok = draft_make(&draft, spatial, lanes, error) &&
            bitstream_prepare(&draft.project, &draft.core, draft.details, options, error);
  *files = draft.project.count;
  draft_free(&draft);
  return ok;
}

// A design whose cells fit may still find no placement. The search then resumes in less room.
static bool build_fastest(Attempts *attempts, Error *error) {
  unsigned lanes;
  for (uint32_t room = lanes_room(attempts->options->board);
       find_fastest(attempts, room, &lanes, error);) {
    if (attempt(attempts, bitstream_build, lanes, error))
      return true;
    if (!attempts->bitstream->too_large || lanes == 1)
      break;
    uint32_t cells = attempts->bitstream->logic_cells;
    room = (cells < room ? cells : room) / 10 * 9;
  }
  return false;
}

static bool build_by_default(Attempts *attempts, Error *error) {
  unsigned lanes;
  if (!lanes_by_default(&lanes, attempts->spatial->space, attempts->options->board,
                        &(CellCounter){count_cells, attempts}, error))
    return false;
  for (; !attempt(attempts, bitstream_build, lanes, error); lanes--)
    if (!attempts->bitstream->too_large || lanes == 1)
      return false;
  return true;
}

bool spatial_build(Bitstream *bitstream, Pace *pace, const Spatial *spatial,
                   const BuildOptions *options, Error *error) {
  Attempts attempts = {spatial, options, bitstream, {0}};
  *bitstream = (Bitstream){0};
  bool ok = spatial->shape.most_lanes ? build_fastest(&attempts, error)
            : spatial->shape.lanes
                ? attempt(&attempts, bitstream_build, spatial->shape.lanes, error)
                : build_by_default(&attempts, error);
  *pace = attempts.pace;
  if (ok)
    return true;
  if (bitstream->too_large ||
      (bitstream->fmax_hz > 0 && bitstream->fmax_hz < bitstream->clock.hz)) {
    Error cause = *error;
    error_set(
        error, cause.status, "%s: %s%s\n  %s", spatial->name, cause.message,
        !bitstream->too_large ? ""
        : spatial->shape.lanes > 1
            ? "\n  fewer --lanes need less, and --lanes max finds how many fit"
            : "\n  a larger --stage-rows needs somewhat less, at a slower clock",
        spatial->space->kind == SPACE_ROUTES
            ? "dlds build --folded makes one small design that checks any proof from memory"
            : "the routes space is far smaller, and dlds build --folded checks any proof in it");
  }
  return false;
}
