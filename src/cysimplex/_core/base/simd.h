/* The dense loops, each in an AVX2 and a portable form that give the same bits.
 * The first argument of each chooses the form; simd.pxd states what they compute. */
#ifndef CYSIMPLEX_SIMD_H
#define CYSIMPLEX_SIMD_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define AVX2 __attribute__((target("avx2"), unused)) static
#define PORTABLE __attribute__((always_inline)) static inline
#define DISPATCH_ON(flag, name, ...) ((flag) ? name##_avx2(__VA_ARGS__) : name##_portable(__VA_ARGS__))
#define HAS_AVX2_FORMS
static inline int cpu_has_avx2(void) { return __builtin_cpu_supports("avx2") != 0; }
#else
#define PORTABLE static inline
#define DISPATCH_ON(flag, name, ...) name##_portable(__VA_ARGS__)
static inline int cpu_has_avx2(void) { return 0; }
#endif
#define DISPATCH(name, ...) DISPATCH_ON(avx2, name, __VA_ARGS__)

PORTABLE uint64_t nonzero_mask_portable(const double *x) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i++) mask |= (uint64_t)(x[i] != 0) << i;
    return mask;
}

PORTABLE uint64_t nonzero_pair_mask_portable(const double *x) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i++) mask |= (uint64_t)((x[2 * i] != 0) | (x[2 * i + 1] != 0)) << i;
    return mask;
}

PORTABLE uint64_t blocking_mask_portable(const double *row, const double *cost, const int8_t *direction,
                                         double sign, double least, double step) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i++) {
        double rate = row[i] * direction[i] * sign;
        mask |= (uint64_t)((rate > least) & (cost[i] * direction[i] <= step * rate)) << i;
    }
    return mask;
}

PORTABLE int32_t largest_key_portable(const int32_t *keys, ptrdiff_t count) {
    int32_t largest = 0;
    for (ptrdiff_t i = 0; i < count; i++) largest = keys[i] > largest ? keys[i] : largest;
    return largest;
}

PORTABLE ptrdiff_t find_key_portable(const int32_t *keys, int32_t key) {
    ptrdiff_t i = 0;
    while (keys[i] != key) i++;
    return i;
}

PORTABLE void subtract_and_clear_portable(double *__restrict y, double *__restrict x, double factor,
                                          ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i += 4)
        for (int k = 0; k < 4; k++) {
            y[i + k] -= factor * x[i + k];
            x[i + k] = 0;
        }
}

PORTABLE void subtract_one_portable(double *__restrict y, const double *__restrict x, double factor,
                                    ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) y[i] -= factor * x[i];
}

PORTABLE void subtract_from_pairs_portable(double *__restrict y, const double *__restrict x, double first,
                                           double second, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        y[2 * i] -= first * x[i];
        y[2 * i + 1] -= second * x[i];
    }
}

PORTABLE void subtract_four_portable(double *__restrict y, const double *const *x, const double *factor,
                                     ptrdiff_t count) {
    const double *__restrict x0 = x[0], *__restrict x1 = x[1], *__restrict x2 = x[2], *__restrict x3 = x[3];
    double f0 = factor[0], f1 = factor[1], f2 = factor[2], f3 = factor[3];
    for (ptrdiff_t i = 0; i < count; i++) y[i] -= (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
}

#ifdef HAS_AVX2_FORMS

AVX2 uint64_t nonzero_mask_avx2(const double *x) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i += 4) {
        __m256d nonzero = _mm256_cmp_pd(_mm256_loadu_pd(x + i), _mm256_setzero_pd(), _CMP_NEQ_UQ);
        mask |= (uint64_t)_mm256_movemask_pd(nonzero) << i;
    }
    return mask;
}

AVX2 uint64_t nonzero_pair_mask_avx2(const double *x) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i += 4) {
        __m256d low = _mm256_loadu_pd(x + 2 * i), high = _mm256_loadu_pd(x + 2 * i + 4);
        __m256d either = _mm256_or_pd(_mm256_unpacklo_pd(low, high), _mm256_unpackhi_pd(low, high));
        __m256d nonzero = _mm256_cmp_pd(_mm256_permute4x64_pd(either, 0xD8), _mm256_setzero_pd(), _CMP_NEQ_UQ);
        mask |= (uint64_t)_mm256_movemask_pd(nonzero) << i;
    }
    return mask;
}

