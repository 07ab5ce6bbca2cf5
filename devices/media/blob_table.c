#include "devices/media/blob_table.h"

#include <string.h>

// The first entry whose number is not below `number`.
static size_t position_of(const BlobTable *table, uint64_t number) {
    size_t low = 0, high = table->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (table->items[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Blob *blob_table_get(const BlobTable *table, uint64_t number) {
    size_t at = position_of(table, number);
    return at < table->count && table->items[at].number == number ? table->items[at].blob : NULL;
}

Blob **blob_table_place(BlobTable *table, uint64_t number) {
    size_t at = position_of(table, number);
    if (at == table->count || table->items[at].number != number) {
        VECTOR_PUSH(table, (NumberedBlob){0});
        memmove(table->items + at + 1, table->items + at,
                (table->count - 1 - at) * sizeof(NumberedBlob));
        table->items[at] = (NumberedBlob){.number = number};
    }
    return &table->items[at].blob;
}

void blob_table_drop_from(BlobTable *table, uint64_t first) {
    while (table->count && VECTOR_LAST(table).number >= first)
        blob_release(table->items[--table->count].blob);
}

void blob_table_free(BlobTable *table) {
    blob_table_drop_from(table, 0);
    VECTOR_FREE(table);
}

void blob_table_save(const BlobTable *table, StateStream *stream) {
    state_number(stream, table->count, UINT64_MAX);
    for (size_t i = 0; i < table->count; i++) {
        state_number(stream, table->items[i].number, UINT64_MAX);
        state_blob(stream, &table->items[i].blob);
    }
}

BlobTable blob_table_load(StateStream *stream, uint64_t limit) {
    BlobTable table = {0};
    for (uint64_t left = state_number(stream, 0, limit); left && !stream->failed; left--) {
        NumberedBlob entry = {.number = state_number(stream, 0, limit - 1)};
        state_blob(stream, &entry.blob);
        if (entry.blob && (!table.count || VECTOR_LAST(&table).number < entry.number)) {
            VECTOR_PUSH(&table, entry);
        } else {
            blob_release(entry.blob);
            stream->failed = true;
        }
    }
    return table;
}
