// Bytes that are put aside for a history: in memory up to a limit, and beyond it in a temporary
// file. A zeroed stash is empty, and has no room in memory.
#pragma once

#include "base/blob.h"
#include "base/spill_file.h"

typedef struct {
    size_t memory_limit;
    size_t in_memory, in_file;  // the bytes that it holds now
    size_t cached, cache_limit; // memory that media reserve at each snapshot, to be quicker
    size_t added;               // since its owner last cleared this
    SpillFile file;
} Stash;

// A zeroed one holds nothing.
typedef struct {
    Stash *stash;
    union {
        Blob *blob;
        uint64_t offset;
    };
    uint32_t length_in_file; // 0 if it is the blob
} Stashed;

// Takes over the reference. What the file cannot take stays in memory, whatever the limit.
Stashed stash_put(Stash *stash, Blob *blob);
// A new reference, or NULL if the file cannot be read.
Blob *stashed_get(const Stashed *item, Error *error);
void stashed_drop(Stashed *item);
// Its items must have been dropped. It may be used again.
void stash_close(Stash *stash);
