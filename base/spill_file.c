#include "base/spill_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

// Not /tmp, which is often in memory.
#define USUAL_FOLDER "/var/tmp"
#define RESERVED_AT_ONCE (16L * SPILL_BATCH)

static bool create_in(SpillFile *file, const char *folder) {
    char *path = path_join(folder, "s370emu-XXXXXX");
    file->descriptor = mkostemp(path, O_CLOEXEC);
    file->is_open = file->descriptor >= 0;
    if (file->is_open)
        unlink(path);
    free(path);
    return file->is_open;
}

static bool create(SpillFile *file) {
    const char *folder = getenv("TMPDIR");
    return create_in(file, folder && *folder ? folder : USUAL_FOLDER) || create_in(file, P_tmpdir);
}

static bool write_at(const SpillFile *file, uint64_t offset, const void *bytes, size_t length) {
    return pwrite(file->descriptor, bytes, length, (off_t)offset) == (ssize_t)length;
}

// A write takes a third less time in room that is reserved. If there is none, the write will say.
static void reserve_room_ahead(const SpillFile *file) {
#ifdef FALLOC_FL_KEEP_SIZE
    if (file->written % RESERVED_AT_ONCE == 0)
        fallocate(file->descriptor, FALLOC_FL_KEEP_SIZE, (off_t)file->written, RESERVED_AT_ONCE);
#else
    (void)file;
#endif
}

static void *write_sent_batch(void *context) {
    SpillFile *file = context;
    reserve_room_ahead(file);
    file->was_written = write_at(file, file->written, file->sent, SPILL_BATCH);
    return NULL;
}

static void await_writer(SpillFile *file) {
    thread_join(&file->writer);
    if (file->has_sent && file->was_written) {
        file->written += SPILL_BATCH;
        file->has_sent = file->was_written = false;
    }
}

static bool send_batch(SpillFile *file) {
    await_writer(file);
    if (file->has_sent)
        return false;
    uint8_t *spare = file->sent;
    file->sent = file->filling;
    file->filling = spare;
    file->filled = 0;
    file->has_sent = true;
    if (file->written + SPILL_BATCH <= file_size_limit() && (file->is_open || create(file)))
        thread_start(&file->writer, write_sent_batch, file);
    return true;
}

static uint64_t start_of_filling(const SpillFile *file) {
    return file->written + (file->has_sent ? SPILL_BATCH : 0);
}

// NULL if it is in the host's file.
static uint8_t *place_in_memory(const SpillFile *file, uint64_t offset) {
    if (offset >= start_of_filling(file))
        return file->filling + (offset - start_of_filling(file));
    return offset >= file->written ? file->sent + (offset - file->written) : NULL;
}

static size_t units_of(size_t length) {
    return (length + SPILL_UNIT - 1) / SPILL_UNIT;
}

static bool find_room(SpillFile *file, size_t units, uint64_t *offset) {
    if (file->gaps[units - 1].count) {
        *offset = file->gaps[units - 1].items[--file->gaps[units - 1].count];
        return true;
    }
    if (file->filled + units * SPILL_UNIT > SPILL_BATCH && !send_batch(file))
        return false;
    if (!file->filling)
        file->filling = memory_zeroed(SPILL_BATCH, 1);
    *offset = start_of_filling(file) + file->filled;
    file->filled += units * SPILL_UNIT;
    return true;
}

bool spill_file_put(SpillFile *file, const void *bytes, size_t length, uint64_t *offset) {
    size_t units = units_of(length);
    if (units == 0 || units > SPILL_MOST_UNITS || !find_room(file, units, offset))
        return false;
    if (*offset < start_of_filling(file))
        await_writer(file);
    uint8_t *place = place_in_memory(file, *offset);
    if (place)
        memcpy(place, bytes, length);
    return place || write_at(file, *offset, bytes, length);
}

bool spill_file_get(const SpillFile *file, uint64_t offset, void *bytes, size_t length,
                    Error *error) {
    const uint8_t *place = place_in_memory(file, offset);
    if (place) {
        memcpy(bytes, place, length);
        return true;
    }
    ssize_t count = pread(file->descriptor, bytes, length, (off_t)offset);
    return count == (ssize_t)length ||
           error_set(error, "cannot read a temporary file: %s", strerror(count < 0 ? errno : EIO));
}

void spill_file_drop(SpillFile *file, uint64_t offset, size_t length) {
    VECTOR_PUSH(&file->gaps[units_of(length) - 1], offset);
}

void spill_file_close(SpillFile *file) {
    thread_join(&file->writer);
    if (file->is_open)
        close(file->descriptor);
    free(file->sent);
    free(file->filling);
    for (size_t i = 0; i < SPILL_MOST_UNITS; i++)
        VECTOR_FREE(&file->gaps[i]);
    *file = (SpillFile){0};
}
