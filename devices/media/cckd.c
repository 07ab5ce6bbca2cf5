#include "devices/media/cckd.h"

#include <sys/stat.h>

#include "base/bytes.h"
#include "base/file.h"
#include "devices/media/cckd_file.h"
#include "devices/media/compression.h"

enum {
    SHADOW_LIMIT = 8,
    RUNNING_LEVEL = 1, // a guest is waiting
    SAVING_LEVEL = 6,
    SMALLEST_WORTH_PACKING = 512,
    MOST_UNPACKED = 64,
};

typedef struct {
    DiskImage image;
    VECTOR(CckdFile *) files; // the base, then its shadows
    // A guest writes a track many times over, so the latest tracks wait in the file uncompressed.
    VECTOR(unsigned) unpacked;
    Buffer stored; // the compression method, the cylinder and head, then the rest of the track
} Cckd;

static void build_trivial_track(const DiskImage *image, unsigned number, unsigned kind,
                                Buffer *track) {
    unsigned heads = image->geometry.model->heads;
    track_format(track, number / heads, number % heads);
    if (kind == CCKD_END_OF_FILE_TRACK)
        track_add_record(track, NULL, 0, NULL, 0);
}

static bool read_stored(Cckd *cckd, Store *store, CckdEntry entry, Buffer *track, Error *error) {
    if (entry.length < HOME_ADDRESS_SIZE)
        return error_set(error, "its length is impossible");
    cckd->stored.length = 0;
    uint8_t *stored = buffer_extend(&cckd->stored, entry.length);
    if (!store_read(store, entry.offset, stored, entry.length, error))
        return false;
    track->length = 0;
    buffer_append(track, stored, HOME_ADDRESS_SIZE);
    track->bytes[0] = 0;
    return compression_unpack(stored[0] & 3, stored + HOME_ADDRESS_SIZE,
                              entry.length - HOME_ADDRESS_SIZE,
                              cckd->image.geometry.track_size - HOME_ADDRESS_SIZE, track, error);
}

static bool read_track(DiskImage *image, unsigned number, Buffer *track, Error *error) {
    Cckd *cckd = (Cckd *)image;
    CckdEntry entry = {CCKD_NOT_HERE, CCKD_EMPTY_TRACK, 0};
    size_t index = cckd->files.count;
    while (index && entry.offset == CCKD_NOT_HERE)
        if (!cckd_file_find(cckd->files.items[--index], number, &entry, error))
            return false;
    if (entry.offset != 0 && entry.offset != CCKD_NOT_HERE)
        return read_stored(cckd, cckd->files.items[index]->store, entry, track, error);
    build_trivial_track(image, number, entry.length, track);
    return true;
}

// A `level` of 0 compresses nothing.
static bool store_track(Cckd *cckd, unsigned number, const Buffer *track, int level, Error *error) {
    CckdFile *file = VECTOR_LAST(&cckd->files);
    Buffer *stored = &cckd->stored;
    for (unsigned kind = CCKD_END_OF_FILE_TRACK; kind <= CCKD_EMPTY_TRACK; kind++) {
        build_trivial_track(&cckd->image, number, kind, stored);
        if (bytes_are_equal(stored->bytes, stored->length, track->bytes, track->length))
            return cckd_file_put(file, number, NULL, kind, error);
    }
    stored->length = HOME_ADDRESS_SIZE;
    const uint8_t *records = track->bytes + HOME_ADDRESS_SIZE;
    size_t length = track->length - HOME_ADDRESS_SIZE;
    if (level && track->length >= SMALLEST_WORTH_PACKING) {
        Compression method = compression_pack(file->compression, level, records, length, stored);
        stored->bytes[0] = method;
    } else {
        buffer_append(stored, records, length);
    }
    return cckd_file_put(file, number, stored->bytes, stored->length, error);
}

// On failure the track stays as it is, which is only larger.
static void pack_oldest(Cckd *cckd) {
    unsigned number = cckd->unpacked.items[0];
    memmove(cckd->unpacked.items, cckd->unpacked.items + 1, --cckd->unpacked.count * sizeof number);
    Error ignored;
    Buffer track = {0};
    if (read_track(&cckd->image, number, &track, &ignored))
        store_track(cckd, number, &track, RUNNING_LEVEL, &ignored);
    buffer_free(&track);
}

static bool write_track(DiskImage *image, unsigned number, const Buffer *track, const Blob *old,
                        Error *error) {
    (void)old;
    Cckd *cckd = (Cckd *)image;
    if (!store_track(cckd, number, track, 0, error))
        return false;
    if (track->length < SMALLEST_WORTH_PACKING)
        return true;
    VECTOR_FOR_EACH (waiting, &cckd->unpacked)
        if (*waiting == number)
            return true;
    if (cckd->unpacked.count == MOST_UNPACKED)
        pack_oldest(cckd);
    VECTOR_PUSH(&cckd->unpacked, number);
    return true;
}

