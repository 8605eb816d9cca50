// Advice to the kernel on large blocks of memory. Where the system takes none, these do nothing.
#pragma once

#include <stddef.h>

// Asks for huge pages if the block is large, and returns it. Faults on small pages would take half
// of the time of a large proof.
void *pages_widen(void *block, size_t size);

// Says that these bytes will not be read again, though their block is not yet freed.
void pages_release(char *bytes, size_t size);
