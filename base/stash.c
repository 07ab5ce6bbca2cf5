#include "base/stash.h"

enum {
    TOO_SMALL_FOR_FILE = 256,
    BOOKKEEPING = 96, // the blob's header, the item, and the allocator's waste on both
};

Stashed stash_put(Stash *stash, Blob *blob) {
    size_t size = blob->length + BOOKKEEPING;
    uint64_t offset;
    stash->added += size;
    if (stash->in_memory + size <= stash->memory_limit || blob->length <= TOO_SMALL_FOR_FILE ||
        !spill_file_put(&stash->file, blob->bytes, blob->length, &offset)) {
        stash->in_memory += size;
        return (Stashed){stash, .blob = blob};
    }
    Stashed item = {stash, .offset = offset, .length_in_file = (uint32_t)blob->length};
    stash->in_file += blob->length;
    stash->in_memory += BOOKKEEPING;
    blob_release(blob);
    return item;
}

Blob *stashed_get(const Stashed *item, Error *error) {
    if (!item->length_in_file)
        return blob_retain(item->blob);
    Blob *blob = blob_create(NULL, item->length_in_file);
    if (spill_file_get(&item->stash->file, item->offset, blob->bytes, blob->length, error))
        return blob;
    blob_release(blob);
    return NULL;
}

void stashed_drop(Stashed *item) {
    Stash *stash = item->stash;
    if (!stash)
        return;
    stash->in_memory -= BOOKKEEPING;
    if (item->length_in_file) {
        stash->in_file -= item->length_in_file;
        spill_file_drop(&stash->file, item->offset, item->length_in_file);
    } else {
        stash->in_memory -= item->blob->length;
        blob_release(item->blob);
    }
    *item = (Stashed){0};
}

void stash_close(Stash *stash) {
    spill_file_close(&stash->file);
}
