// The few places at which some bytes differ from a base of the same length. A patch is a blob
// for this process alone: it is not checked, and so is never read from a file.
#pragma once

#include <stdbool.h>

#include "base/blob.h"

enum {
    PATCH_LINE = 64, // lengths are multiples of this
    PATCH_LONGEST_BASE = 65536,
};

// Makes `*patch` what turns `base` into `bytes`, or NULL if they are the same. It keeps a patch
// that is still right. Returns false, and leaves NULL, if they differ in too many places.
bool patch_update(Blob **patch, const uint8_t *base, const uint8_t *bytes, size_t length);
// `bytes` hold a copy of the base.
void patch_apply(const Blob *patch, uint8_t *bytes);
