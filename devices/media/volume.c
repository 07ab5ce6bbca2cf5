// Changes and snapshots are kept here as whole tracks rather than in the store as bytes, so that
// a volume in memory compresses nothing and a restore leaves the cache of its image valid.
#include "devices/media/volume.h"

#include "base/bytes.h"
#include "base/hints.h"
#include "devices/media/blob_table.h"
#include "devices/media/cckd.h"
#include "devices/media/ckd.h"

#define CACHE_SLOTS 509

struct Volume {
    char *name;
    DiskGeometry geometry;
    DiskImage *image; // NULL for a volume that was created in memory
    bool read_only, writes_to_file, has_history;
    uint64_t revision;
    VolumeWatcher watcher;
    Buffer loading;
    BlobTable changes;               // with history: every track written since the open
    BlobTable originals;             // what those replaced in a file
    BlobTable settled;               // with no image: the tracks that did not begin empty
    NumberedBlob cache[CACHE_SLOTS]; // tracks as the image has them now
};

static Volume *new_volume(const char *name, DiskGeometry geometry) {
    Volume *volume = NEW(Volume);
    volume->name = string_copy(name);
    volume->geometry = geometry;
    volume->has_history = true;
    return volume;
}

Volume *volume_create(const DiskModel *model, unsigned cylinders) {
    return new_volume("scratch", (DiskGeometry){model, cylinders, model->track_image_size});
}

static DiskImage *open_image(Store *store, Error *error) {
    DiskHeader header;
    if (store && disk_header_read(store, &header, error)) {
        if (strcmp(header.signature, CKD_SIGNATURE) == 0)
            return ckd_open(store, header.geometry, error);
        if (strcmp(header.signature, CCKD_SIGNATURE) == 0)
            return cckd_open(store, header.geometry, error);
        error_set(error, "%s is a shadow file: name its base image, and give this one with sf=",
                  store_name(store));
    }
    store_close(store);
    return NULL;
}

static Volume *volume_on(DiskImage *image, const char *name, StoreOptions options) {
    if (!image)
        return NULL;
    Volume *volume = new_volume(name, image->geometry);
    volume->image = image;
    volume->writes_to_file = store_writes_to_file(image->store);
    volume->read_only =
        options.read_only || (store_is_read_only(image->store) && !options.discard_writes);
    volume->has_history = !volume->writes_to_file || options.keep_history;
    return volume;
}

static StoreOptions for_image(StoreOptions options) {
    return (StoreOptions){.read_only = options.read_only, .discard_writes = options.discard_writes};
}

Volume *volume_open(const char *path, StoreOptions options, Error *error) {
    return volume_on(open_image(store_open(path, for_image(options), error), error), path, options);
}

Volume *volume_open_shadowed(const char *path, const char *pattern, StoreOptions options,
                             Error *error) {
    if (!pattern)
        return volume_open(path, options, error);
    DiskImage *image =
        open_image(store_open(path, (StoreOptions){.read_only = true}, error), error);
    if (!image)
        return NULL;
    bool plain = image->format == VOLUME_PLAIN;
    if (!plain && cckd_add_shadows(image, pattern, for_image(options), error))
        return volume_on(image, path, options);
    image->close(image);
    return plain ? volume_open(path, options, error) : NULL;
}

Volume *volume_open_memory(const char *name, const uint8_t *image, size_t length, Error *error) {
    return volume_on(open_image(store_in_memory(name, image, length), error), name,
                     (StoreOptions){0});
}

void volume_make_read_only(Volume *volume) {
    volume->read_only = true;
}

void volume_watch(Volume *volume, VolumeWatcher watcher) {
    if (volume->watcher.ended)
        volume->watcher.ended(volume->watcher.context);
    volume->watcher = watcher;
}

void volume_close(Volume *volume) {
    if (!volume)
        return;
    volume_watch(volume, (VolumeWatcher){0});
    if (volume->image)
        volume->image->close(volume->image);
    for (size_t i = 0; i < CACHE_SLOTS; i++)
        blob_release(volume->cache[i].blob);
    blob_table_free(&volume->changes);
    blob_table_free(&volume->originals);
    blob_table_free(&volume->settled);
    buffer_free(&volume->loading);
    free(volume->name);
    free(volume);
}

const char *volume_name(const Volume *volume) {
    return volume->name;
}

const DiskModel *volume_model(const Volume *volume) {
    return volume->geometry.model;
}

