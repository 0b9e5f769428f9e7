from .presolver cimport Presolver

# One bit for each rule, so that tests can run them alone.
cdef enum:
    REDUNDANT_ROW = 1
    SINGLETON_ROW = 2
    FORCING_ROW = 4
    DOUBLETON_EQUATION = 8
    FIXED_COL = 16
    UNLOCKED_COL = 32
    SLACK_COL = 64
    SUBSTITUTION = 128
    DOMINATED_COL = 256
    PARALLEL_ROWS = 512
    PARALLEL_COLS = 1024
    DEPENDENT_EQUATIONS = 2048
    ALL_RULES = 4095
    # These reason from the costs of several columns, so a quadratic program does without them.
    LINEAR_RULES = DOUBLETON_EQUATION | DOMINATED_COL | PARALLEL_COLS
    # These cannot be undone for the duals, so only integer programs use them.
    IMPLIED_BOUNDS = 4096
    SMALLER_COEFFICIENTS = 8192
    WHOLE_ROWS = 16384
    IMPLIED_INTEGERS = 32768
    NEEDLESS_RANGE = 65536
    DOMINATING_PAIRS = 131072
    PARITY = 262144
    INTEGER_RULES = (2 * PARITY - 1) & ~DEPENDENT_EQUATIONS

cdef extern void reduce(Presolver* p, int rules) noexcept nogil
