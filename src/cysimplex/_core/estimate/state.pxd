# The state of the first-order method. It works on its own scaled copy of the model, in single precision.

from libc.stdint cimport int64_t

from ..base.memory cimport Pool
from .slices cimport Slices


# The columns with their values x, or the rows with their duals y. The float arrays are by rank (slices.pxd),
# and are padded with zeros to whole slices.
cdef struct Side:
    int size           # with the padding
    Slices lines
    double* unit       # by line: the caller's value is this times ours
    float* lower       # bounds on x, or on Ax
    float* upper
    float* point       # the iterate, which may lie outside the bounds
    float* projected   # the last step's result, which is the estimate
    float* reflected
    float* anchor      # the estimate at the last restart
    float* step        # the step size
    float* pace        # see step_sizes.pyx
    float* product     # A'y for the columns, and A times the reflected x for the rows

cdef struct Estimator:
    Pool pool
    bint avx2
    Side cols
    Side rows
    float* cost
    bint has_costs
    double weight            # it divides the columns' step size, and multiplies the rows'
    int64_t iteration_work
    int64_t iterations
    int64_t since_restart
    double first_length      # of the first step after the last restart
    double last_length       # of the step at the last test for a restart
    int changes              # the lines that came to rest or began to move, between the last two restarts
