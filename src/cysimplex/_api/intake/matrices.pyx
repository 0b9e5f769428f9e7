"""Any matrix to canonical columns: finite values, rows ascending, no duplicates and no zeros."""

cimport numpy as cnp
from libc.math cimport isfinite
from libc.stdint cimport INT32_MAX, int32_t, int64_t
from libc.string cimport memcpy, memset

from .arrays cimport copy_floats, frozen_array, is_plain_array

import numpy as np

from .coercion import Columns, is_sparse, real_array
from .sparse_formats import index_array, triplets

cnp.import_array()

# The core numbers the columns and the rows' slacks together, and counts entries, in 32 bits.
cdef int64_t MAX_SIZE = INT32_MAX - 1

ctypedef fused index_t:
    int32_t
    int64_t


cdef class Compressed:
    """Entries grouped into lines (columns or rows); line k holds entries starts[k] to starts[k + 1]."""

    cdef Py_ssize_t num_lines, line_length
    cdef int32_t* starts
    cdef int32_t* indices
    cdef double* values
    cdef cnp.ndarray starts_array, indices_array, values_array
    cdef bint canonical


cdef Compressed allocate(Py_ssize_t num_lines, Py_ssize_t line_length, Py_ssize_t count, str argument):
    if count > MAX_SIZE:
        raise ValueError(f"{argument} has {count} entries, too many for 32-bit indices")
    cdef Compressed result = Compressed.__new__(Compressed)
    result.num_lines = num_lines
    result.line_length = line_length
    result.starts_array = frozen_array(num_lines + 1, cnp.NPY_INT32, sizeof(int32_t))
    result.indices_array = frozen_array(count, cnp.NPY_INT32, sizeof(int32_t))
    result.values_array = frozen_array(count, cnp.NPY_DOUBLE, sizeof(double))
    result.starts = <int32_t*> result.starts_array.data
    result.indices = <int32_t*> result.indices_array.data
    result.values = <double*> result.values_array.data
    memset(result.starts, 0, (num_lines + 1) * sizeof(int32_t))
    return result


cdef int check_shape(object num_rows, object num_cols, str argument) except -1:
    if num_rows < 0 or num_cols < 0:
        raise ValueError(f"{argument} has the negative shape ({num_rows}, {num_cols})")
    if num_rows + num_cols > MAX_SIZE:
        raise ValueError(f"{argument} has shape ({num_rows}, {num_cols}), too large for 32-bit indices")
    return 0


cdef int reject_value(str argument, Py_ssize_t row, Py_ssize_t col, double value) except -1:
    raise ValueError(f"{argument}[{row}, {col}] is {value}, but must be finite")


cdef int reject_index(str array, Py_ssize_t position, int64_t index, Py_ssize_t limit) except -1:
    raise ValueError(f"{array}[{position}] is {index}, out of range for a dimension of {limit}")


cdef void counts_to_cursors(Compressed target) noexcept:
    """Turn the length of line k, held in starts[k + 1], into its start; filling then moves it to its end."""
    cdef int32_t total = 0, length
    cdef Py_ssize_t line
    for line in range(target.num_lines):
        length = target.starts[line + 1]
        target.starts[line + 1] = total
        total += length


cdef inline void append(Compressed target, Py_ssize_t line, Py_ssize_t index, double value) noexcept:
    cdef int32_t slot = target.starts[line + 1]
    target.starts[line + 1] = slot + 1
    target.indices[slot] = <int32_t> index
    target.values[slot] = value


cdef Compressed from_dense(cnp.ndarray array, str argument):
    """Both passes go along the rows, in memory order."""
    cdef Py_ssize_t num_rows = array.shape[0], num_cols = array.shape[1], count = 0, row, col, k
    cdef const double* values = <const double*> array.data
    for k in range(num_rows * num_cols):
        count += values[k] != 0.0
    cdef Compressed result = allocate(num_cols, num_rows, count, argument)
    cdef int32_t* lengths = result.starts + 1
    for row in range(num_rows):
        for col in range(num_cols):
            lengths[col] += values[row * num_cols + col] != 0.0
    counts_to_cursors(result)
    cdef double value
    for row in range(num_rows):
        for col in range(num_cols):
            value = values[row * num_cols + col]
            if value != 0.0:
                if not isfinite(value):
                    reject_value(argument, row, col, value)
                append(result, col, row, value)
    result.canonical = True
    return result


cdef int copy_entries(
    Compressed target, const index_t* indices, const double* values, str argument
) except -1:
    cdef Py_ssize_t limit = target.line_length, line, k
    cdef index_t index, previous
    cdef bint canonical = True
    for line in range(target.num_lines):
        previous = -1
        for k in range(target.starts[line], target.starts[line + 1]):
            index = indices[k]
            if index < 0 or index >= limit:
                reject_index(f"{argument}.indices", k, index, limit)
            canonical &= (index > previous) & (values[k] != 0.0) & (isfinite(values[k]) != 0)
            previous = index
            target.indices[k] = <int32_t> index
            target.values[k] = values[k]
    target.canonical = canonical
    return 0


