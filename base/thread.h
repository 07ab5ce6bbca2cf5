// Work that is done beside the caller's. A zeroed `Thread` has none.
#pragma once

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t id;
    bool needs_joining;
} Thread;

// The thread takes no signals. If the host will not make one, the work is done at once.
void thread_start(Thread *thread, void *(*work)(void *context), void *context);
// Waits for the work, if there is any.
void thread_join(Thread *thread);
