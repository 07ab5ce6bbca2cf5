// Numbered pieces of an image, such as pages or tracks, as a snapshot that may go to a file lists
// them. A zeroed table is empty.
#pragma once

#include "base/state.h"

typedef struct {
    uint64_t number;
    Blob *blob;
} NumberedBlob;

// In order of number.
typedef VECTOR(NumberedBlob) BlobTable;

// NULL if absent.
Blob *blob_table_get(const BlobTable *table, uint64_t number);
// Where that blob is kept. A new place holds NULL, and the caller must fill it.
Blob **blob_table_place(BlobTable *table, uint64_t number);
// Releases the blobs numbered `first` and above.
void blob_table_drop_from(BlobTable *table, uint64_t first);
void blob_table_free(BlobTable *table);

void blob_table_save(const BlobTable *table, StateStream *stream);
// A new table. A number of `limit` or more fails the stream.
BlobTable blob_table_load(StateStream *stream, uint64_t limit);