AVX2 uint64_t blocking_mask_avx2(const double *row, const double *cost, const int8_t *direction,
                                 double sign, double least, double step) {
    uint64_t mask = 0;
    for (int i = 0; i < 64; i += 4) {
        int32_t four;
        memcpy(&four, direction + i, sizeof four);
        __m256d way = _mm256_cvtepi32_pd(_mm_cvtepi8_epi32(_mm_cvtsi32_si128(four)));
        __m256d rate = _mm256_loadu_pd(row + i) * way * sign;
        __m256d moves = _mm256_cmp_pd(rate, _mm256_set1_pd(least), _CMP_GT_OQ);
        __m256d near = _mm256_cmp_pd(_mm256_loadu_pd(cost + i) * way, step * rate, _CMP_LE_OQ);
        mask |= (uint64_t)_mm256_movemask_pd(_mm256_and_pd(moves, near)) << i;
    }
    return mask;
}

AVX2 int32_t largest_key_avx2(const int32_t *keys, ptrdiff_t count) {
    __m256i largest = _mm256_setzero_si256();
    for (ptrdiff_t i = 0; i < count; i += 8)
        largest = _mm256_max_epi32(largest, _mm256_loadu_si256((const __m256i *)(keys + i)));
    __m128i half = _mm_max_epi32(_mm256_castsi256_si128(largest), _mm256_extracti128_si256(largest, 1));
    half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0x4E));
    return _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0xB1)));
}

AVX2 ptrdiff_t find_key_avx2(const int32_t *keys, int32_t key) {
    for (ptrdiff_t first = 0;; first += 64) {
        uint64_t mask = 0;
        for (int i = 0; i < 64; i += 8) {
            __m256i eight = _mm256_loadu_si256((const __m256i *)(keys + first + i));
            mask |= (uint64_t)_mm256_movemask_ps((__m256)_mm256_cmpeq_epi32(eight, _mm256_set1_epi32(key))) << i;
        }
        if (mask) return first + __builtin_ctzll(mask);
    }
}

AVX2 void subtract_from_pairs_avx2(double *y, const double *x, double first, double second, ptrdiff_t count) {
    __m256d factors = _mm256_setr_pd(first, second, first, second);
    ptrdiff_t i = 0;
    for (; i + 2 <= count; i += 2) {
        __m256d doubled = _mm256_permute_pd(_mm256_broadcast_pd((const __m128d *)(x + i)), 0xC);
        _mm256_storeu_pd(y + 2 * i, _mm256_loadu_pd(y + 2 * i) - factors * doubled);
    }
    subtract_from_pairs_portable(y + 2 * i, x + i, first, second, count - i);
}

/* The compiler vectorises these from their portable text. */
AVX2 void subtract_and_clear_avx2(double *y, double *x, double factor, ptrdiff_t count) {
    subtract_and_clear_portable(y, x, factor, count);
}
AVX2 void subtract_one_avx2(double *y, const double *x, double factor, ptrdiff_t count) {
    subtract_one_portable(y, x, factor, count);
}
AVX2 void subtract_four_avx2(double *y, const double *const *x, const double *factor, ptrdiff_t count) {
    subtract_four_portable(y, x, factor, count);
}

#endif

static inline uint64_t nonzero_mask(int avx2, const double *x) { return DISPATCH(nonzero_mask, x); }
static inline uint64_t nonzero_pair_mask(int avx2, const double *x) { return DISPATCH(nonzero_pair_mask, x); }
static inline uint64_t blocking_mask(int avx2, const double *row, const double *cost, const int8_t *direction,
                                     double sign, double least, double step) {
    return DISPATCH(blocking_mask, row, cost, direction, sign, least, step);
}
static inline int32_t largest_key(int avx2, const int32_t *keys, ptrdiff_t count) {
    return DISPATCH(largest_key, keys, count);
}
static inline ptrdiff_t find_key(int avx2, const int32_t *keys, int32_t key) {
    return DISPATCH(find_key, keys, key);
}
static inline void subtract_and_clear(int avx2, double *y, double *x, double factor, ptrdiff_t count) {
    DISPATCH(subtract_and_clear, y, x, factor, count);
}
static inline void subtract_one(int avx2, double *y, const double *x, double factor, ptrdiff_t count) {
    DISPATCH(subtract_one, y, x, factor, count);
}
static inline void subtract_from_pairs(int avx2, double *y, const double *x, double first, double second,
                                       ptrdiff_t count) {
    DISPATCH(subtract_from_pairs, y, x, first, second, count);
}
static inline void subtract_four(int avx2, double *y, const double **x, const double *factor, ptrdiff_t count) {
    DISPATCH(subtract_four, y, x, factor, count);
}

#endif
