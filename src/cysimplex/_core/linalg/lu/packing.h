/* Pack the marked slots of one word of a solve's work vector, eight at a time. packing.pxd states what each
 * computes. Only AVX-512 can do that, so other processors keep to the loops in solve.pyx. */
#ifndef CYSIMPLEX_PACKING_H
#define CYSIMPLEX_PACKING_H

#include "../../base/simd.h"

#ifdef HAS_AVX2_FORMS

#define PACKING __attribute__((target("avx512f,avx512vl,popcnt"), unused)) static

static inline int cpu_packs_words(void) { return __builtin_cpu_supports("avx512vl") != 0; }

PACKING inline __mmask8 significant_lanes(__mmask8 marked, __m512d x, double least) {
    return _mm512_mask_cmp_pd_mask(marked, _mm512_abs_pd(x), _mm512_set1_pd(least), _CMP_GT_OQ);
}

/* The first numbers of eight pairs, or with lane = 1 the second. */
PACKING inline __m512d load_lane(const double *pairs, int lane) {
    __m512i places = _mm512_add_epi64(_mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), _mm512_set1_epi64(lane));
    return _mm512_permutex2var_pd(_mm512_loadu_pd(pairs), places, _mm512_loadu_pd(pairs + 8));
}

/* Compressing into a register and storing with a mask is much quicker than compressing into memory. */
PACKING inline __mmask8 leading_lanes(__mmask8 kept) { return (1u << __builtin_popcount(kept)) - 1; }
PACKING inline void store_values(double *value, __mmask8 kept, __m512d x) {
    _mm512_mask_storeu_pd(value, leading_lanes(kept), _mm512_maskz_compress_pd(kept, x));
}
PACKING inline void store_indices(int *index, __mmask8 kept, __m256i names) {
    _mm256_mask_storeu_epi32(index, leading_lanes(kept), _mm256_maskz_compress_epi32(kept, names));
}

PACKING ptrdiff_t copy_word(uint64_t marks, const double *work, ptrdiff_t stride, int first_slot, double least,
                            int *index, double *value) {
    __m256i slots = _mm256_add_epi32(_mm256_set1_epi32(first_slot), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    ptrdiff_t count = 0;
    for (int k = 0; k < 64; k += 8) {
        __m512d x = stride == 1 ? _mm512_loadu_pd(work + k) : load_lane(work + 2 * k, 0);
        __mmask8 kept = significant_lanes(marks >> k, x, least);
        store_indices(index + count, kept, _mm256_add_epi32(slots, _mm256_set1_epi32(k)));
        store_values(value + count, kept, x);
        count += __builtin_popcount(kept);
    }
    return count;
}

PACKING ptrdiff_t move_word(uint64_t marks, double *work, const int *name, const double *scale, double least,
                            int *index, double *value, double *second) {
    ptrdiff_t count = 0;
    for (int k = 0; k < 64; k += 8) {
        __mmask8 marked = marks >> k;
        __m512d factor = scale ? _mm512_maskz_loadu_pd(marked, scale + k) : _mm512_set1_pd(1);
        __m512d x = (second ? load_lane(work + 2 * k, 0) : _mm512_loadu_pd(work + k)) * factor;
        __mmask8 kept = significant_lanes(marked, x, least);
        store_indices(index + count, kept, _mm256_maskz_loadu_epi32(marked, name + k));
        store_values(value + count, kept, x);
        if (second) {
            store_values(second + count, kept, load_lane(work + 2 * k, 1) * factor);
            _mm512_storeu_pd(work + 2 * k + 8, _mm512_setzero_pd());
        }
        _mm512_storeu_pd(work + (second ? 2 * k : k), _mm512_setzero_pd());
        count += __builtin_popcount(kept);
    }
    return count;
}

#else

#define cpu_packs_words() 0
#define copy_word(...) 0
#define move_word(...) 0

#endif
#endif
