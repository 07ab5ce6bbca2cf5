#include "base/patch.h"

#include <string.h>

#include "base/bytes.h"
#include "base/hints.h"

enum {
    PIECE = sizeof(Sixteen),
    PIECES_IN_LINE = PATCH_LINE / PIECE,
    // Beyond this, finding the places costs more than copying everything.
    MOST_PIECES = 128,
};

typedef struct __attribute__((packed, may_alias)) {
    uint16_t offset;
    uint8_t bytes[PIECE];
} Piece;

INLINE Sixteen difference(const uint8_t *base, const uint8_t *bytes, size_t offset) {
    return *(const Sixteen *)(base + offset) ^ *(const Sixteen *)(bytes + offset);
}

INLINE bool is_zero(Sixteen bits) {
    return !(bits[0] | bits[1]);
}

// Returns their number, but gives up once that is above MOST_PIECES.
static size_t find_pieces(const uint8_t *base, const uint8_t *bytes, size_t length,
                          Piece pieces[MOST_PIECES + PIECES_IN_LINE]) {
    size_t count = 0;
    for (size_t line = 0; line < length; line += PATCH_LINE) {
        Sixteen any = {0};
#pragma GCC unroll 4
        for (size_t at = 0; at < PATCH_LINE; at += PIECE)
            any |= difference(base, bytes, line + at);
        if (LIKELY(is_zero(any)))
            continue;
        for (size_t at = line; at < line + PATCH_LINE; at += PIECE) {
            pieces[count].offset = (uint16_t)at;
            memcpy(pieces[count].bytes, bytes + at, PIECE);
            count += !is_zero(difference(base, bytes, at));
        }
        if (count > MOST_PIECES)
            break;
    }
    return count;
}

bool patch_update(Blob **patch, const uint8_t *base, const uint8_t *bytes, size_t length) {
    Piece pieces[MOST_PIECES + PIECES_IN_LINE];
    size_t count = find_pieces(base, bytes, length, pieces), size = count * sizeof *pieces;
    if (*patch && bytes_are_equal((*patch)->bytes, (*patch)->length, pieces, size))
        return true;
    blob_release(*patch);
    *patch = count && count <= MOST_PIECES ? blob_create(pieces, size) : NULL;
    return count <= MOST_PIECES;
}

void patch_apply(const Blob *patch, uint8_t *bytes) {
    const Piece *pieces = (const Piece *)patch->bytes;
    for (size_t i = 0; i < patch->length / sizeof *pieces; i++)
        memcpy(bytes + pieces[i].offset, pieces[i].bytes, PIECE);
}
