from ...base.monitor cimport Monitor
from ...base.outcome cimport Outcome
from ...base.threads cimport Thread
from ...model.settings cimport Settings
from ..incumbent cimport Incumbent
from ..state cimport Mandate, Search
from ..witness cimport Witness
from .crew cimport Crew

cdef struct Helper

ctypedef Outcome (*Job)(Helper* helper) noexcept nogil

cdef struct Helper:
    Thread thread
    Job job
    bint has_started
    Monitor monitor
    Settings settings
    Incumbent best
    Witness witness
    Search search  # in a shared tree; a rival uses only its mandate

cdef extern void start_rivals(Crew* crew, Incumbent* best, Mandate mandate, Job job) noexcept nogil
cdef extern void share_tree(Search* search, Job job) noexcept nogil
cdef extern void end_helpers(Incumbent* best) noexcept nogil
