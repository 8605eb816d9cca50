#include "folded/capacity.h"

#include "base/bits.h"
#include "folded/image.h"

enum {
  LEAST_BITS = 8, // a block RAM has at least this many address bits
  MOST_BITS = 15,
  SPRAM_BITS = 14,
  SPRAM_NEEDED = 4, // three side by side for the records, and one for the stack
  LENT_BANKS = 2,   // of block RAM; all of the SPRAM is lent
  MOST_NUMBER_BITS = 14,
  MOST_STREAM_1_WORDS = 65536, // and a power of two, for a host that knows no other stream
  LEAST_QUEUE = 512,
  MOST_QUEUE = 8192, // two of the link's longest frames
  CELLS_FOR_BOTH = 3500,
  CELLS_FOR_STREAM_2 = 2500,
  CELLS_FOR_BOTH_WITH_STREAM_2 = 5000,
  NAMED_BOARDS = 4,
};

static uint64_t blocks_for(const Board *board, unsigned address_bits, unsigned width) {
  return (((uint64_t)width << address_bits) + board->ram_block_bits - 1) / board->ram_block_bits;
}

// The longest queue that these blocks hold, or 0.
static uint32_t queue_in(const Board *board, uint64_t blocks) {
  uint32_t bytes = MOST_QUEUE;
  while (8 * (uint64_t)bytes > blocks * board->ram_block_bits)
    bytes /= 2;
  return bytes < LEAST_QUEUE ? 0 : bytes;
}

// Gives the pass its share, if the board holds it all. The memories are those of
// rtl_templates/folded/.
static bool add_pass(Capacity *capacity, const Board *board) {
  unsigned bits = capacity->index_bits, width = 3 * bits + 3, lent = LENT_BANKS * WORD_BITS;
  uint64_t blocks = 2 * blocks_for(board, bits, 1);
  if (!capacity->spram)
    blocks += LENT_BANKS * blocks_for(board, bits, WORD_BITS) +
              blocks_for(board, bits, width > lent ? width - lent : 0) +
              blocks_for(board, capacity->depth_bits, bits + 2);
  if (blocks > board->ram_blocks || (capacity->spram && board->spram_blocks < SPRAM_NEEDED))
    return false;
  capacity->pass = (PassCapacity){(uint32_t)(capacity->spram ? SPRAM_NEEDED : LENT_BANKS) << bits,
                                  queue_in(board, board->ram_blocks - blocks),
                                  board->logic_cells >= CELLS_FOR_BOTH_WITH_STREAM_2};
  return capacity->pass.queue_bytes;
}

static bool fit_both(Capacity *capacity, const Board *board) {
  for (unsigned index_bits = MOST_BITS; index_bits >= LEAST_BITS; index_bits--) {
    *capacity = (Capacity){SPRAM_BITS, SPRAM_BITS, .spram = true};
    if (index_bits == SPRAM_BITS && add_pass(capacity, board))
      return true;
    for (unsigned depth_bits = index_bits; depth_bits >= LEAST_BITS; depth_bits--) {
      *capacity = (Capacity){index_bits, depth_bits, .spram = false};
      if (add_pass(capacity, board))
        return true;
    }
  }
  return false;
}

static uint32_t stream_1_words(uint32_t words) {
  uint32_t power = MOST_STREAM_1_WORDS;
  while (power > words)
    power /= 2;
  return power;
}

// A memory of any size but a power of two costs more logic cells than the iCEstick can place.
static bool fit_pass(Capacity *capacity, const Board *board) {
  bool stream_2 = board->logic_cells >= CELLS_FOR_STREAM_2;
  if (stream_2 && board->spram_blocks >= SPRAM_NEEDED) {
    *capacity = (Capacity){
        .spram = true,
        .pass = {SPRAM_NEEDED << SPRAM_BITS, queue_in(board, board->ram_blocks), stream_2}};
    return capacity->pass.queue_bytes;
  }
  uint32_t queue = stream_2 ? queue_in(board, board->ram_blocks / 8) : 0;
  queue = queue ? queue : queue_in(board, board->ram_blocks / 4);
  uint64_t room = (board->ram_blocks - blocks_for(board, 3, queue)) * board->ram_block_bits;
  uint32_t words =
      room / WORD_BITS < PASS_MOST_WORDS ? (uint32_t)(room / WORD_BITS) : PASS_MOST_WORDS;
  words = stream_2 ? words - words % PASS_LEAST_WORDS : stream_1_words(words);
  *capacity = (Capacity){.pass = {words, queue, stream_2}};
  return queue && words >= PASS_LEAST_WORDS;
}

