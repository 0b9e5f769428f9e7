"""Find permutations of the columns that map the program to itself (McKay 1981; Darga et al. 2008).

The graph has a vertex for each column and row, and an edge for each entry. The *first path* individualises
one vertex at each level until every cell is a single vertex. Then, from the last level up, another vertex of
the same cell is tried in its place. If the partitions still match, they give a permutation, which is checked
exactly. There is no backtracking, so some symmetries may be missed.
"""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from ...base.disjoint_sets cimport root_of, separate_all, unite
from ...base.memory cimport release, resize, resize_ints, zeroed_doubles
from ...base.monitor cimport must_stop
from ...base.sparse cimport Matrix, Packed, begin_line, end_line, line_of, push_entry, resize_matrix
from ...base.transpose cimport transpose
from ...model.model cimport Model, nonzeros
from ..program cimport has_two_values
from .partition cimport (
    Keyed, Partition, colour_partition, hash_number, individualize, open_partition, undo_splits,
)

cdef const int MOVES_PER_COL = 20  # the generators together may move this many columns for each one

# In the order in which they are individualised.
cdef enum VertexKind:
    BINARY_VERTEX
    COLUMN_VERTEX
    ROW_VERTEX

cdef struct Level:
    int cell
    int vertex
    int splits  # before it
    uint64_t trace

cdef struct Finder:
    Pool pool
    const Program* program
    long long limit
    Partition partition
    Level* path
    int depth
    int* leaf       # the order at the end of the first path
    int* image      # by vertex: the permutation being tried
    int* orbit      # disjoint sets
    int* others     # the vertices of a level's cell
    double* dense   # by vertex; zero between uses


cdef void find_generators(
    Pool* pool, const Program* program, Monitor* monitor, long long work, Lists* generators
) noexcept nogil:
    """Each gets a line of the columns that it moves, with their images. Out of memory sets pool.failed."""
    cdef Finder f
    cdef int level
    memset(&f, 0, sizeof(Finder))
    f.program, f.limit, f.partition.monitor = program, monitor.work + work, monitor
    if program.model.n and open_finder(&f) and follow_first_path(&f):
        for level in range(f.depth - 1, -1, -1):
            undo_splits(&f.partition, f.path[level].splits)
            if kind_of(program, f.path[level].vertex) == BINARY_VERTEX:
                try_level(&f, level, pool, generators)
    pool.failed |= f.pool.failed
    release(&f.pool)


cdef inline VertexKind kind_of(const Program* program, int v) noexcept nogil:
    if v >= program.model.n:
        return ROW_VERTEX
    return BINARY_VERTEX if has_two_values(program, v) else COLUMN_VERTEX


cdef void describe_vertex(const Program* program, int v, double* traits) noexcept nogil:
    """The four numbers that an automorphism must preserve, beside the kind."""
    cdef const Model* model = &program.model
    if v < model.n:
        traits[0], traits[1] = model.col_lower[v], model.col_upper[v]
        traits[2], traits[3] = model.cost[v], program.is_integer[v]
    else:
        traits[0], traits[1] = model.row_lower[v - model.n], model.row_upper[v - model.n]
        traits[2], traits[3] = 0, -1


cdef bint open_finder(Finder* f) noexcept nogil:
    cdef const Model* model = &f.program.model
    cdef Partition* p = &f.partition
    cdef double[4] traits
    cdef uint64_t key
    cdef int v, k
    p.size = model.n + model.m
    resize(&f.pool, <void**>&f.path, p.size, sizeof(Level))
    resize_ints(&f.pool, &f.leaf, p.size)
    resize_ints(&f.pool, &f.image, p.size)
    resize_ints(&f.pool, &f.orbit, p.size)
    resize_ints(&f.pool, &f.others, p.size)
    zeroed_doubles(&f.pool, &f.dense, p.size)
    if not (build_graph(&f.pool, model, &p.graph) and open_partition(&f.pool, p)):
        return False
    for v in range(p.size):
        describe_vertex(f.program, v, &traits[0])
        key = 0
        for k in range(4):
            key = hash_number(key, traits[k])
        p.touched[v] = Keyed(key >> 2 | <uint64_t>kind_of(f.program, v) << 62, 0, v)
    colour_partition(p)
    separate_all(f.orbit, p.size)
    return True


