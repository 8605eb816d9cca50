// A function that can fail returns false and fills an Error. Only cli/ prints it.
#pragma once

#include <stdbool.h>

// The exit statuses.
typedef enum {
  STATUS_OK = 0,       // accepted, or done
  STATUS_REJECTED = 1, // rejected, or not provable
  STATUS_INPUT = 2,    // unusable input, wrong usage, past a limit
  STATUS_TOOL = 3,     // a tool failed, no fit, missed timing, Verilog and C disagree
} Status;

typedef struct {
  Status status;
  char message[4096]; // no final newline; further lines start with two spaces
} Error;

__attribute__((format(printf, 3, 4))) void error_set(Error *error, Status status,
                                                     const char *format, ...);

// Puts text, such as a file and a line, before the message.
__attribute__((format(printf, 2, 3))) void error_prefix(Error *error, const char *format, ...);

// For `return FAIL(error, STATUS_INPUT, "...")`. Macros, so that analysers see the false.
#define FAIL(...) (error_set(__VA_ARGS__), error_result())
#define FAIL_WITHIN(...) (error_prefix(__VA_ARGS__), error_result())

static inline bool error_result(void) {
  return false;
}
