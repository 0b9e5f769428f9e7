"""The choice that `auto` makes between the simplex method and the interior point.

The interior point's cost can be foreseen from the symbolic analysis, but the simplex method's only roughly,
and only once it runs. So the simplex method starts, and says how much work it has at *stake* (course.pyx).
Each step of the analysis is made once it costs a small share of the stake, and the interior point takes over
once the stake exceeds its cost.
"""

from ..base.monitor cimport ran_out_of_memory
from ..base.outcome cimport OUT_OF_MEMORY, UNFINISHED
from ..interior.forecast cimport work_to_solve
from ..interior.method cimport analyze_interior, free_interior, start_interior
from ..model.model cimport model_size
from ..model.settings cimport AUTO_METHOD, RIVAL_METHOD
from .interior_road cimport take_interior_road

cdef const double ANALYSIS_SHARE = 0.1
# With less at stake than reading the model this many times, the analysis rarely fits its share. The model is
# then not even copied for it.
cdef const double LEAST_STAKE = 900


cdef void open_choice(
    Choice* choice, const Model* model, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """The choice is all zero. Nothing is allocated until the simplex method has paused."""
    choice.model, choice.settings, choice.monitor = model, settings, monitor
    choice.is_open = settings.method == AUTO_METHOD or settings.method == RIVAL_METHOD


cdef void close_choice(Choice* choice) noexcept nogil:
    free_interior(&choice.interior)
    choice.is_open = False


cdef bint interior_is_due(Choice* choice, double stake) noexcept nogil:
    cdef Interior* ip = &choice.interior
    if not choice.is_open or stake < LEAST_STAKE * model_size(choice.model):
        return False
    if ip.model == NULL and not start_interior(ip, choice.model, choice.settings):
        return give_up_interior(choice)
    if stake < work_to_solve(ip) and ip.survey.trials == 0:
        return False
    if not analyze_interior(ip, choice.settings, choice.monitor, ANALYSIS_SHARE * stake):
        return give_up_interior(choice)
    return ip.survey.trials > 0 and stake >= work_to_solve(ip)


cdef Outcome change_to_interior(Choice* choice, Simplex* s, Answer* answer) noexcept nogil:
    """As take_interior_road."""
    cdef Outcome outcome = take_interior_road(&choice.interior, s, choice.settings, choice.monitor, answer)
    choice.is_open = False
    if outcome == OUT_OF_MEMORY and s.run.is_paused:
        give_up_interior(choice)
        return UNFINISHED
    return outcome


cdef bint give_up_interior(Choice* choice) noexcept nogil:
    """Return False. If the interior point lacks memory, the simplex method can still go on."""
    if ran_out_of_memory(choice.monitor):
        choice.monitor.is_stopped = False
    close_choice(choice)
    return False