unsigned volume_cylinders(const Volume *volume) {
    return volume->geometry.cylinders;
}

VolumeFormat volume_format(const Volume *volume) {
    return volume->image ? volume->image->format : VOLUME_PLAIN;
}

bool volume_has_file(const Volume *volume) {
    return volume->image && store_has_file(volume->image->store);
}

bool volume_is_read_only(const Volume *volume) {
    return volume->read_only;
}

bool volume_has_history(const Volume *volume) {
    return volume->has_history;
}

uint64_t volume_revision(const Volume *volume) {
    return volume->revision;
}

bool volume_check_tables(Volume *volume, Error *error) {
    DiskImage *image = volume->image;
    return !image || !image->check_tables || image->check_tables(image, error);
}

static bool blame_track(const Volume *volume, unsigned number, Error *error) {
    unsigned heads = volume->geometry.model->heads;
    return error_prefix(error, "%s, cylinder %u head %u", volume->name, number / heads,
                        number % heads);
}

// The length of a sound image of that track, or 0.
static size_t checked_length(const Volume *volume, unsigned number, const uint8_t *bytes,
                             size_t length, Error *error) {
    unsigned heads = volume->geometry.model->heads;
    length = track_image_length(bytes, smaller_of(length, volume->geometry.track_size));
    if (length == 0)
        return error_set(error, "its records run past the end of the track");
    if (load_be16(bytes + 1) != number / heads || load_be16(bytes + 3) != number % heads)
        return error_set(error, "its home address is that of another track");
    return length;
}

static NumberedBlob *emptied_slot(Volume *volume, unsigned number) {
    NumberedBlob *slot = &volume->cache[number % CACHE_SLOTS];
    blob_release(slot->blob);
    *slot = (NumberedBlob){number, NULL};
    return slot;
}

static void remember(Volume *volume, unsigned number, const Buffer *track) {
    NumberedBlob *slot = emptied_slot(volume, number);
    slot->blob = blob_create(track->bytes, track->length);
}

// A write then need not read the file, but will compare these bytes, which have lain long unused.
static void remember_change(Volume *volume, unsigned number, Blob *track) {
    emptied_slot(volume, number)->blob = blob_retain(track);
    for (size_t at = 0; at < track->length; at += CACHE_LINE)
        __builtin_prefetch(track->bytes + at);
}

static Blob *remembered(const Volume *volume, unsigned number) {
    const NumberedBlob *slot = &volume->cache[number % CACHE_SLOTS];
    return slot->number == number ? slot->blob : NULL;
}

static bool is_on_volume(const Volume *volume, unsigned number, Error *error) {
    return number < disk_geometry_tracks(volume->geometry) ||
           error_set(error, "%s has no cylinder %u", volume->name,
                     number / volume->geometry.model->heads);
}

static NOINLINE bool load_track(Volume *volume, unsigned number, Error *error) {
    Buffer *track = &volume->loading;
    unsigned heads = volume->geometry.model->heads;
    if (!volume->image)
        track_format(track, number / heads, number % heads);
    else if (!volume->image->read(volume->image, number, track, error) ||
             !(track->length = checked_length(volume, number, track->bytes, track->length, error)))
        return blame_track(volume, number, error);
    remember(volume, number, track);
    return true;
}

Blob *volume_share_track(Volume *volume, unsigned number, Error *error) {
    if (!is_on_volume(volume, number, error))
        return NULL;
    // A file that is written always has the present contents, and so has its cache.
    Blob *track = volume->writes_to_file ? remembered(volume, number) : NULL;
    if (!track) {
        track = blob_table_get(&volume->changes, number);
        if (track && volume->writes_to_file)
            remember_change(volume, number, track);
    }
    if (!track)
        track = blob_table_get(&volume->settled, number);
    if (!track && (remembered(volume, number) || load_track(volume, number, error)))
        track = remembered(volume, number);
    if (track && volume->watcher.track_read)
        volume->watcher.track_read(volume->watcher.context, number,
                                   &(Buffer){track->bytes, track->length, 0});
    return blob_retain(track);
}

bool volume_read_numbered(Volume *volume, unsigned number, Buffer *track, Error *error) {
    Blob *shared = volume_share_track(volume, number, error);
    if (!shared)
        return false;
    track->length = 0;
    buffer_append(track, shared->bytes, shared->length);
    blob_release(shared);
    return true;
}

