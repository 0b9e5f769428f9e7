# Disjoint sets of the integers from 0, as trees (Tarjan 1975). A set's root is its least member.


cdef inline void separate_all(int* parent, int count) noexcept nogil:
    cdef int item
    for item in range(count):
        parent[item] = item


cdef inline int root_of(int* parent, int item) noexcept nogil:
    """It halves the path on the way, which keeps the trees shallow."""
    while parent[item] != item:
        parent[item] = parent[parent[item]]
        item = parent[item]
    return item


cdef inline bint unite(int* parent, int first, int second) noexcept nogil:
    """False if the two were in one set already."""
    first, second = root_of(parent, first), root_of(parent, second)
    parent[max(first, second)] = min(first, second)
    return first != second