cdef cnp.ndarray stored_values(object data, str argument):
    if not is_plain_array(data, cnp.NPY_DOUBLE):
        data = real_array(data, f"{argument}.data")
    if data.ndim != 1:
        raise ValueError(f"{argument}.data must be a vector")
    return data


cdef Compressed from_compressed(object source, Py_ssize_t num_lines, Py_ssize_t line_length, str argument):
    """A copy of source's indptr, indices and data, which may be by rows or by columns."""
    cdef cnp.ndarray values = stored_values(source.data, argument)
    cdef cnp.ndarray indptr = index_array(source.indptr, f"{argument}.indptr")
    given = source.indices
    cdef bint narrow = is_plain_array(given, cnp.NPY_INT32) and given.ndim == 1
    cdef cnp.ndarray indices = given if narrow else index_array(given, f"{argument}.indices")
    cdef const int64_t* starts = <const int64_t*> indptr.data
    cdef Py_ssize_t stored = min(indices.shape[0], values.shape[0]), line
    if indptr.shape[0] != num_lines + 1:
        raise ValueError(f"{argument}.indptr has {indptr.shape[0]} entries, expected {num_lines + 1}")
    if starts[0] != 0:
        raise ValueError(f"{argument}.indptr[0] is {starts[0]}, but must be 0")
    for line in range(1, num_lines + 1):
        if starts[line] < starts[line - 1] or starts[line] > stored:
            raise ValueError(
                f"{argument}.indptr[{line}] is {starts[line]}, but must lie between the entry before it, "
                f"{starts[line - 1]}, and the number of stored values, {stored}"
            )
    cdef Compressed result = allocate(num_lines, line_length, starts[num_lines], argument)
    for line in range(num_lines + 1):
        result.starts[line] = <int32_t> starts[line]
    if narrow:
        copy_entries(result, <const int32_t*> indices.data, <const double*> values.data, argument)
    else:
        copy_entries(result, <const int64_t*> indices.data, <const double*> values.data, argument)
    return result


cdef Compressed rows_from_triplets(object source, Py_ssize_t num_rows, Py_ssize_t num_cols, str argument):
    given_rows, given_cols, data = triplets(source, argument)
    cdef cnp.ndarray values = stored_values(data, argument)
    cdef cnp.ndarray row_array = index_array(given_rows, f"{argument}.row")
    cdef cnp.ndarray col_array = index_array(given_cols, f"{argument}.col")
    cdef const int64_t* rows = <const int64_t*> row_array.data
    cdef const int64_t* cols = <const int64_t*> col_array.data
    cdef Py_ssize_t count = values.shape[0], k
    if row_array.shape[0] != count or col_array.shape[0] != count:
        raise ValueError(f"{argument}.row, {argument}.col and {argument}.data differ in length")
    cdef Compressed result = allocate(num_rows, num_cols, count, argument)
    for k in range(count):
        if rows[k] < 0 or rows[k] >= num_rows:
            reject_index(f"{argument}.row", k, rows[k], num_rows)
        if cols[k] < 0 or cols[k] >= num_cols:
            reject_index(f"{argument}.col", k, cols[k], num_cols)
        result.starts[rows[k] + 1] += 1
    counts_to_cursors(result)
    for k in range(count):
        append(result, rows[k], cols[k], (<const double*> values.data)[k])
    return result


cdef Compressed transpose(Compressed source, str argument):
    """A stable counting sort, so the indices of the result ascend within each line."""
    cdef Py_ssize_t count = source.starts[source.num_lines], line, k
    cdef Compressed result = allocate(source.line_length, source.num_lines, count, argument)
    for k in range(count):
        result.starts[source.indices[k] + 1] += 1
    counts_to_cursors(result)
    for line in range(source.num_lines):
        for k in range(source.starts[line], source.starts[line + 1]):
            append(result, source.indices[k], line, source.values[k])
    result.canonical = source.canonical
    return result


cdef Compressed merge_entries(Compressed columns, str argument):
    """Sum the duplicates of sorted columns, then drop the zeros. Overwrites its argument."""
    cdef Py_ssize_t kept = 0, k = 0, col, end
    cdef int32_t row
    cdef double total
    for col in range(columns.num_lines):
        end = columns.starts[col + 1]
        while k < end:
            row = columns.indices[k]
            total = 0.0
            while k < end and columns.indices[k] == row:
                total += columns.values[k]
                k += 1
            if not isfinite(total):
                reject_value(argument, row, col, total)
            if total != 0.0:
                columns.indices[kept] = row
                columns.values[kept] = total
                kept += 1
        columns.starts[col + 1] = <int32_t> kept
    if kept == k:
        return columns
    cdef Compressed result = allocate(columns.num_lines, columns.line_length, kept, argument)
    memcpy(result.starts, columns.starts, (columns.num_lines + 1) * sizeof(int32_t))
    memcpy(result.indices, columns.indices, kept * sizeof(int32_t))
    memcpy(result.values, columns.values, kept * sizeof(double))
    return result


