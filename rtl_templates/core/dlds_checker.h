// The driver of dlds_proof_checker, on Wishbone or AXI4-Lite. It is freestanding C99.
//
//   struct dlds_checker checker = {.base = (volatile void *)0x40000000};
//   if (dlds_checker_proves(&checker, statement, sizeof statement, stream, length))
//     ...
//
// The statement is from `dlds convert --format statement`, and has to come from where you trust:
// never take it from the stream. The stream is from `dlds convert --format stream`, and from
// anyone. One thread uses a checker at a time, and its 8 KiB are mapped as a device, uncached and
// in order.
#ifndef DLDS_CHECKER_H
#define DLDS_CHECKER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The registers, by their offsets.
#define DLDS_CHECKER_STATUS 0x0000u
#define DLDS_CHECKER_CONTROL 0x0004u
#define DLDS_CHECKER_STATEMENT 0x0008u // takes bytes until the seal
#define DLDS_CHECKER_POSITION 0x000cu  // how many bytes were taken until the check was done
#define DLDS_CHECKER_IDENTITY 0x0010u  // DLDS_CHECKER_KIND, plus log2 of the words
#define DLDS_CHECKER_PROOF 0x1000u     // all 4 KiB from here take bytes after the seal
#define DLDS_CHECKER_KIND 0xd1d50200u

// The bits of CONTROL.
#define DLDS_CHECKER_RESTART 0x1u
#define DLDS_CHECKER_ACKNOWLEDGE 0x2u // lowers the interrupt

// The bits of STATUS. Those from 8 on are reasons for a rejection.
#define DLDS_CHECKER_DONE 0x1u
#define DLDS_CHECKER_ACCEPTED 0x2u
#define DLDS_CHECKER_SEALED 0x4u
#define DLDS_CHECKER_BUSY 0x8u
#define DLDS_CHECKER_ILL_FORMED 0x100u   // a step does not follow
#define DLDS_CHECKER_UNDISCHARGED 0x200u // a hypothesis is open, and not assumed
#define DLDS_CHECKER_UNCLAIMED 0x400u    // it proves something else
#define DLDS_CHECKER_FAULTS 0xf800u      // the bytes are no stream for this core
#define DLDS_CHECKER_MISPLACED 0x10000u  // a byte came on the wrong side of the seal

// Define both first, if the registers are reached in another way. A write has 1 or 4 bytes.
#ifndef DLDS_CHECKER_READ
#define DLDS_CHECKER_READ(base, offset) (((volatile uint32_t *)(base))[(offset) / 4])
#define DLDS_CHECKER_WRITE(base, offset, value, bytes)                                             \
  ((bytes) == 4 ? (void)(((volatile uint32_t *)(base))[(offset) / 4] = (value))                    \
                : (void)(((volatile uint8_t *)(base))[offset] = (uint8_t)(value)))
#endif

// Set `base`, and let the rest start as zeros.
struct dlds_checker {
  volatile void *base;
  uint32_t status; // STATUS, when the driver last waited for the core
  size_t to_skip;  // of the stream's own statement
  bool sealed;     // by the last dlds_checker_seal, and no verdict has been taken since
};

static inline uint32_t dlds_checker_wait_(struct dlds_checker *checker) {
  do
    checker->status = DLDS_CHECKER_READ(checker->base, DLDS_CHECKER_STATUS);
  while (checker->status & DLDS_CHECKER_BUSY);
  return checker->status;
}

static inline void dlds_checker_send_(struct dlds_checker *checker, uint32_t offset,
                                      const uint8_t *bytes, size_t length) {
  for (; length >= 4; length -= 4, bytes += 4) {
    uint32_t word = 0;
    for (int i = 4; i--;)
      word = word << 8 | bytes[i];
    DLDS_CHECKER_WRITE(checker->base, offset, word, 4);
  }
  for (; length; length--, bytes++)
    DLDS_CHECKER_WRITE(checker->base, offset, *bytes, 1);
}

// Starts a check. Returns false, and nothing is then accepted, unless there is a checker at `base`
// and the bytes are exactly one statement.
static inline bool dlds_checker_seal(struct dlds_checker *checker, const void *statement,
                                     size_t length) {
  checker->sealed = false;
  checker->status = 0;
  checker->to_skip = length;
  if ((DLDS_CHECKER_READ(checker->base, DLDS_CHECKER_IDENTITY) & ~0xffu) != DLDS_CHECKER_KIND)
    return false;
  DLDS_CHECKER_WRITE(checker->base, DLDS_CHECKER_CONTROL, DLDS_CHECKER_RESTART, 4);
  if (dlds_checker_wait_(checker) != 0)
    return false;
  dlds_checker_send_(checker, DLDS_CHECKER_STATEMENT, (const uint8_t *)statement, length);
  checker->sealed = dlds_checker_wait_(checker) == DLDS_CHECKER_SEALED;
  return checker->sealed;
}

// Passes on the next piece of a whole stream. Its own copy of the statement is counted off, and
// never reaches the core.
static inline void dlds_checker_feed(struct dlds_checker *checker, const void *piece,
                                     size_t length) {
  size_t skipped = length < checker->to_skip ? length : checker->to_skip;
  checker->to_skip -= skipped;
  if (checker->sealed && skipped < length)
    dlds_checker_send_(checker, DLDS_CHECKER_PROOF, (const uint8_t *)piece + skipped,
                       length - skipped);
}

// Ends the check, and returns whether the sealed statement was proved. It never waits for more
// bytes: a stream that was cut short leaves `status` without DLDS_CHECKER_DONE.
static inline bool dlds_checker_finish(struct dlds_checker *checker) {
  if (!checker->sealed)
    return false;
  checker->sealed = false;
  uint32_t status = dlds_checker_wait_(checker);
  DLDS_CHECKER_WRITE(checker->base, DLDS_CHECKER_CONTROL, DLDS_CHECKER_ACKNOWLEDGE, 4);
  return status == (DLDS_CHECKER_DONE | DLDS_CHECKER_ACCEPTED | DLDS_CHECKER_SEALED);
}

// All three, for a stream that is in memory.
static inline bool dlds_checker_proves(struct dlds_checker *checker, const void *statement,
                                       size_t statement_length, const void *stream,
                                       size_t stream_length) {
  dlds_checker_seal(checker, statement, statement_length);
  dlds_checker_feed(checker, stream, stream_length);
  return dlds_checker_finish(checker);
}

#endif
