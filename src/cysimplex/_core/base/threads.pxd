cdef extern from "cysimplex/_core/base/threads.h" nogil:
    ctypedef struct Thread:
        void (*run)(void* argument) noexcept nogil
        void* argument

    # Call thread.run(thread.argument) on a new thread. False if the system refuses one.
    # The Thread must stay where it is until join_thread has returned.
    bint start_thread(Thread* thread)
    void join_thread(Thread* thread)
    void sleep_a_millisecond()
    void sleep_briefly()  # for some tens of microseconds
    void yield_thread()