cdef Compressed from_sparse(object source, tuple shape, str layout, str argument):
    if len(shape) != 2:
        raise ValueError(f"{argument} must be two-dimensional, but has shape {shape}")
    num_rows, num_cols = shape
    check_shape(num_rows, num_cols, argument)
    cdef Compressed columns
    if layout == "csc":
        columns = from_compressed(source, num_cols, num_rows, argument)
        if not columns.canonical:
            columns = transpose(transpose(columns, argument), argument)
    elif layout == "csr":
        columns = transpose(from_compressed(source, num_rows, num_cols, argument), argument)
    else:
        columns = transpose(rows_from_triplets(source, num_rows, num_cols, argument), argument)
    return columns if columns.canonical else merge_entries(columns, argument)


cdef object listed_floats(list rows):
    """A list of equally long lists of floats as an array, and any other list as it is."""
    if not rows or any([type(line) is not list or len(line) != len(rows[0]) for line in rows]):
        return rows
    cdef cnp.npy_intp[2] shape = [len(rows), len(rows[0])]
    cdef cnp.ndarray array = cnp.PyArray_EMPTY(2, shape, cnp.NPY_DOUBLE, 0)
    cdef Py_ssize_t row
    for row in range(shape[0]):
        if not copy_floats(rows[row], <double*> array.data + row * shape[1], shape[1]):
            return rows
    return array


cdef Compressed from_any(object values, str argument, Py_ssize_t num_rows, Py_ssize_t num_cols):
    if type(values) is Columns:
        return from_sparse(values, values[:2], "csc", argument)
    if type(values) is list:
        values = listed_floats(values)
    if not is_plain_array(values, cnp.NPY_DOUBLE):
        if is_sparse(values):
            return from_sparse(values, values.shape, values.format, argument)
        if cnp.PyArray_Check(values) and values.ndim == 2:
            # Before the copy: a broadcast view can be far larger than memory.
            check_shape(values.shape[0], values.shape[1], argument)
        values = real_array(() if values is None else values, argument)
    cdef cnp.ndarray array = values
    if array.ndim == 1 and array.shape[0] == 0:
        return allocate(max(num_cols, 0), max(num_rows, 0), 0, argument)
    if array.ndim != 2:
        raise ValueError(f"{argument} must be two-dimensional, but has shape {values.shape}")
    check_shape(array.shape[0], array.shape[1], argument)
    return from_dense(array, argument)


def matrix(values, str argument, Py_ssize_t num_rows=-1, Py_ssize_t num_cols=-1):
    """values as canonical Columns.

    A dimension that is not negative is required of the matrix. None and [] stand for a matrix without
    entries, whose other dimensions are 0.
    """
    cdef Compressed result = from_any(values, argument, num_rows, num_cols)
    if 0 <= num_rows != result.line_length:
        raise ValueError(f"{argument} has {result.line_length} rows, expected {num_rows}")
    if 0 <= num_cols != result.num_lines:
        raise ValueError(f"{argument} has {result.num_lines} columns, expected {num_cols}")
    return as_columns(result)


def transposed_matrix(values, str argument, Py_ssize_t num_cols):
    """The transpose of values as canonical Columns. Canonical CSR takes no pass over the columns."""
    cdef Compressed rows
    if is_sparse(values) and values.format == "csr" and values.shape[1:] == (num_cols,):
        rows = from_compressed(values, values.shape[0], num_cols, argument)
        if rows.canonical:
            return as_columns(rows)
    rows = transpose(from_any(values, argument, -1, num_cols), argument)
    if rows.line_length != num_cols:
        raise ValueError(f"{argument} has {rows.line_length} columns, expected {num_cols}")
    return as_columns(rows)


cdef object as_columns(Compressed lines):
    arrays = lines.starts_array, lines.indices_array, lines.values_array
    # Columns(...) would run a constructor written in Python, which shows in the cost of a tiny model.
    return tuple.__new__(Columns, (lines.line_length, lines.num_lines) + arrays)


def sparse_to_dense(values, str argument):
    """A sparse vector, of one or two dimensions, as a dense one."""
    if values.ndim == 1 and values.format == "csr":
        # SciPy's reshape would follow indptr without checking it.
        values = Columns(values.shape[0], 1, values.indptr, values.indices, values.data)
    elif values.ndim == 1:
        values = values.reshape((1, values.shape[0]))
    elif 1 not in values.shape:
        raise ValueError(f"{argument} must be a scalar or a vector, but has shape {values.shape}")
    columns = matrix(values, argument)
    dense = np.zeros((columns.num_rows, columns.num_cols))
    dense[columns.indices, np.repeat(np.arange(columns.num_cols), np.diff(columns.indptr))] = columns.data
    return dense
