// A DLDS as XML, version 1.
#pragma once

#include "dlds/compress.h"

// Appends the file, with GENERATED_MARK and the proof's columns and `assumptions`. Fails where the
// file would be past MAX_FILE_BYTES, and so could not be read back.
bool xml_write(Text *text, const Dlds *dlds, const Proof *proof, Error *error);

// dlds_compress, then xml_write.
bool xml_write_compressed(Text *text, Proof *proof, Compression form, Error *error);
