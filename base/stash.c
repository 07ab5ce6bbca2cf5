#include "base/stash.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/file.h"

// Not /tmp, which is often in memory.
#define USUAL_FOLDER "/var/tmp"

enum {
    TOO_SMALL_FOR_FILE = 256,
    BOOKKEEPING = 96, // the blob's header, the item, and the allocator's waste on both
};

static int create_nameless(const char *folder) {
    char *path = path_join(folder, "s370emu-XXXXXX");
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor;
}

static bool has_file(Stash *stash) {
    if (stash->file == STASH_FILE_UNTRIED) {
        const char *folder = getenv("TMPDIR");
        stash->descriptor = create_nameless(folder && *folder ? folder : USUAL_FOLDER);
        if (stash->descriptor < 0)
            stash->descriptor = create_nameless(P_tmpdir);
        stash->file = stash->descriptor < 0 ? STASH_FILE_UNAVAILABLE : STASH_FILE_OPEN;
        stash->file_limit = file_size_limit();
    }
    return stash->file == STASH_FILE_OPEN;
}

static size_t units_of(size_t length) {
    return (length + STASH_UNIT - 1) / STASH_UNIT;
}

static bool write_out(Stash *stash, const Blob *blob, uint64_t *offset) {
    size_t units = units_of(blob->length);
    if (blob->length <= TOO_SMALL_FOR_FILE || units > STASH_MOST_UNITS || !has_file(stash))
        return false;
    bool has_gap = stash->gaps[units - 1].count > 0;
    *offset = has_gap ? VECTOR_LAST(&stash->gaps[units - 1]) : stash->file_end;
    if (*offset + blob->length > stash->file_limit ||
        pwrite(stash->descriptor, blob->bytes, blob->length, (off_t)*offset) !=
            (ssize_t)blob->length)
        return false;
    if (has_gap)
        stash->gaps[units - 1].count--;
    else
        stash->file_end += units * STASH_UNIT;
    return true;
}

Stashed stash_put(Stash *stash, Blob *blob) {
    size_t size = blob->length + BOOKKEEPING;
    uint64_t offset;
    stash->added += size;
    if (stash->in_memory + size <= stash->memory_limit || !write_out(stash, blob, &offset)) {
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
    ssize_t count = pread(item->stash->descriptor, blob->bytes, blob->length, (off_t)item->offset);
    if (count == (ssize_t)blob->length)
        return blob;
    error_set(error, "cannot read the history's temporary file: %s",
              strerror(count < 0 ? errno : EIO));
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
        VECTOR_PUSH(&stash->gaps[units_of(item->length_in_file) - 1], item->offset);
    } else {
        stash->in_memory -= item->blob->length;
        blob_release(item->blob);
    }
    *item = (Stashed){0};
}

void stash_close(Stash *stash) {
    if (stash->file == STASH_FILE_OPEN)
        close(stash->descriptor);
    stash->file = STASH_FILE_UNTRIED;
    stash->file_end = 0;
    for (size_t i = 0; i < STASH_MOST_UNITS; i++)
        VECTOR_FREE(&stash->gaps[i]);
}