bool capacity_of_pass_alone(Capacity *capacity, const Board *board, Error *error) {
  return (board->ram_block_bits && fit_pass(capacity, board)) ||
         FAIL(error, STATUS_TOOL, "%s has too little block RAM for a folded grid", board->name);
}

bool capacity_of_board(Capacity *capacity, const Board *board, Error *error) {
  return (board->ram_block_bits && board->logic_cells >= CELLS_FOR_BOTH &&
          fit_both(capacity, board)) ||
         capacity_of_pass_alone(capacity, board, error);
}

unsigned capacity_pass_bits(const PassCapacity *pass) {
  unsigned bits = bits_needed(pass->words - 1) - 2;
  return bits < MOST_NUMBER_BITS ? bits : MOST_NUMBER_BITS;
}

// Version 2 doubles a place, and a slot's head. Bits are numbered from the word after that head.
static uint64_t place_words(const PassNeeds *needs) {
  return UINT64_C(4) * needs->version * needs->places;
}

static uint32_t slot_words(const PassNeeds *needs) {
  return needs->version + capacity_vector_words(needs);
}

uint64_t capacity_words(const PassNeeds *needs) {
  return place_words(needs) + (uint64_t)needs->slots * slot_words(needs);
}

// Of places, slots or bits: they all have as many.
static uint32_t numbers_needed(const PassNeeds *needs) {
  uint32_t most = needs->places > needs->slots ? needs->places : needs->slots;
  uint32_t bits = needs->bits + needs->version * WORD_BITS;
  return bits > most ? bits : most + 1;
}

uint64_t capacity_least_words(const PassNeeds *needs) {
  unsigned bits = bits_needed(numbers_needed(needs) - 1);
  uint64_t words = capacity_words(needs), numbering = UINT64_C(4) << bits;
  if (bits > MOST_NUMBER_BITS)
    return words;
  return words > numbering / 2 ? words : numbering;
}

uint32_t capacity_slots(const PassCapacity *pass, const PassNeeds *needs) {
  if (place_words(needs) >= pass->words || (needs->version == 2 && !pass->stream_2))
    return 0;
  uint32_t numbers = UINT32_C(1) << capacity_pass_bits(pass);
  uint32_t slots = (pass->words - (uint32_t)place_words(needs)) / slot_words(needs);
  if (numbers_needed(&(PassNeeds){needs->version, needs->places, 0, needs->bits}) > numbers)
    return 0;
  return slots < numbers ? slots : numbers - 1;
}

bool capacity_holds(const PassCapacity *pass, const PassNeeds *needs) {
  return needs->slots <= capacity_slots(pass, needs);
}

typedef bool Holds(const Capacity *capacity, const void *proof);

static bool holds_walk(const Capacity *capacity, const void *proof) {
  const WalkSize *size = proof;
  return size->records <= capacity_records(capacity) && size->height <= capacity_height(capacity);
}

static bool holds_either(const Capacity *capacity, const void *proof) {
  const PassNeeds *needs = proof;
  return capacity_holds(&capacity->pass, needs) || capacity_holds(&capacity->pass, needs + 1);
}

typedef bool Fit(Capacity *capacity, const Board *board, Error *error);

// Returns whether there are any.
static bool name_boards(Text *text, const char *lead, Fit *fit, Holds *holds, const void *proof) {
  Boards boards = boards_built_in();
  size_t found = 0;
  for (size_t i = 0; i < boards.count; i++) {
    Capacity capacity;
    if (fit(&capacity, &boards.items[i], &(Error){0}) && holds(&capacity, proof) &&
        found++ < NAMED_BOARDS)
      text_format(text, "%s%s", found > 1 ? ", " : lead, boards.items[i].name);
  }
  if (found > NAMED_BOARDS)
    text_format(text, " and %zu more; see dlds boards", found - NAMED_BOARDS);
  boards_free(&boards);
  return found;
}

