// Saving, loading and clearing storage, at a cost that follows what has changed.
#include "base/patch.h"
#include "cpu/storage_internal.h"

_Static_assert((int)CHUNK_SIZE <= PATCH_LONGEST_BASE && BLOCK_SIZE % PATCH_LINE == 0,
               "a chunk of any number of blocks can be patched");

// A chunk that was too changed for a patch most likely will be again. For this many saves none
// is tried, and it stays dirty so that stores into it are not slowed.
enum {
    REST_FROM_PATCHING = 7
};

static uint32_t chunk_length(const Storage *storage, uint32_t start) {
    return smaller_of(CHUNK_SIZE, storage->size - start);
}

static const uint8_t *base_bytes(const SavedChunk *chunk) {
    static const uint8_t zeros[CHUNK_SIZE];
    return chunk->base ? chunk->base->bytes : zeros;
}

static void put_back(Storage *storage, uint32_t start, const SavedChunk *contents) {
    uint32_t length = chunk_length(storage, start);
    const uint8_t *wanted = base_bytes(contents);
    uint8_t patched[CHUNK_SIZE];
    if (contents->patch) {
        wanted = memcpy(patched, wanted, length);
        patch_apply(contents->patch, patched);
    }
    for (uint32_t offset = 0; offset < length; offset += BLOCK_SIZE) {
        uint32_t at = start + offset;
        if (memcmp(storage->bytes + at, wanted + offset, BLOCK_SIZE) == 0)
            continue;
        if (storage->has_marks[at >> BLOCK_SHIFT])
            storage_invalidate(storage, at, BLOCK_SIZE);
        memcpy(storage->bytes + at, wanted + offset, BLOCK_SIZE);
    }
}

// Takes over the references in `contents`.
static void replace_chunk(Storage *storage, uint32_t start, SavedChunk contents) {
    uint32_t chunk = start / CHUNK_SIZE;
    SavedChunk *saved = &storage->saved[chunk];
    if (storage->dirty[chunk] || saved->base != contents.base || saved->patch != contents.patch)
        put_back(storage, start, &contents);
    saved_chunk_release(saved);
    *saved = contents;
    storage->dirty[chunk] = false;
}

static void copy_whole(SavedChunk *saved, const uint8_t *bytes, uint32_t length) {
    bool all_zero = bytes[0] == 0 && memcmp(bytes, bytes + 1, length - 1) == 0;
    saved_chunk_release(saved);
    saved->base = all_zero ? NULL : blob_create(bytes, length);
    saved->patch = NULL;
}

static bool copy_if_changed(SavedChunk *saved, const uint8_t *bytes, uint32_t length) {
    bool changed = saved->patch || memcmp(base_bytes(saved), bytes, length) != 0;
    if (changed)
        copy_whole(saved, bytes, length);
    return changed;
}

static void bring_up_to_date(SavedChunk *saved, const uint8_t *bytes, uint32_t length,
                             bool with_patches) {
    bool was_whole = saved->base && !saved->patch;
    if (saved->rest || !with_patches) {
        saved->rest = copy_if_changed(saved, bytes, length) && with_patches ? saved->rest - 1 : 0;
    } else if (!patch_update(&saved->patch, base_bytes(saved), bytes, length)) {
        saved->rest = was_whole ? REST_FROM_PATCHING : 0;
        copy_whole(saved, bytes, length);
    }
}

// The TLB's entries vouch that their chunks are dirty.
static void make_clean(Storage *storage, uint32_t start) {
    storage->dirty[start / CHUNK_SIZE] = false;
    for (uint32_t offset = 0; offset < chunk_length(storage, start); offset += BLOCK_SIZE)
        tlb_drop_block(&storage->tlb, start + offset);
}

static void save_chunk(Storage *storage, uint32_t start, StateStream *stream) {
    SavedChunk *saved = &storage->saved[start / CHUNK_SIZE];
    bool with_patches = stream->saved->with_patches;
    if (storage->dirty[start / CHUNK_SIZE] || (saved->patch && !with_patches)) {
        bring_up_to_date(saved, storage->bytes + start, chunk_length(storage, start), with_patches);
        if (!saved->rest)
            make_clean(storage, start);
    }
    state_blob(stream, &saved->base);
    if (with_patches)
        state_blob(stream, &saved->patch);
}

static void load_chunk(Storage *storage, uint32_t start, StateStream *stream) {
    SavedChunk contents = {0};
    state_sized_blob(stream, &contents.base, chunk_length(storage, start));
    if (stream->saved->with_patches)
        state_blob(stream, &contents.patch);
    replace_chunk(storage, start, contents);
}

void storage_state(Storage *storage, StateStream *stream) {
    if (state_number(stream, storage->size, STORAGE_MAX_SIZE) != storage->size)
        stream->failed = true;
    state_bytes(stream, storage->keys, storage->size >> BLOCK_SHIFT);
    for (uint32_t start = 0; start < storage->size; start += CHUNK_SIZE)
        (stream->loading ? load_chunk : save_chunk)(storage, start, stream);
    if (stream->loading)
        tlb_purge(&storage->tlb);
}

void storage_clear(Storage *storage) {
    memset(storage->keys, 0, storage->size >> BLOCK_SHIFT);
    for (uint32_t start = 0; start < storage->size; start += CHUNK_SIZE)
        replace_chunk(storage, start, (SavedChunk){0});
    tlb_purge(&storage->tlb);
}
