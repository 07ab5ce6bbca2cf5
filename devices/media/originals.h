// What an image file held when it was opened, for the pieces of it that have been overwritten. One
// that is absent is still in the file. A zeroed `Originals` has none.
#pragma once

#include "devices/media/piece_table.h"

// Formatting a track takes many writes, and a guest may be at several tracks at once.
#define RECENT_ORIGINALS 8

typedef struct {
    Piece *piece; // NULL if this place is free
    uint64_t number;
    bool is_in_file_again;
} RecentOriginal;

typedef struct {
    PieceTable pieces;
    Piece *blank;
    // A job that is run again writes what was there, so these wait to see whether they are needed.
    RecentOriginal recent[RECENT_ORIGINALS]; // by the low bits of the number
    Stash stash;                             // with no room in memory, since they are seldom wanted
} Originals;

static inline bool originals_include(const Originals *originals, uint64_t number) {
    return piece_table_get(&originals->pieces, number) != NULL;
}

// Takes over the reference. NULL is a blank piece, which is given back as a blob with no bytes.
void originals_add(Originals *originals, uint64_t number, Blob *bytes);
// Says what the file has there now. NULL must be said before every change to it.
void originals_note_file(Originals *originals, uint64_t number, const Blob *bytes);
// A new reference to one that is included, or NULL if it cannot be read.
Blob *originals_get(const Originals *originals, uint64_t number, Error *error);
void originals_free(Originals *originals);
