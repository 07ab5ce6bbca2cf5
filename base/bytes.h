// Big-endian (guest) and little-endian (some image formats) access to unaligned bytes.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define AS_be(bits, value) __builtin_bswap##bits(value)
#define AS_le(bits, value) (value)
#else
#define AS_be(bits, value) (value)
#define AS_le(bits, value) __builtin_bswap##bits(value)
#endif

// Defines load_be16(from) and store_be16(to, value), and likewise for each order and width.
#define DEFINE_ACCESS(order, bits)                                                                 \
    static inline uint##bits##_t load_##order##bits(const void *from) {                            \
        uint##bits##_t value;                                                                      \
        memcpy(&value, from, sizeof value);                                                        \
        return AS_##order(bits, value);                                                            \
    }                                                                                              \
    static inline void store_##order##bits(void *to, uint##bits##_t value) {                       \
        value = AS_##order(bits, value);                                                           \
        memcpy(to, &value, sizeof value);                                                          \
    }

DEFINE_ACCESS(be, 16)
DEFINE_ACCESS(be, 32)
DEFINE_ACCESS(be, 64)
DEFINE_ACCESS(le, 16)
DEFINE_ACCESS(le, 32)
DEFINE_ACCESS(le, 64)

static inline uint32_t load_be24(const void *from) {
    const uint8_t *bytes = from;
    return (uint32_t)bytes[0] << 16 | load_be16(bytes + 1);
}

static inline void store_be24(void *to, uint32_t value) {
    uint8_t *bytes = to;
    bytes[0] = (uint8_t)(value >> 16);
    store_be16(bytes + 1, (uint16_t)value);
}

static inline bool bytes_are_equal(const void *one, size_t length, const void *other,
                                   size_t other_length) {
    return length == other_length && memcmp(one, other, length) == 0;
}

static inline uint64_t smaller_of(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline uint64_t larger_of(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}
