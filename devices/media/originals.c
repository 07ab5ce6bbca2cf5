#include "devices/media/originals.h"

#include "base/bytes.h"

static void settle(Originals *originals, const RecentOriginal *recent) {
    if (recent->is_in_file_again) {
        piece_table_set(&originals->pieces, recent->number, NULL, NULL);
    } else if (recent->piece) {
        recent->piece->stashed = stash_put(&originals->stash, recent->piece->bytes);
        recent->piece->bytes = NULL;
    }
}

static Piece *shared_blank(Originals *originals) {
    if (!originals->blank)
        originals->blank = piece_create(blob_create(NULL, 0));
    originals->blank->references++;
    return originals->blank;
}

void originals_add(Originals *originals, uint64_t number, Blob *bytes) {
    Piece *piece = bytes ? piece_create(bytes) : shared_blank(originals);
    piece_table_set(&originals->pieces, number, piece, NULL);
    if (!bytes)
        return;
    RecentOriginal *place = &originals->recent[number % RECENT_ORIGINALS];
    settle(originals, place);
    *place = (RecentOriginal){.piece = piece, .number = number};
}

void originals_note_file(Originals *originals, uint64_t number, const Blob *bytes) {
    RecentOriginal *recent = &originals->recent[number % RECENT_ORIGINALS];
    if (!recent->piece || recent->number != number)
        return;
    const Blob *original = recent->piece->bytes;
    recent->is_in_file_again =
        bytes && bytes_are_equal(bytes->bytes, bytes->length, original->bytes, original->length);
}

Blob *originals_get(const Originals *originals, uint64_t number, Error *error) {
    const Piece *piece = piece_table_get(&originals->pieces, number);
    return piece->bytes ? blob_retain(piece->bytes) : stashed_get(&piece->stashed, error);
}

void originals_free(Originals *originals) {
    piece_table_free(&originals->pieces);
    piece_release(originals->blank);
    stash_close(&originals->stash);
}
