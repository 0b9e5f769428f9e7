"""Orbital fixing (Margot 2003; Ostrowski et al. 2011).

Take the symmetries that map the set of binary columns branched up on the way to a node to itself, and fix
every other kind of branched column. If one column of an orbit is at its lower bound in the node, all can be.
A point that this loses has a copy which leaves the path by an upward branch, or is already excluded.
"""

from ...base.disjoint_sets cimport root_of, separate_all, unite
from ...base.memory cimport resize_ints, zeroed_bytes
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport Packed, list_of
from ..domain cimport DECIDED, raise_bound, upper_of
from ..program cimport has_two_values
from .automorphisms cimport find_generators

cdef enum Role:
    UNBRANCHED
    BRANCHED_UP
    PINNED  # a branched column that is not binary


cdef void seek_symmetry(Symmetry* s, const Program* program, Domain* d, long long work) noexcept nogil:
    s.was_sought = True
    find_generators(&s.pool, program, d.monitor, work, &s.generators)
    if not allocate_orbits(s, d.n):
        s.generators.count = 0
        stop_solve(d.monitor, OUT_OF_MEMORY)


cdef bint share_symmetry(Symmetry* copy, const Symmetry* s, int n) noexcept nogil:
    """The copy is all zero, and borrows the generators. False if out of memory."""
    copy.was_sought, copy.generators = True, s.generators
    return allocate_orbits(copy, n)


cdef bint allocate_orbits(Symmetry* s, int n) noexcept nogil:
    zeroed_bytes(&s.pool, &s.role, n)
    zeroed_bytes(&s.pool, &s.has_zero, n)
    resize_ints(&s.pool, &s.orbit, n)
    return not s.pool.failed


cdef void fix_orbits(Symmetry* s, const Program* program, Domain* d, const Tree* tree) noexcept nogil:
    """At the current node, without propagation. The fixings count as decisions, since no row implies them."""
    cdef const double* lower = program.model.col_lower
    cdef int j
    if not join_orbits(s, program, d, tree):
        return
    for j in range(d.n):
        s.has_zero[j] = False
        if upper_of(d, j) == lower[j]:
            s.has_zero[root_of(s.orbit, j)] = True
    for j in range(d.n):
        if s.has_zero[root_of(s.orbit, j)] and has_two_values(program, j):
            raise_bound(d, 2 * j + 1, -lower[j], DECIDED)
    d.monitor.work += 6LL * d.n


cdef bint join_orbits(Symmetry* s, const Program* program, Domain* d, const Tree* tree) noexcept nogil:
    """Find the orbits under the generators that suit the path. False if none does."""
    cdef Packed moves
    cdef bint has_any = False
    cdef int k, e, literal
    for k in range(1, tree.length):
        literal = tree.node[tree.path[k]].literal
        if not has_two_values(program, literal >> 1):
            s.role[literal >> 1] = PINNED
        elif literal & 1 == 0:
            s.role[literal >> 1] = BRANCHED_UP
    for k in range(s.generators.count):
        moves = list_of(&s.generators, k)
        for e in range(moves.count):
            if s.role[moves.index[e]] == PINNED or s.role[moves.index[e]] != s.role[<int>moves.value[e]]:
                break
        else:
            if not has_any:
                separate_all(s.orbit, d.n)
            has_any = True
            for e in range(moves.count):
                unite(s.orbit, moves.index[e], <int>moves.value[e])
        d.monitor.work += 2LL * moves.count
    for k in range(1, tree.length):
        s.role[tree.node[tree.path[k]].literal >> 1] = UNBRANCHED
    return has_any
