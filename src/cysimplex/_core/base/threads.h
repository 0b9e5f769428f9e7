/* Start a thread, wait for it, sleep and yield, on POSIX systems and on Windows. */
#ifndef CYSIMPLEX_THREADS_H
#define CYSIMPLEX_THREADS_H

#if defined(_WIN32)
#include <process.h>
#include <windows.h>
typedef HANDLE ThreadHandle;
#else
#include <pthread.h>
#include <sched.h>
#include <time.h>
typedef pthread_t ThreadHandle;
#endif

typedef struct {
    void (*run)(void *argument);
    void *argument;
    ThreadHandle handle;
} Thread;

#if defined(_WIN32)
static inline unsigned __stdcall enter_thread(void *thread) {
    ((Thread *)thread)->run(((Thread *)thread)->argument);
    return 0;
}
static inline int start_thread(Thread *thread) {
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, enter_thread, thread, 0, NULL);
    return thread->handle != NULL;
}
static inline void join_thread(Thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}
static inline void sleep_a_millisecond(void) { Sleep(1); }
static inline void sleep_briefly(void) { Sleep(0); }
static inline void yield_thread(void) { SwitchToThread(); }
#else
static inline void *enter_thread(void *thread) {
    ((Thread *)thread)->run(((Thread *)thread)->argument);
    return NULL;
}
static inline int start_thread(Thread *thread) {
    return pthread_create(&thread->handle, NULL, enter_thread, thread) == 0;
}
static inline void join_thread(Thread *thread) { pthread_join(thread->handle, NULL); }
static inline void sleep_a_millisecond(void) {
    struct timespec length = {0, 1000000};
    nanosleep(&length, NULL);
}
static inline void sleep_briefly(void) {
    struct timespec length = {0, 20000};
    nanosleep(&length, NULL);
}
static inline void yield_thread(void) { sched_yield(); }
#endif

#endif
