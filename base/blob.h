// Reference-counted bytes, so that snapshots share whatever did not change between them.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t length;
    uint32_t references;
    uint32_t in_history; // how many of the references are a history's, which counts the bytes once
    uint8_t bytes[];
} Blob;

// `bytes` may be NULL for zeros.
Blob *blob_create(const void *bytes, size_t length);
// Both accept NULL.
Blob *blob_retain(Blob *blob);
void blob_release(Blob *blob);
// The only way to change a blob: replaces it with a private copy first if it is shared.
uint8_t *blob_edit(Blob **blob);
