"""Apply pending edits to the simplex state, keeping its basis, scaling, pricing weights and LU factors."""

from libc.string cimport memcpy

from ..active_set.method cimport free_active_set
from ..base.monitor cimport Monitor
from ..model.answer cimport AT_LOWER
from ..model.scaling cimport complete_scales
from ..simplex.basis cimport install_basis, place_nonbasic
from ..simplex.new_bounds cimport follow_new_bounds
from ..simplex.perturbation cimport restore_bounds
from ..simplex.state cimport Simplex, attach_monitor, resize_simplex
from ..simplex.working_problem cimport copy_bounds, copy_costs, copy_matrix
from .kept_factors cimport extend_factors, trim_factors
from .session cimport FEW_EDITS, Carried, Edits, carried, fit_answer, unload
from .storage cimport merge_changes


cdef void begin_reshaping(Session* session) noexcept nogil:
    """Before the matrix changes, save each variable's simplex data in edits.rows and edits.cols.

    Those records follow their rows and columns as the numbering changes. The session must own its model (see
    reserve in storage.pyx).
    """
    cdef const Simplex* s = &session.simplex
    cdef Carried* item
    cdef int j, position
    if session.edits.shape:
        return
    session.edits.shape = True
    cdef bint has_statuses = session.has_basis or session.has_sides
    session.answer.holds.point = False
    free_active_set(&session.active_set)
    for j in range(session.model.n + session.model.m):
        item = carried(session, j)
        item[0] = Carried(0, 1, -1, -1, session.answer.status[j] if has_statuses else AT_LOWER, False, False)
        if session.is_loaded:
            item.scale, item.weight = s.lp.scale[j], s.primal_pricing.weight[j]
            item.in_primal_reference = s.primal_pricing.in_reference[j]
            item.in_dual_reference = s.dual_pricing.in_reference[j]
    for position in range(s.lp.m if session.is_loaded else 0):
        item = carried(session, s.basis.variable[position])
        item.position, item.weight = position, s.basis.at[position].weight
        session.edits.rows[position].row = position


cdef bint catch_up(Session* session) noexcept nogil:
    """Apply the edits to the matrix, the basis and the simplex state. False if out of memory."""
    cdef Edits* edits = &session.edits
    cdef int j
    if edits.shape:
        if not (merge_changes(session) and fit_answer(session)):
            return False
        for j in range(session.model.n + session.model.m):
            session.answer.status[j] = carried(session, j).status
    if session.is_loaded and not follow_edits(session):
        unload(session)
    edits.costs = edits.shape = edits.spoil_factors = False
    edits.rebounded_count = 0
    return True


cdef bint follow_edits(Session* session) noexcept nogil:
    """False if out of memory. The last run's monitor may be gone, so the session's counts the work."""
    cdef const Edits* edits = &session.edits
    cdef Simplex* s = &session.simplex
    cdef Monitor* monitor = s.monitor
    cdef bint succeeded = True
    attach_monitor(s, &session.monitor)
    if edits.shape:
        succeeded = reshape(session)
    else:
        if edits.costs:
            copy_costs(&s.lp, &session.model, session.is_scaled)
            s.basis.has_refined_duals = False
        if edits.rebounded_count > FEW_EDITS or (edits.rebounded_count and s.lp.bounds_altered):
            copy_bounds(&s.lp, &session.model)
            place_nonbasic(&s.basis, &s.lp)
        elif edits.rebounded_count:
            follow_new_bounds(s, &session.model, edits.rebounded, edits.rebounded_count)
    attach_monitor(s, monitor)
    return succeeded


cdef bint reshape(Session* session) noexcept nogil:
    """Rebuild the simplex state for the edited model from the Carried records. False if out of memory."""
    cdef Simplex* s = &session.simplex
    cdef int old_rows = trim_factors(session)
    cdef bint has_row_weights = s.basis.has_row_weights, has_edge_weights = s.basis.has_edge_weights
    cdef const Carried* item
    cdef int j, position
    if not resize_simplex(s, &session.model):
        return False
    for j in range(s.lp.total):
        s.lp.scale[j] = carried(session, j).scale if session.is_scaled else 1
    complete_scales(&session.model, s.lp.scale, s.lp.scale + s.lp.n, s.work.spare.value)
    copy_matrix(&s.lp, &session.model)
    copy_costs(&s.lp, &session.model, session.is_scaled)
    copy_bounds(&s.lp, &session.model)
    install_basis(&s.basis, &s.lp, session.answer.status)
    for j in range(s.lp.total):
        item = carried(session, j)
        s.primal_pricing.weight[j], s.primal_pricing.in_reference[j] = item.weight, item.in_primal_reference
        s.dual_pricing.in_reference[j] = item.in_dual_reference
        if old_rows >= 0 and item.position >= 0:
            s.basis.variable[item.position] = j
    if old_rows >= 0 and not extend_factors(session, old_rows):
        return False
    for position in range(s.lp.m):
        s.basis.at[position].weight = carried(session, s.basis.variable[position]).weight
    s.basis.has_row_weights, s.basis.has_edge_weights = has_row_weights, has_edge_weights
    return True


cdef bint replace_basis(Session* session, const int8_t* status) noexcept nogil:
    """Start the next solve from these statuses: the columns', then the rows'. False if out of memory."""
    cdef Simplex* s = &session.simplex
    if not catch_up(session):
        return False
    memcpy(session.answer.status, status, session.model.n + session.model.m)
    session.has_basis, session.answer.holds.point = True, False
    free_active_set(&session.active_set)
    if session.is_loaded:
        restore_bounds(&s.perturbation, &s.lp, &s.basis)
        install_basis(&s.basis, &s.lp, status)
    return True
