// Other programs: finding them, and running them from an argument vector.
#pragma once

#include <sys/types.h>

#include "base/error.h"
#include "base/system.h"

// The program's path on $PATH, which the caller frees, or null.
char *tool_find(const char *program);

// Fails with STATUS_TOOL and the command that installs the program, if it is missing.
bool tool_require(const char *program, Error *error);

typedef struct {
  const char *const *arguments; // ends in null; the first is the program
  const char *directory;        // where it runs; null for here
  const char *log;              // takes its errors and any unpiped output; null discards them
  bool pipe_input, pipe_output; // otherwise its input is empty
} Launch;

typedef struct {
  pid_t pid;
  int input, output; // our ends of the pipes, or -1
  Tether tether;
} Process;

// A child ends when dlds does. One that ends early makes a write to it raise SIGPIPE.
bool process_start(Process *process, const Launch *launch, Error *error);

// Closes the pipes and waits. Returns the exit status, or 128 plus the signal that ended it.
int process_wait(Process *process);

// Runs a program to its end. A status other than 0 is a failure, which quotes the end of the log.
bool process_run(const Launch *launch, Error *error);

// Fills `error` as process_run does, for a program that ended with `status`. Returns false.
bool process_fail(const Launch *launch, int status, Error *error);

unsigned processor_count(void);
