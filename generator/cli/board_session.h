// What `run` does for every kind of core.
#pragma once

#include "cli/input.h"
#include "cli/progress.h"
#include "fpga/record.h"
#include "link/remote.h"

typedef struct {
  double time, line_seconds;
  uint64_t bytes;
  unsigned retries;
} LinkUse;

typedef struct {
  const Arguments *arguments;
  const char *directory;
  Record record;
  Link link; // after session_connect

  unsigned most_baud;
  Error refusal;          // why it cannot connect, once it has failed to
  char *scratch, *waves;  // for --vcd: a folder, and the file in it
  unsigned reported_baud; // the last rate that was said not to work
  LinkUse before;         // the proof at hand
} Session;                // starts as {arguments, directory}

// Reads the directory's record, and checks the options that concern the link.
bool session_open(Session *session, Error *error);

// Closes the link and writes the waveform. Call it whatever the result of session_open.
bool session_close(Session *session, Error *error);

// Call it for each proof. The first call opens the port or starts the model, checks that the board
// holds the recorded design, and agrees on a rate; if that fails, so do all later calls.
bool session_connect(Session *session, Error *error);

// The bytes in both directions since session_connect, and their time on the line.
uint64_t session_bytes(const Session *session);
json_int_t session_line_ms(const Session *session);

// remote_follow, with a progress line and Ctrl-C.
bool session_follow(Session *session, const char *unit, const mpz_t count, double patience,
                    bool *stopped, Error *error);

// "a simulation of icebreaker at 24 MHz", which the caller frees.
char *session_origin(const Session *session);

// The JSON keys "board", "simulated", "baud", "link_ms" and "retries". The last two count from
// session_connect. It warns of any retries, and of a rate that did not work.
json_t *session_keys(Session *session);

// Compares the board's totals, of assignments from `first` on, with the host's, and prints the
// result. `extra` holds more JSON keys, or is null; it is freed.
Status session_report(Session *session, const char *name, const Space *space, const Totals *totals,
                      const mpz_t first, json_t *extra);
