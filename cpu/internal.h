// What all of the processor's private headers share.
#pragma once

#include "base/bytes.h"
#include "base/hints.h"
#include "cpu/debug.h"

#ifdef __has_feature
#define SANITIZED __has_feature(address_sanitizer)
#elif defined(__SANITIZE_ADDRESS__)
#define SANITIZED 1
#else
#define SANITIZED 0
#endif

// Hides a value from the optimiser.
#define OPAQUE(variable) __asm__("" : "+r"(variable))

#define EVERY_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

// A block is what one storage key covers, and the smallest page.
enum {
    ADDRESS_MASK = 0xFFFFFF,
    BLOCK_SHIFT = 11,
    BLOCK_SIZE = 1 << BLOCK_SHIFT,
    BLOCK_COUNT = STORAGE_MAX_SIZE >> BLOCK_SHIFT,
};

INLINE uint32_t block_start(uint32_t address) {
    return address & ~(uint32_t)(BLOCK_SIZE - 1);
}

INLINE uint32_t left_in_block(uint32_t address) {
    return BLOCK_SIZE - address % BLOCK_SIZE;
}

// Zeroed memory that costs nothing until it is touched.
void *sparse_allocate(size_t size);
void sparse_free(void *memory, size_t size);
