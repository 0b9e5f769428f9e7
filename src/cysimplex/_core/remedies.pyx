"""What to try after a failed proof, cheapest first.

Each remedy factorises afresh the basis that the last one left, unless it restarts from the logical basis.
"""

from libc.math cimport NAN

from .base.settings cimport DUAL, OFF, ON, PRIMAL, Method
from .session cimport unload

# Pivots for each variable. A tolerance below the noise makes a run wander, so such a run is kept short.
cdef int LONG_PATIENCE = 10
cdef int SHORT_PATIENCE = 1

cdef enum Scaling:
    AS_ASKED
    THE_OTHER
    BALANCED  # it brings tiny entries into view

cdef enum:
    RESTARTS = 1
    UNPOLISHED = 2  # a row that holds within the tolerance stays out of a nearly singular basis
    LENIENT = 4  # the proof takes a point that is far out

cdef struct Remedy:
    double tolerance  # as a fraction of the caller's
    double pivot_tolerance
    double value_noise
    Method method
    Scaling scaling
    int flags

cdef Remedy[13] REMEDIES = [
    Remedy(1.0, 1e-9, 1e-13, DUAL, AS_ASKED, 0),
    Remedy(1e-2, 1e-11, 1e-10, DUAL, AS_ASKED, 0),
    Remedy(1e-4, 1e-14, 0, PRIMAL, AS_ASKED, 0),
    Remedy(1.0, 1e-9, 1e-13, DUAL, THE_OTHER, 0),
    Remedy(1e-3, 1e-14, 0, PRIMAL, THE_OTHER, 0),
    Remedy(1e-3, 1e-14, 0, PRIMAL, BALANCED, 0),
    Remedy(1.0, 1e-7, 1e-13, DUAL, THE_OTHER, RESTARTS | UNPOLISHED),
    Remedy(1e-2, 1e-11, 0, PRIMAL, AS_ASKED, RESTARTS),
    Remedy(1e-2, 1e-14, 1e-10, DUAL, BALANCED, RESTARTS),
    Remedy(1e-2, 1e-11, 0, DUAL, THE_OTHER, RESTARTS),
    Remedy(1e-6, 1e-14, 0, DUAL, AS_ASKED, 0),
    Remedy(1.0, 1e-9, 1e-13, DUAL, AS_ASKED, LENIENT),
    Remedy(1e-3, 1e-14, 0, PRIMAL, BALANCED, LENIENT),
]


cdef bint apply_remedy(Session* session, int step, const Settings* asked, Settings* settings) noexcept nogil:
    """False if there are no more."""
    if step >= <int>(sizeof(REMEDIES) // sizeof(Remedy)):
        return False
    cdef const Remedy* remedy = &REMEDIES[step]
    unload(session)
    session.has_basis &= not remedy.flags & RESTARTS
    settings.primal_tolerance = remedy.tolerance * asked.primal_tolerance
    settings.dual_tolerance = remedy.tolerance * asked.dual_tolerance
    settings.pivot_tolerance = remedy.pivot_tolerance
    settings.value_noise = remedy.value_noise
    settings.method = remedy.method
    settings.balances, settings.polishes = remedy.scaling == BALANCED, not remedy.flags & UNPOLISHED
    settings.scale = ON if settings.balances or (asked.scale != OFF) == (remedy.scaling == AS_ASKED) else OFF
    settings.objective_limit = NAN
    settings.patience = LONG_PATIENCE if remedy.tolerance == 1 or remedy.flags & RESTARTS else SHORT_PATIENCE
    settings.seed += 1
    session.proof.is_lenient = remedy.flags & LENIENT != 0
    return True
