// Which of a file's first contents are kept when it is written.
#include "devices/media/changes.h"
#include "tests/support/unit.h"

enum {
    PIECES = 5 * RECENT_ORIGINALS,
    LENGTH = 1000,
};

static Error error;
static uint8_t file[PIECES]; // the last byte of each piece; the others are zero

static Blob *read_piece(void *context, uint64_t number, Error *unused) {
    (void)context, (void)unused;
    Blob *piece = blob_create(NULL, LENGTH);
    piece->bytes[LENGTH - 1] = file[number];
    return piece;
}

static bool is_never_blank(void *context, uint64_t number, const Blob *piece) {
    (void)context, (void)number, (void)piece;
    return false;
}

static bool write_piece(void *context, uint64_t number, Blob *piece, Error *unused) {
    (void)context, (void)unused;
    file[number] = piece->bytes[LENGTH - 1];
    return true;
}

static Changes file_of_ones(void) {
    Changes changes = {0};
    memset(file, 1, sizeof file);
    changes_follow_file(&changes, (ChangedFile){NULL, read_piece, is_never_blank, write_piece});
    return changes;
}

static void overwrite(Changes *changes, uint64_t number, uint8_t value) {
    ck_assert(changes_prepare_write(changes, number, &error));
    file[number] = value;
    Blob *piece = read_piece(NULL, number, &error);
    changes_offer_copy(changes, number, piece);
    blob_release(piece);
}

static void revert(Changes *changes) {
    ck_assert(changes_adopt(changes, (PieceTable){0}, &error));
    for (size_t number = 0; number < PIECES; number++)
        ck_assert_uint_eq(file[number], 1);
}

START_TEST(what_is_written_back_as_it_was_is_kept_only_once_it_changes) {
    Changes changes = file_of_ones();
    for (size_t number = 0; number < PIECES; number += 2)
        for (uint8_t value = 3; value > 0; value--) {
            overwrite(&changes, number, value);
            overwrite(&changes, number + 1, value);
        }
    revert(&changes);
    ck_assert_uint_eq(changes.originals.stash.added, 0);
    for (uint8_t value = 1; value <= 2; value++)
        for (size_t number = 0; number < PIECES; number++)
            overwrite(&changes, number, value);
    ck_assert_uint_eq(changes.originals.pieces.count, PIECES);
    revert(&changes);
    changes_free(&changes);
}

START_TEST(a_write_that_fails_part_way_loses_no_original) {
    Changes changes = file_of_ones();
    overwrite(&changes, 0, 1);
    ck_assert(changes_prepare_write(&changes, 0, &error));
    file[0] = 9;
    for (size_t number = 1; number < PIECES; number++)
        overwrite(&changes, number, 1);
    revert(&changes);
    changes_free(&changes);
}

TESTS(what_is_written_back_as_it_was_is_kept_only_once_it_changes,
      a_write_that_fails_part_way_loses_no_original)
