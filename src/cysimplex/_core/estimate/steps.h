/* The loops of one first-order iteration, each in an AVX2 and a portable form that give the same bits.
 * steps.pxd states what they compute. */
#ifndef CYSIMPLEX_STEPS_H
#define CYSIMPLEX_STEPS_H

#include <math.h>

#include "../base/simd.h"

enum { SLICE_LINES = 8 };

PORTABLE void multiply_slices_portable(const ptrdiff_t *start, const int *index, const float *value,
                                       const float *x, float *__restrict product, ptrdiff_t slices,
                                       int magnitudes) {
    for (ptrdiff_t s = 0; s < slices; s++) {
        float sum[SLICE_LINES] = {0};
        for (ptrdiff_t e = start[s]; e < start[s + 1]; e += SLICE_LINES)
            for (int k = 0; k < SLICE_LINES; k++)
                sum[k] += (magnitudes ? fabsf(value[e + k]) : value[e + k]) * x[index[e + k]];
        memcpy(product + s * SLICE_LINES, sum, sizeof sum);
    }
}

static inline float clamp_float(float x, float lower, float upper) {
    x = x < lower ? lower : x;
    return x > upper ? upper : x;
}

PORTABLE void step_columns_portable(float *__restrict point, float *__restrict projected,
                                    float *__restrict reflected, const float *anchor, const float *product,
                                    const float *cost, const float *lower, const float *upper,
                                    const float *step, float pull, ptrdiff_t count) {
    for (ptrdiff_t j = 0; j < count; j++) {
        projected[j] = clamp_float(point[j] - step[j] * (cost[j] - product[j]), lower[j], upper[j]);
        reflected[j] = 2 * projected[j] - point[j];
        point[j] = reflected[j] + pull * (anchor[j] - reflected[j]);
    }
}

PORTABLE void step_rows_portable(float *__restrict point, float *__restrict projected,
                                 float *__restrict reflected, const float *anchor, const float *product,
                                 const float *lower, const float *upper, const float *step, float pull,
                                 ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float moved = point[i] - step[i] * product[i];
        projected[i] = moved - clamp_float(moved, -step[i] * upper[i], -step[i] * lower[i]);
        reflected[i] = 2 * projected[i] - point[i];
        point[i] = reflected[i] + pull * (anchor[i] - reflected[i]);
    }
}

#ifdef HAS_AVX2_FORMS

/* x[index[0]] in the even lanes, and x[index[1]] in the odd ones. One load fetches both indices. On many
 * processors this takes half the time of the gather instruction. */
AVX2 inline __m256 pick_two(const float *x, const int *index) {
    uint64_t both;
    memcpy(&both, index, sizeof both);
    return _mm256_blend_ps(_mm256_broadcast_ss(x + (uint32_t)both), _mm256_broadcast_ss(x + (both >> 32)), 0xAA);
}

AVX2 void multiply_slices_avx2(const ptrdiff_t *start, const int *index, const float *value, const float *x,
                               float *product, ptrdiff_t slices, int magnitudes) {
    for (ptrdiff_t s = 0; s < slices; s++) {
        __m256 sum = _mm256_setzero_ps();
        for (ptrdiff_t e = start[s]; e < start[s + 1]; e += SLICE_LINES) {
            __m256 low = _mm256_blend_ps(pick_two(x, index + e), pick_two(x, index + e + 2), 0x0C);
            __m256 high = _mm256_blend_ps(pick_two(x, index + e + 4), pick_two(x, index + e + 6), 0xC0);
            __m256 entries = _mm256_loadu_ps(value + e);
            if (magnitudes) entries = _mm256_andnot_ps(_mm256_set1_ps(-0.0f), entries);
            sum += entries * _mm256_blend_ps(low, high, 0xF0);
        }
        _mm256_storeu_ps(product + s * SLICE_LINES, sum);
    }
}

/* The compiler vectorises these from their portable text. */
AVX2 void step_columns_avx2(float *point, float *projected, float *reflected, const float *anchor,
                            const float *product, const float *cost, const float *lower, const float *upper,
                            const float *step, float pull, ptrdiff_t count) {
    step_columns_portable(point, projected, reflected, anchor, product, cost, lower, upper, step, pull, count);
}

AVX2 void step_rows_avx2(float *point, float *projected, float *reflected, const float *anchor,
                         const float *product, const float *lower, const float *upper, const float *step,
                         float pull, ptrdiff_t count) {
    step_rows_portable(point, projected, reflected, anchor, product, lower, upper, step, pull, count);
}

#endif

#define multiply_slices(use_avx2, ...) DISPATCH_ON(use_avx2, multiply_slices, __VA_ARGS__)
#define step_columns(use_avx2, ...) DISPATCH_ON(use_avx2, step_columns, __VA_ARGS__)
#define step_rows(use_avx2, ...) DISPATCH_ON(use_avx2, step_rows, __VA_ARGS__)

#endif
