cdef extern from "cysimplex/_core/estimate/steps.h" nogil:
    enum:
        SLICE_LINES

    # product = A x, or |A| x with `magnitudes`. slices.pxd describes the matrix's arrays.
    void multiply_slices(
        bint avx2, const Py_ssize_t* start, const int* index, const float* value, const float* x,
        float* product, Py_ssize_t slices, bint magnitudes,
    )

    # Each step finds the projected point p. Then reflected = 2 p - point, and the point becomes
    # reflected + pull * (anchor - reflected).
    #
    # For the columns, with product = A'y:  p = clamp(x - step * (cost - A'y)).
    void step_columns(
        bint avx2, float* point, float* projected, float* reflected, const float* anchor,
        const float* product, const float* cost, const float* lower, const float* upper,
        const float* step, float pull, Py_ssize_t count,
    )
    # For the rows, with r = y - step * Ax:  p = r - clamp(r, -step * upper, -step * lower).
    void step_rows(
        bint avx2, float* point, float* projected, float* reflected, const float* anchor,
        const float* product, const float* lower, const float* upper, const float* step, float pull,
        Py_ssize_t count,
    )
