#include "base/thread.h"

#include <signal.h>

void thread_start(Thread *thread, void *(*work)(void *context), void *context) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    thread->needs_joining = pthread_create(&thread->id, NULL, work, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!thread->needs_joining)
        work(context);
}

void thread_join(Thread *thread) {
    if (thread->needs_joining)
        pthread_join(thread->id, NULL);
    thread->needs_joining = false;
}
