// A version that is in `present` is never in a stash, so a history may end before its media do.
#include "devices/media/changes.h"

#include "base/bytes.h"

#define LEAST_ROOM_FOR_COPIES ((size_t)128 << 10)

#define FOR_EACH_DIFFERENCE(number, table, other, first)                                           \
    for (uint64_t number = (first);                                                                \
         ((number) = piece_table_next(table, other, number)) != NO_PIECE; (number)++)

typedef struct {
    SavedPart part;
    PieceTable pieces;
} Snapshot;

void changes_follow_file(Changes *changes, ChangedFile file) {
    changes->file = file;
}

void changes_free(Changes *changes) {
    piece_table_free(&changes->present);
    originals_free(&changes->originals);
}

static bool has_file(const Changes *changes) {
    return changes->file.read != NULL;
}

static Blob *read_file(const Changes *changes, uint64_t number, Error *error) {
    return changes->file.read(changes->file.context, number, error);
}

Blob *changes_get(const Changes *changes, uint64_t number) {
    const Piece *piece = piece_table_get(&changes->present, number);
    return piece ? piece->bytes : NULL;
}

static void attach(Changes *changes, Piece *piece, Blob *bytes) {
    piece->bytes = bytes;
    changes->copied += bytes && has_file(changes) ? bytes->length : 0;
}

static Blob *detach(Changes *changes, Piece *piece) {
    Blob *bytes = piece->bytes;
    piece->bytes = NULL;
    changes->copied -= bytes && has_file(changes) ? bytes->length : 0;
    return bytes;
}

// Afterwards the piece is present, has no bytes, and is in no snapshot.
static bool leave_to_snapshots(Changes *changes, uint64_t number, Error *error) {
    Piece *old = piece_table_get(&changes->present, number);
    if (old && !piece_table_shares(&changes->present, number)) {
        blob_release(detach(changes, old));
        return true;
    }
    if (old) {
        Blob *bytes = old->bytes ? detach(changes, old) : read_file(changes, number, error);
        if (!bytes)
            return false;
        old->stashed = stash_put(changes->history, bytes);
    }
    Piece *piece = piece_create(NULL);
    piece->is_rewritten = old != NULL;
    piece_table_set(&changes->present, number, piece, changes->history);
    return true;
}

bool changes_prepare_write(Changes *changes, uint64_t number, Error *error) {
    return changes_keep_original(changes, number, error) &&
           leave_to_snapshots(changes, number, error);
}

void changes_put(Changes *changes, uint64_t number, Blob *piece) {
    Error impossible;
    changes_prepare_write(changes, number, &impossible);
    piece_table_get(&changes->present, number)->bytes = piece;
}

uint8_t *changes_edit(Changes *changes, uint64_t number) {
    if (piece_table_shares(&changes->present, number))
        changes_put(changes, number, blob_retain(changes_get(changes, number)));
    return blob_edit(&piece_table_get(&changes->present, number)->bytes);
}

bool changes_keep_original(Changes *changes, uint64_t number, Error *error) {
    if (!has_file(changes))
        return true;
    originals_note_file(&changes->originals, number, NULL);
    if (originals_include(&changes->originals, number))
        return true;
    Blob *bytes = read_file(changes, number, error);
    if (!bytes)
        return false;
    bool is_blank = changes->file.is_blank(changes->file.context, number, bytes);
    originals_add(&changes->originals, number, is_blank ? NULL : blob_retain(bytes));
    blob_release(bytes);
    return true;
}

static bool write_file(const Changes *changes, uint64_t number, Blob *bytes, Error *error) {
    return changes->file.write(changes->file.context, number, bytes, error);
}

bool changes_put_original_back(Changes *changes, uint64_t number, Error *error) {
    if (!originals_include(&changes->originals, number))
        return true;
    Blob *bytes = originals_get(&changes->originals, number, error);
    bool done = bytes && write_file(changes, number, bytes, error);
    blob_release(bytes);
    return done;
}

void changes_offer_copy(Changes *changes, uint64_t number, Blob *bytes) {
    originals_note_file(&changes->originals, number, bytes);
    Piece *piece = piece_table_get(&changes->present, number);
    if (piece && piece->is_rewritten && changes->copied + bytes->length <= changes->copy_limit)
        attach(changes, piece, blob_retain(bytes));
}

bool changes_drop_from(Changes *changes, uint64_t first, Error *error) {
    FOR_EACH_DIFFERENCE (number, &changes->present, NULL, first)
        if (!changes_prepare_write(changes, number, error))
            return false;
    FOR_EACH_DIFFERENCE (number, &changes->present, NULL, first)
        piece_table_set(&changes->present, number, NULL, changes->history);
    return true;
}

