"""Carry the basis, the scaling, the weights and the factors over edits."""

from libc.string cimport memcpy

from ..base.model cimport AT_LOWER, BASIC
from ..scaling cimport complete_scales
from ..session cimport Carried, Edits, fit_answer, unload
from ..simplex.basis cimport install_basis
from ..simplex.perturbation cimport place_nonbasic, restore_bounds
from ..simplex.state cimport Simplex, copy_bounds, copy_costs, copy_matrix, fit_state
from .storage cimport merge_changes


cdef inline Carried* carried(Session* session, int j) noexcept nogil:
    return &session.edits.cols[j] if j < session.model.n else &session.edits.rows[j - session.model.n]


cdef void begin_reshaping(Session* session) noexcept nogil:
    """Move what is known of each variable beside its row or column. The model must be the session's own."""
    cdef const Simplex* s = &session.simplex
    cdef Carried* item
    cdef int j, position
    if session.edits.shape:
        return
    session.edits.shape = True
    for j in range(session.model.n + session.model.m):
        item = carried(session, j)
        item[0] = Carried(0, 1, -1, session.answer.status[j] if session.has_basis else AT_LOWER, False)
        if session.is_loaded:
            item.scale, item.weight, item.in_reference = s.scale[j], s.edge_weight[j], s.in_reference[j]
    for position in range(s.m if session.is_loaded else 0):
        item = carried(session, s.basic[position])
        item.position, item.weight = position, s.at[position].weight


cdef bint catch_up(Session* session) noexcept nogil:
    """Apply the edits to the matrix, the basis and the simplex state. False if out of memory."""
    cdef Edits* edits = &session.edits
    cdef Simplex* s = &session.simplex
    cdef int j
    if edits.shape:
        if not (merge_changes(session) and fit_answer(session)):
            return False
        for j in range(session.model.n + session.model.m):
            session.answer.status[j] = carried(session, j).status
        if session.is_loaded and not reshape(session):
            unload(session)
    elif session.is_loaded:
        if edits.costs:
            copy_costs(s, &session.model, session.is_scaled)
        if edits.bounds:
            copy_bounds(s, &session.model)
            place_nonbasic(s)
    edits.costs = edits.bounds = edits.shape = edits.spoil_factors = False
    return True


cdef bint reshape(Session* session) noexcept nogil:
    cdef Simplex* s = &session.simplex
    cdef bint keeps_factors = s.is_factored and not session.edits.spoil_factors
    cdef bint has_row_weights = s.has_row_weights, has_edge_weights = s.has_edge_weights
    cdef const Carried* item
    cdef int j, position
    if not fit_state(s, &session.model):
        return False
    for j in range(s.total):
        s.scale[j] = carried(session, j).scale if session.is_scaled else 1
    complete_scales(&session.model, s.scale, s.scale + s.n, s.spare.value)
    copy_matrix(s, &session.model)
    copy_costs(s, &session.model, session.is_scaled)
    copy_bounds(s, &session.model)
    install_basis(s, session.answer.status)
    for j in range(s.total):
        item = carried(session, j)
        s.edge_weight[j], s.in_reference[j] = item.weight, item.in_reference
        if keeps_factors and item.status == BASIC:
            s.basic[item.position] = j
    for position in range(s.m):
        s.at[position].weight = carried(session, s.basic[position]).weight
    s.is_factored, s.has_row_weights, s.has_edge_weights = keeps_factors, has_row_weights, has_edge_weights
    return True


cdef bint replace_basis(Session* session, const int8_t* status) noexcept nogil:
    """Start the next solve from these statuses: the columns', then the rows'. False if out of memory."""
    if not catch_up(session):
        return False
    memcpy(session.answer.status, status, session.model.n + session.model.m)
    session.has_basis = True
    if session.is_loaded:
        restore_bounds(&session.simplex)
        install_basis(&session.simplex, status)
    return True