static void suggest(Holds *holds, const void *proof, const char *otherwise, Error *error) {
  Text text = {0};
  text_format(&text, "%s\n  ", error->message);
  if (!name_boards(&text, "a folded build would hold it on ", capacity_of_board, holds, proof) &&
      !name_boards(&text, "a folded build with --engine pass would hold it on ",
                   capacity_of_pass_alone, holds, proof))
    text_format(&text, "no built-in board holds it%s", otherwise);
  error_set(error, STATUS_INPUT, "%s", text.bytes);
  text_free(&text);
}

void capacity_suggest_boards(const PassNeeds *one, const PassNeeds *other, Error *error) {
  suggest(holds_either, (PassNeeds[]){*one, *other}, "; dlds check does", error);
}

bool capacity_check_walk(const Capacity *capacity, const WalkSize *size, Error *error) {
  if (!size->countable)
    return FAIL(error, STATUS_INPUT,
                "the proof has 2^%d routes or more, which a folded grid would walk for days\n"
                "  the pass and dlds check do not walk them",
                FOLDED_COUNT_BITS);
  if (holds_walk(capacity, size))
    return true;
  if (capacity->index_bits)
    error_set(error, STATUS_INPUT, "holds %u records and height %u", capacity_records(capacity),
              capacity_height(capacity));
  else
    error_set(error, STATUS_INPUT, "has the pass alone");
  suggest(holds_walk, size, " for the walk; dlds check and dlds sweep do", error);
  return FAIL_WITHIN(error, "the proof needs %zu records and has height %u; this folded grid ",
                     size->records, size->height);
}

json_t *capacity_to_json(const Capacity *capacity) {
  const PassCapacity *pass = &capacity->pass;
  json_t *keys = json_pack("{si si si}", "stream_version", 1, "words",
                           (int)stream_1_words(pass->words), "queue_bytes", (int)pass->queue_bytes);
  if (pass->stream_2)
    json_object_set_new(keys, "stream_2_words", json_integer(pass->words));
  return json_pack("{ss si si si sb si si so}", "kind", "folded", "image_version", IMAGE_VERSION,
                   "records", (int)capacity_records(capacity), "height",
                   (int)capacity_height(capacity), "spram", capacity->spram, "first_bits", 1,
                   "count_bits", FOLDED_COUNT_BITS, "pass", keys);
}

static bool is_size(json_int_t value) {
  return value > 0 && value <= MAX_IMAGE_RECORDS && !(value & (value + 1));
}

#define DAMAGED "the folded grid's capacity is damaged; build it again"

static bool pass_from_json(PassCapacity *pass, json_t *json, Error *error) {
  json_int_t version, words, queue;
  if (json_unpack(json, "{sI}", "stream_version", &version) || version != 1)
    return FAIL(error, STATUS_INPUT,
                "the folded grid does not take streams of version 1; build it again");
  if (json_unpack(json, "{sI sI}", "words", &words, "queue_bytes", &queue))
    return FAIL(error, STATUS_INPUT, DAMAGED);
  json_t *more = json_object_get(json, "stream_2_words");
  json_int_t all = more ? json_integer_value(more) : words;
  if (all < PASS_LEAST_WORDS || all > PASS_MOST_WORDS || words != stream_1_words((uint32_t)all) ||
      (!more && all > MOST_STREAM_1_WORDS) || queue < LEAST_QUEUE || queue > MOST_QUEUE ||
      !is_size(queue - 1))
    return FAIL(error, STATUS_INPUT, DAMAGED);
  *pass = (PassCapacity){(uint32_t)all, (uint32_t)queue, more != NULL};
  return true;
}

bool capacity_from_json(Capacity *capacity, json_t *json, Error *error) {
  json_int_t version, records, height;
  json_t *pass = json_object_get(json, "pass");
  int spram;
  if (json_unpack(json, "{sI}", "image_version", &version) || version != IMAGE_VERSION)
    return FAIL(error, STATUS_INPUT,
                "the folded grid does not take images of version %d; build it again",
                IMAGE_VERSION);
  if (json_unpack(json, "{sI sI sb}", "records", &records, "height", &height, "spram", &spram) ||
      !((is_size(records) && is_size(height)) || (pass && !records && !height)))
    return FAIL(error, STATUS_INPUT, DAMAGED);
  *capacity = (Capacity){.index_bits = records ? bits_needed((uint64_t)records) : 0,
                         .depth_bits = height ? bits_needed((uint64_t)height) : 0,
                         .spram = spram};
  return !pass || pass_from_json(&capacity->pass, pass, error);
}