// The copies stay, so that one such snapshot shares with the next what did not change.
static void save_contents(Changes *changes, StateStream *stream) {
    Error unreadable;
    BlobTable contents = {0};
    FOR_EACH_DIFFERENCE (number, &changes->present, NULL, 0) {
        Piece *piece = piece_table_get(&changes->present, number);
        if (!piece->bytes && has_file(changes))
            attach(changes, piece, read_file(changes, number, &unreadable));
        stream->failed |= !piece->bytes;
        *blob_table_place(&contents, number) = blob_retain(piece->bytes);
    }
    blob_table_save(&contents, stream);
    blob_table_free(&contents);
}

// Until the next snapshot they may grow by a quarter.
static void reserve_room_for_copies(Changes *changes) {
    Stash *history = changes->history;
    size_t left = history->cache_limit - smaller_of(history->cached, history->cache_limit);
    changes->copy_limit = smaller_of(changes->copied / 4 * 5 + LEAST_ROOM_FOR_COPIES, left);
    history->cached += changes->copy_limit;
    FOR_EACH_DIFFERENCE (number, &changes->present, NULL, 0) {
        if (changes->copied <= changes->copy_limit)
            break;
        blob_release(detach(changes, piece_table_get(&changes->present, number)));
    }
}

static void free_snapshot(SavedPart *part) {
    piece_table_free(&((Snapshot *)part)->pieces);
    free(part);
}

void changes_save(Changes *changes, StateStream *stream) {
    if (!stream->saved->stash) {
        save_contents(changes, stream);
        return;
    }
    changes->history = stream->saved->stash;
    if (has_file(changes))
        reserve_room_for_copies(changes);
    Snapshot *snapshot = NEW(Snapshot);
    snapshot->pieces = piece_table_copy(&changes->present);
    snapshot->part = (SavedPart){
        free_snapshot, sizeof *snapshot + snapshot->pieces.groups.capacity * sizeof(void *)};
    state_part(stream, &snapshot->part);
}

PieceTable changes_load(Changes *changes, StateStream *stream, uint64_t limit,
                        bool (*is_sound)(void *context, NumberedBlob piece), void *context) {
    PieceTable wanted = {0};
    if (stream->saved->stash) {
        const Snapshot *snapshot = (const Snapshot *)state_part(stream, NULL);
        return snapshot ? piece_table_copy(&snapshot->pieces) : wanted;
    }
    BlobTable contents = blob_table_load(stream, limit);
    VECTOR_FOR_EACH (entry, &contents) {
        Piece *piece = piece_table_get(&changes->present, entry->number);
        if (piece && piece->bytes == entry->blob) {
            piece->references++;
        } else {
            stream->failed |= !is_sound(context, *entry);
            piece = piece_create(blob_retain(entry->blob));
        }
        piece_table_set(&wanted, entry->number, piece, NULL);
    }
    blob_table_free(&contents);
    if (stream->failed)
        piece_table_free(&wanted);
    return wanted;
}

static bool bring_in(Changes *changes, uint64_t number, Error *error) {
    Piece *piece = piece_table_get(&changes->present, number);
    if (!piece)
        return changes_put_original_back(changes, number, error);
    Blob *bytes = piece->bytes ? piece->bytes : stashed_get(&piece->stashed, error);
    bool is_from_history = piece->stashed.stash != NULL;
    stashed_drop(&piece->stashed);
    attach(changes, piece, bytes);
    bool done = bytes && (!has_file(changes) || write_file(changes, number, bytes, error));
    if (done && is_from_history && changes->copied > changes->copy_limit)
        blob_release(detach(changes, piece));
    return done;
}

bool changes_adopt(Changes *changes, PieceTable wanted, Error *error) {
    FOR_EACH_DIFFERENCE (number, &changes->present, &wanted, 0) {
        // An original that is still in the file needs no copy if it is what is wanted.
        bool is_safe =
            !piece_table_get(&wanted, number) || changes_keep_original(changes, number, error);
        if (!is_safe || !leave_to_snapshots(changes, number, error)) {
            piece_table_free(&wanted);
            return false;
        }
    }
    PieceTable old = changes->present;
    changes->present = wanted;
    bool done = true;
    FOR_EACH_DIFFERENCE (number, &old, &wanted, 0)
        done &= bring_in(changes, number, error);
    piece_table_free(&old);
    return done;
}