cdef bint build_graph(Pool* pool, const Model* model, Matrix* graph) noexcept nogil:
    cdef Matrix rows = Matrix(NULL, NULL, NULL)
    cdef int k, entries = nonzeros(model)
    resize_matrix(pool, graph, <size_t>model.n + model.m, 2 * <size_t>entries)
    if not transpose(pool, &model.columns, model.n, model.m, &rows):
        return False
    memcpy(graph.start, model.columns.start, model.n * sizeof(int))
    for k in range(model.m + 1):
        graph.start[model.n + k] = entries + rows.start[k]
    for k in range(entries):
        graph.index[k], graph.value[k] = model.n + model.columns.index[k], model.columns.value[k]
        graph.index[entries + k], graph.value[entries + k] = rows.index[k], rows.value[k]
    return True


cdef inline bint is_out_of_work(const Finder* f) noexcept nogil:
    return f.partition.monitor.work > f.limit or must_stop(f.partition.monitor)


cdef bint follow_first_path(Finder* f) noexcept nogil:
    """False if there is nothing to find, or the work runs out."""
    cdef Partition* p = &f.partition
    cdef int vertex, splits, cell = 0
    while cell < p.size:
        if p.length[cell] == 1:
            cell += 1
            continue
        vertex, splits = p.order[cell], p.split_count
        if is_out_of_work(f) or (f.depth == 0 and kind_of(f.program, vertex) != BINARY_VERTEX):
            return False
        individualize(p, vertex)
        f.path[f.depth] = Level(cell, vertex, splits, p.trace)
        f.depth += 1
    memcpy(f.leaf, p.order, p.size * sizeof(int))
    return True


cdef void try_level(Finder* f, int level, Pool* pool, Lists* generators) noexcept nogil:
    cdef Partition* p = &f.partition
    cdef Level at = f.path[level]
    cdef int k, v, count = p.length[at.cell], n = f.program.model.n
    memcpy(f.others, p.order + at.cell, count * sizeof(int))
    for k in range(count):
        if is_out_of_work(f) or generators.entries.used > <Py_ssize_t>MOVES_PER_COL * n:
            return
        if root_of(f.orbit, f.others[k]) == root_of(f.orbit, at.vertex):
            continue
        if descend_from(f, level, f.others[k]) and begin_line(pool, generators, n):
            for v in range(n):
                if f.image[v] != v:
                    push_entry(&generators.entries, v, f.image[v])
                    unite(f.orbit, v, f.image[v])
            end_line(generators)
        undo_splits(p, at.splits)


cdef bint descend_from(Finder* f, int level, int vertex) noexcept nogil:
    """True if f.image is then an automorphism. Most move little, so it looks after 1, 2, 4... steps."""
    cdef Partition* p = &f.partition
    cdef const Level* at
    cdef int steps
    for steps in range(1, f.depth - level + 1):
        at = &f.path[level + steps - 1]
        if steps > 1:
            vertex = at.vertex if p.cell[at.vertex] == at.cell else p.order[at.cell]
        individualize(p, vertex)
        if p.trace != at.trace or is_out_of_work(f):
            return False
        if (steps & (steps - 1) == 0 or level + steps == f.depth) and match_cells(f) and is_automorphism(f):
            return True
    return False


cdef bint match_cells(Finder* f) noexcept nogil:
    """Map the first path's single vertices to this one's. False unless their other cells agree."""
    cdef const Partition* p = &f.partition
    cdef int k, cell
    p.monitor.work += 2LL * p.size
    for k in range(p.size):
        cell = p.cell[p.order[k]]
        if p.length[cell] > 1 and p.cell[f.leaf[k]] != cell:
            return False
        f.image[f.leaf[k]] = p.order[k] if p.length[cell] == 1 else f.leaf[k]
    return True


cdef bint is_automorphism(Finder* f) noexcept nogil:
    cdef Packed own, other
    cdef double[8] traits
    cdef bint is_same = True
    cdef int v, e
    for v in range(f.partition.size):
        if f.image[v] == v:
            continue
        describe_vertex(f.program, v, &traits[0])
        describe_vertex(f.program, f.image[v], &traits[4])
        for e in range(4):
            is_same &= traits[e] == traits[4 + e]
        own, other = line_of(&f.partition.graph, v), line_of(&f.partition.graph, f.image[v])
        for e in range(other.count):
            f.dense[other.index[e]] = other.value[e]
        for e in range(own.count):
            is_same &= f.dense[f.image[own.index[e]]] == own.value[e]
        for e in range(other.count):
            f.dense[other.index[e]] = 0
        f.partition.monitor.work += 10 + 4LL * own.count
        if not is_same or own.count != other.count:
            return False
    return True
