// However dlds ends, it leaves no draft of a file and no temporary folder.
#pragma once

// Once, at the start. A signal that would end dlds then cleans up first. A limit on file size, and
// a tool that stops reading, become errors of the write; a reader of our output that has gone ends
// dlds without a word.
void signals_install(void);

// Gives a signal that was caught for a while back to that handling. Safe in a handler.
void signals_end_on(int number);

// Removes the drafts and folders now, before an _exit.
void signals_clean_up(void);
