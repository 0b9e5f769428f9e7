/* What differs between compilers and systems: bit scans, a clock, and flags and counters shared by threads. */
#ifndef CYSIMPLEX_PLATFORM_H
#define CYSIMPLEX_PLATFORM_H

#include <stdint.h>
#include <time.h>

#if defined(_MSC_VER)
#include <intrin.h>
static inline int lowest_bit(uint64_t word) { unsigned long bit; _BitScanForward64(&bit, word); return bit; }
static inline int highest_bit(uint64_t word) { unsigned long bit; _BitScanReverse64(&bit, word); return bit; }
static inline int read_flag(const int *flag) { return *(const volatile int *)flag; }
static inline void write_flag(int *flag, int value) { *(volatile int *)flag = value; }
static inline int exchange_flag(int *flag, int value) { return _InterlockedExchange((volatile long *)flag, value); }
static inline int64_t read_count(const int64_t *count) { return *(const volatile int64_t *)count; }
static inline void write_count(int64_t *count, int64_t value) { *(volatile int64_t *)count = value; }
static inline int take_ticket(int *counter) { return _InterlockedIncrement((volatile long *)counter) - 1; }
#else
static inline int lowest_bit(uint64_t word) { return __builtin_ctzll(word); }
static inline int highest_bit(uint64_t word) { return 63 ^ __builtin_clzll(word); }
static inline int read_flag(const int *flag) { return __atomic_load_n(flag, __ATOMIC_ACQUIRE); }
static inline void write_flag(int *flag, int value) { __atomic_store_n(flag, value, __ATOMIC_RELEASE); }
static inline int exchange_flag(int *flag, int value) { return __atomic_exchange_n(flag, value, __ATOMIC_ACQ_REL); }
static inline int64_t read_count(const int64_t *count) { return __atomic_load_n(count, __ATOMIC_ACQUIRE); }
static inline void write_count(int64_t *count, int64_t value) { __atomic_store_n(count, value, __ATOMIC_RELEASE); }
static inline int take_ticket(int *counter) { return __atomic_fetch_add(counter, 1, __ATOMIC_ACQ_REL); }
#endif

static inline double clock_seconds(void) {
    struct timespec now;
#if defined(CLOCK_MONOTONIC)
    clock_gettime(CLOCK_MONOTONIC, &now);
#else
    timespec_get(&now, TIME_UTC);
#endif
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
