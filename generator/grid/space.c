#include "grid/space.h"

#include <stdlib.h>
#include <string.h>

static const char *const names[] = {"routes", "wired", "paper"};

const char *space_name(SpaceKind kind) {
  return names[kind];
}

bool space_parse_kind(const char *name, SpaceKind *kind, Error *error) {
  for (*kind = SPACE_ROUTES; *kind <= SPACE_PAPER; ++*kind)
    if (!strcmp(name, names[*kind]))
      return true;
  return FAIL(error, STATUS_INPUT, "no space is called '%s'; there are routes, wired and paper",
              excerpt(name).text);
}

static void count_wired(Space *space) {
  const Grid *grid = &space->grid;
  space->path_counts = allocate(grid_moves(grid) + grid->width, sizeof *space->path_counts);
  for (uint32_t steps = 0; steps <= grid->height; steps++)
    for (uint32_t c = 0; c < grid->width; c++) {
      mpz_ptr count = space->path_counts[(size_t)steps * grid->width + c];
      mpz_init_set_ui(count, 1);
      for (size_t w = 0; steps && w < grid->columns[c].wires.count; w++)
        mpz_add(count, count,
                space_wired_paths(space, grid->columns[c].wires.items[w].target - 1, steps - 1));
    }
  mpz_set_ui(space->size, 1);
  for (uint32_t c = 0; c < grid->width; c++)
    mpz_mul(space->size, space->size, space_wired_paths(space, c, grid->height));
}

static unsigned long paper_base(const Grid *grid) {
  return (grid->width + 1ul) * grid->labels;
}

bool space_build(Space *space, Proof *proof, SpaceKind kind, Error *error) {
  *space = (Space){.kind = kind, .proof = proof};
  mpz_init(space->size);
  if (!derivation_lay_out(&proof->derivation, error))
    return false;
  grid_build(&space->grid, proof);
  const Grid *grid = &space->grid;
  if (kind == SPACE_ROUTES) {
    if (!routes_build(&space->routes, &proof->derivation, error))
      return false;
    mpz_set(space->size, routes_total(&space->routes));
    return true;
  }
  if (grid_moves(grid) > MAX_UNIFORM_MOVES)
    return FAIL(error, STATUS_INPUT,
                "the uniform grid has %u columns and %u rows, so %zu steps, past the limit of %d\n"
                "  the default space, routes, keeps only the proof's own cells",
                grid->width, grid->height + 1, grid_moves(grid), MAX_UNIFORM_MOVES);
  if (kind == SPACE_WIRED)
    count_wired(space);
  else
    mpz_ui_pow_ui(space->size, paper_base(grid), grid_moves(grid));
  return true;
}

void space_free(Space *space) {
  if (!space->proof)
    return;
  for (size_t i = 0; space->path_counts && i < grid_moves(&space->grid) + space->grid.width; i++)
    mpz_clear(space->path_counts[i]);
  free(space->path_counts);
  routes_free(&space->routes);
  grid_free(&space->grid);
  mpz_clear(space->size);
  *space = (Space){0};
}

// `path` starts as all stops, and `rank` is used up.
static void decode_wired_path(const Space *space, uint32_t column, mpz_t rank, Move *path) {
  for (uint32_t left = space->grid.height; mpz_sgn(rank); left--) {
    mpz_sub_ui(rank, rank, 1);
    const Move *wire = space->grid.columns[column].wires.items;
    for (; mpz_cmp(rank, space_wired_paths(space, wire->target - 1, left - 1)) >= 0; wire++)
      mpz_sub(rank, rank, space_wired_paths(space, wire->target - 1, left - 1));
    *path++ = *wire;
    column = wire->target - 1;
  }
}

void space_decode(const Space *space, const mpz_t number, Assignment *assignment) {
  if (space->kind == SPACE_ROUTES) {
    routes_decode(&space->routes, number, &assignment->route);
    return;
  }
  const Grid *grid = &space->grid;
  assignment->moves.count = grid_moves(grid);
  Move *paths = assignment->moves.items = reserve(
      assignment->moves.items, &assignment->moves.capacity, grid_moves(grid), sizeof *paths);
  memset(paths, 0, grid_moves(grid) * sizeof *paths);
  mpz_t rest, rank;
  mpz_init_set(rest, number);
  mpz_init(rank);
  for (size_t i = 0; space->kind == SPACE_PAPER && mpz_sgn(rest); i++) {
    unsigned long digit = mpz_tdiv_q_ui(rest, rest, paper_base(grid));
    paths[i] = (Move){(uint32_t)(digit / grid->labels), (uint32_t)(digit % grid->labels)};
  }
  for (uint32_t c = 0; mpz_sgn(rest); c++) {
    mpz_tdiv_qr(rest, rank, rest, space_wired_paths(space, c, grid->height));
    decode_wired_path(space, c, rank, paths + (size_t)c * grid->height);
  }
  mpz_clears(rest, rank, NULL);
}

void assignment_free(Assignment *assignment) {
  free(assignment->route.items);
  free(assignment->moves.items);
}

uint64_t space_digest(const Space *space) {
  return hash_mix(proof_digest(space->proof), space->kind);
}