static bool check_tables(DiskImage *image, Error *error) {
    VECTOR_FOR_EACH (file, &((Cckd *)image)->files)
        if (!cckd_file_check(*file, error))
            return false;
    return true;
}

static void close_image(DiskImage *image) {
    Cckd *cckd = (Cckd *)image;
    while (cckd->unpacked.count > 0)
        pack_oldest(cckd);
    VECTOR_FREE(&cckd->unpacked);
    VECTOR_FOR_EACH (file, &cckd->files)
        cckd_file_close(*file);
    VECTOR_FREE(&cckd->files);
    buffer_free(&cckd->stored);
    free(cckd);
}

DiskImage *cckd_open(Store *store, DiskGeometry geometry, Error *error) {
    CckdFile *base = cckd_file_open(store, geometry, error);
    if (!base)
        return NULL;
    Cckd *cckd = NEW(Cckd);
    cckd->image = (DiskImage){
        .read = read_track,
        .write = write_track,
        .check_tables = check_tables,
        .close = close_image,
        .geometry = base->geometry,
        .format = base->compression == COMPRESSION_BZIP2 ? VOLUME_BZIP2 : VOLUME_ZLIB,
        .store = store,
    };
    VECTOR_PUSH(&cckd->files, base);
    return &cckd->image;
}

// The number replaces the character before the name's last dot, or its last character.
static char *shadow_path(const char *pattern, size_t number) {
    char *path = string_copy(pattern), *name = path + (path_name(path) - path);
    char *dot = strrchr(name, '.'), *place = dot && dot > name ? dot : name + strlen(name);
    place[-1] = (char)('0' + number);
    return path;
}

static bool shadow_exists(const char *pattern, size_t number) {
    char *path = shadow_path(pattern, number);
    bool exists = number <= SHADOW_LIMIT && file_exists(path);
    free(path);
    return exists;
}

static bool create_shadow(const Cckd *cckd, const char *path, Error *error) {
    char *folder = path_folder(path);
    mkdir(folder, 0777); // archives tend to leave out an empty folder
    free(folder);
    Buffer bytes = {0};
    cckd_file_build_empty(&bytes, cckd->image.geometry, true, cckd->files.items[0]->compression);
    bool done = file_write(path, bytes.bytes, bytes.length, error);
    buffer_free(&bytes);
    return done;
}

static bool open_shadow(Cckd *cckd, const char *path, StoreOptions options, Error *error) {
    Store *store = store_open(path, options, error);
    DiskHeader header;
    if (!store || !disk_header_read(store, &header, error)) {
        store_close(store);
        return false;
    }
    CckdFile *file = NULL;
    if (strcmp(header.signature, SHADOW_SIGNATURE) != 0)
        store_close(store);
    else if (!(file = cckd_file_open(store, header.geometry, error)))
        return false;
    if (file)
        VECTOR_PUSH(&cckd->files, file);
    if (!file || file->geometry.model != cckd->image.geometry.model ||
        file->geometry.cylinders != cckd->image.geometry.cylinders)
        return error_set(error, "%s is not a shadow file of %s", path,
                         store_name(cckd->files.items[0]->store));
    cckd->image.store = store;
    return true;
}

bool cckd_add_shadows(DiskImage *image, const char *pattern, StoreOptions options, Error *error) {
    Cckd *cckd = (Cckd *)image;
    if (!*path_name(pattern))
        return error_set(error, "sf=%s names no shadow file", pattern);
    bool writing = !options.read_only && !options.discard_writes, done = true;
    for (size_t number = 1; done && number <= SHADOW_LIMIT; number++) {
        bool exists = shadow_exists(pattern, number);
        if (!exists && (!writing || store_writes_to_file(image->store)))
            break;
        char *path = shadow_path(pattern, number);
        StoreOptions own = options;
        own.read_only |= exists && shadow_exists(pattern, number + 1);
        done = (exists || create_shadow(cckd, path, error)) && open_shadow(cckd, path, own, error);
        free(path);
    }
    return done;
}

bool cckd_save(Volume *volume, DiskGeometry geometry, VolumeFormat format, Store *store,
               Error *error) {
    Compression method = format == VOLUME_BZIP2 ? COMPRESSION_BZIP2 : COMPRESSION_ZLIB;
    Buffer bytes = {0};
    cckd_file_build_empty(&bytes, geometry, false, method);
    DiskImage *image = NULL;
    if (compression_available(method, error) &&
        store_write(store, 0, bytes.bytes, bytes.length, error))
        image = cckd_open(store, geometry, error);
    else
        store_close(store);
    bool done = image;
    if (image) {
        Cckd *cckd = (Cckd *)image;
        for (unsigned number = 0; done && number < disk_geometry_tracks(geometry); number++)
            done = volume_read_numbered(volume, number, &bytes, error) &&
                   store_track(cckd, number, &bytes, SAVING_LEVEL, error);
        done = done && cckd_file_finish(cckd->files.items[0], error);
        close_image(image);
    }
    buffer_free(&bytes);
    return done;
}
