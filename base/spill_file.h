// A temporary file with no name, for pieces of up to 64K that are written once and dropped in any
// order. A zeroed one is empty; the host's file is made when it is first needed.
#pragma once

#include <stdint.h>

#include "base/thread.h"
#include "base/vector.h"

enum {
    SPILL_UNIT = 512, // room is given out in multiples of this
    SPILL_MOST_UNITS = 128,
    SPILL_BATCH = 512 << 10, // the host takes one such write four times as fast as many small
};

typedef struct {
    bool is_open;
    int descriptor;
    uint64_t written; // how much is known to be in the host's file
    // The two batches that follow that. Finding room for one can keep the host busy for longer than
    // a guest takes to fill it, so another thread writes it. If that fails, both stay in memory.
    uint8_t *sent, *filling;
    bool has_sent, was_written;
    Thread writer;
    size_t filled;
    VECTOR(uint64_t) gaps[SPILL_MOST_UNITS]; // offsets, by size
} SpillFile;

// False if the piece is empty or too long, or the host has no room for it.
bool spill_file_put(SpillFile *file, const void *bytes, size_t length, uint64_t *offset);
bool spill_file_get(const SpillFile *file, uint64_t offset, void *bytes, size_t length,
                    Error *error);
void spill_file_drop(SpillFile *file, uint64_t offset, size_t length);
// Drops everything. It may be used again.
void spill_file_close(SpillFile *file);