static bool keep_original(Volume *volume, unsigned number, Error *error) {
    if (!volume->has_history || blob_table_get(&volume->changes, number) ||
        blob_table_get(&volume->originals, number))
        return true;
    Blob *track = volume_share_track(volume, number, error);
    if (track)
        *blob_table_place(&volume->originals, number) = track;
    return track != NULL;
}

static bool write_to_file(Volume *volume, unsigned number, const Buffer *track, Error *error) {
    if (!keep_original(volume, number, error) ||
        !volume->image->write(volume->image, number, track, remembered(volume, number), error))
        return false;
    remember(volume, number, track);
    return true;
}

bool volume_write_numbered(Volume *volume, unsigned number, const Buffer *track, Error *error) {
    if (volume->read_only)
        return error_set(error, "%s is read-only", volume->name);
    if (!is_on_volume(volume, number, error))
        return false;
    Buffer image = *track;
    image.length = checked_length(volume, number, track->bytes, track->length, error);
    if (image.length == 0)
        return blame_track(volume, number, error);
    if (volume->writes_to_file && !write_to_file(volume, number, &image, error))
        return false;
    if (volume->has_history) {
        Blob **change = blob_table_place(&volume->changes, number);
        blob_release(*change);
        *change = volume->writes_to_file ? blob_retain(volume->cache[number % CACHE_SLOTS].blob)
                                         : blob_create(image.bytes, image.length);
    }
    volume->revision++;
    return true;
}

static bool is_track(const Volume *volume, unsigned cylinder, unsigned head, Error *error) {
    return (cylinder < volume->geometry.cylinders && head < volume->geometry.model->heads) ||
           error_set(error, "%s has no cylinder %u head %u", volume->name, cylinder, head);
}

bool volume_read_track(Volume *volume, unsigned cylinder, unsigned head, Buffer *track,
                       Error *error) {
    return is_track(volume, cylinder, head, error) &&
           volume_read_numbered(volume, cylinder * volume_model(volume)->heads + head, track,
                                error);
}

bool volume_write_track(Volume *volume, unsigned cylinder, unsigned head, const Buffer *track,
                        Error *error) {
    return is_track(volume, cylinder, head, error) &&
           volume_write_numbered(volume, cylinder * volume_model(volume)->heads + head, track,
                                 error);
}

static bool put_back(Volume *volume, unsigned number, Blob *blob) {
    Error ignored;
    return write_to_file(volume, number, &(Buffer){blob->bytes, blob->length, 0}, &ignored);
}

// Takes ownership of `changes`.
static bool adopt_changes(Volume *volume, BlobTable changes) {
    bool done = true;
    if (volume->writes_to_file) {
        VECTOR_FOR_EACH (old, &volume->changes)
            if (!blob_table_get(&changes, old->number))
                done &=
                    put_back(volume, old->number, blob_table_get(&volume->originals, old->number));
        VECTOR_FOR_EACH (new, &changes)
            if (blob_table_get(&volume->changes, new->number) != new->blob)
                done &= put_back(volume, new->number, new->blob);
    }
    blob_table_free(&volume->changes);
    volume->changes = changes;
    volume->revision++;
    return done;
}

bool volume_revert(Volume *volume) {
    return volume->has_history && adopt_changes(volume, (BlobTable){0});
}

void volume_settle(Volume *volume) {
    volume->settled = volume->changes;
    volume->changes = (BlobTable){0};
}

// A snapshot may come from a damaged file, but a track that we already hold needs no check.
static bool is_acceptable(Volume *volume, NumberedBlob change) {
    Error ignored;
    const Blob *blob = change.blob;
    if (blob_table_get(&volume->changes, change.number) == blob)
        return true;
    return blob->length &&
           checked_length(volume, change.number, blob->bytes, blob->length, &ignored) ==
               blob->length &&
           (!volume->writes_to_file || keep_original(volume, change.number, &ignored));
}

void volume_state(Volume *volume, StateStream *stream) {
    if (!state_number(stream, volume->has_history, volume->has_history))
        return;
    if (!stream->loading) {
        blob_table_save(&volume->changes, stream);
        return;
    }
    BlobTable changes = blob_table_load(stream, disk_geometry_tracks(volume->geometry));
    VECTOR_FOR_EACH (change, &changes)
        stream->failed |= !is_acceptable(volume, *change);
    if (stream->failed)
        blob_table_free(&changes);
    else
        stream->failed = !adopt_changes(volume, changes);
}
