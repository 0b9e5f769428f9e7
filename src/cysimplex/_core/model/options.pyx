"""The one table of the options of a solve.

The defaults, Python's keywords and their checks, the C interface, the command's flags and the manual's page
of options all come from it.
"""

from libc.math cimport INFINITY, NAN, isnan
from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport strcmp, strcspn, strlen, strncmp

from ..base.assertions cimport assert_that
from ..base.simd cimport avx2_wanted
from .settings cimport AUTO, Switch

cdef const double LEAST_TOLERANCE = 1e-12
cdef const double LARGEST_TOLERANCE = 1e-2


cdef void declare_options(OptionTable* t, Settings* s) noexcept nogil:
    """Fill the table, whose fields then point into these settings."""
    t.count = 0
    declare_choice(
        t, "method", &s.method, "auto dual primal simplex interior active-set",
        "Which method to run. With simplex, the solver chooses between the dual and the primal, by the "
        "model's shape and its own progress. With auto, it may also change to the interior point. Even a "
        "named method may hand over to another to finish. A quadratic program takes auto, interior or "
        "active-set, and on a linear one the last is the same as simplex.",
    )
    declare_choice(
        t, "pricing", &s.pricing, "auto steepest-edge devex dantzig bland",
        "The rule that chooses each pivot. The default is steepest edge, which the dual simplex gives up for "
        "Devex where it costs most of the time.",
    )
    declare_switch(
        t, "presolve", &s.presolve,
        "Simplify the model before solving it. The default does so unless a linear program has fewer than "
        "20 rows, but it does not search for dependent equations.",
    )
    declare_switch(t, "scale", &s.scale, "Scale the rows and columns. The default does so.")
    declare_switch(
        t, "crash", &s.crash,
        "Start with columns in place of slacks, and let a slow solve start again from an estimate of the "
        "optimum. The default does so.",
    )
    declare_switch(
        t, "crossover", &s.crossover,
        "With the method interior, go on from the interior optimum to an optimal basis. The default does so. "
        "Without it, a linear program's solution has no basis.",
    )
    declare_object(
        t, "basis", "Basis",
        "Start from this basis, with no presolve and no crash. A singular basis is repaired.",
    )
    declare_number(
        t, "time_limit", &s.time_limit, "seconds", least=0, greatest=INFINITY, initial=INFINITY,
        help="Stop after this many seconds, counted from the start of the call.",
    )
    declare_count(
        t, "iteration_limit", &s.iteration_limit, least=0, initial=INFINITY,
        help="Stop after this many iterations, counted from the start of the call.",
    )
    declare_number(
        t, "objective_limit", &s.objective_limit, "value", least=-INFINITY, greatest=INFINITY, initial=NAN,
        help="Stop the dual simplex, or branch and bound, once it shows that no point is this good. A tie "
        "within the dual tolerance does not stop it. A quadratic program is tested once it is solved.",
    )
    declare_number(
        t, "primal_tolerance", &s.primal_tolerance, "tolerance",
        least=LEAST_TOLERANCE, greatest=LARGEST_TOLERANCE, initial=1e-7,
        help="How far a point may lie outside a bound, on the unscaled model.",
    )
    declare_number(
        t, "dual_tolerance", &s.dual_tolerance, "tolerance",
        least=LEAST_TOLERANCE, greatest=LARGEST_TOLERANCE, initial=1e-7,
        help="By how much a reduced cost or a dual may have the wrong sign, on the unscaled model.",
    )
    declare_count(
        t, "threads", &s.threads, least=1, initial=1,
        help="With two or more, the interior point factorises in parallel. If the choice of method is left "
        "to the solver, a linear program with no basis is solved by two methods at once, and the first "
        "proved answer is returned. Branch and bound shares its tree among the threads.",
    )
    declare_count(t, "seed", &s.seed, least=0, initial=0, help="The seed of the solver's random choices.")
    declare_flag(
        t, "relax",
        "Solve the LP relaxation, in which integer and semi-continuous columns are continuous, and "
        "special ordered sets are ignored.",
    )
    declare_number(
        t, "gap", &s.gap, "fraction", least=0, greatest=INFINITY, initial=1e-4,
        help="An integer point counts as optimal once the bound is within this fraction of its objective.",
    )
    declare_number(
        t, "absolute_gap", &s.absolute_gap, "amount", least=0, greatest=INFINITY, initial=0,
        help="An integer point also counts as optimal once the bound is within this amount of its objective.",
    )
    declare_object(
        t, "start", "point",
        "Start branch and bound from this point: a vector, a mapping from names or indices to values, or a "
        "Solution. Values that are left out, or are NaN, are found by a short search.",
    )
    declare_count(
        t, "node_limit", &s.node_limit, least=1, initial=INFINITY,
        help="Stop branch and bound after this many nodes, and return the best integer point so far.",
    )
    declare_object(
        t, "callback", "function",
        "It is called with a Progress every hundred iterations. A true result stops the solve.",
    )
    declare_flag(
        t, "verbose", "Write a log to the cysimplex logger, or to standard error if logging is not set up."
    )


cdef Settings default_settings() noexcept nogil:
    cdef Settings settings
    cdef OptionTable table
    cdef int k
    declare_options(&table, &settings)
    for k in range(table.count):
        store_option(&table.option[k], table.option[k].initial)
    settings.pivot_tolerance, settings.value_noise = 1e-9, 1e-13
    settings.balances, settings.is_precise, settings.polishes, settings.patience = False, False, True, 0
    settings.ignores_faint_cycles, settings.needs_basis = False, True
    settings.avx2 = avx2_wanted()
    settings.presolve_rules = settings.search_parts = settings.remedies = -1
    return settings


cdef inline void declare(OptionTable* table, Option option) noexcept nogil:
    assert_that(table.count < MOST_OPTIONS, "the table has room for each option")
    table.option[table.count] = option
    table.count += 1


cdef inline void declare_choice(
    OptionTable* table, const char* name, void* field, const char* words, const char* help
) noexcept nogil:
    """The first word is the default."""
    declare(table, Option(name, CHOICE_OPTION, field, words, 0, 0, 0, help))


cdef inline void declare_switch(
    OptionTable* table, const char* name, Switch* field, const char* help
) noexcept nogil:
    declare(table, Option(name, SWITCH_OPTION, field, "false true auto", 0, 0, <int>AUTO, help))


cdef inline void declare_number(
    OptionTable* table, const char* name, double* field, const char* unit, double least, double greatest,
    double initial, const char* help,
) noexcept nogil:
    declare(table, Option(name, NUMBER_OPTION, field, unit, least, greatest, initial, help))


cdef inline void declare_count(
    OptionTable* table, const char* name, void* field, double least, double initial, const char* help
) noexcept nogil:
    declare(table, Option(name, COUNT_OPTION, field, "count", least, INFINITY, initial, help))


cdef inline void declare_flag(OptionTable* table, const char* name, const char* help) noexcept nogil:
    declare(table, Option(name, FLAG_OPTION, NULL, "", 0, 0, 0, help))


cdef inline void declare_object(
    OptionTable* table, const char* name, const char* type_name, const char* help
) noexcept nogil:
    declare(table, Option(name, OBJECT_OPTION, NULL, type_name, 0, 0, NAN, help))


cdef void store_option(const Option* option, double value) noexcept nogil:
    """Write a valid value, or the place of a choice, into the option's field. Counts saturate."""
    if option.kind == CHOICE_OPTION or option.kind == SWITCH_OPTION:
        (<int*>option.field)[0] = <int>value
    elif option.kind == NUMBER_OPTION:
        (<double*>option.field)[0] = value
    elif option.kind == COUNT_OPTION:
        (<int64_t*>option.field)[0] = <int64_t>value if value < <double>INT64_MAX else INT64_MAX


cdef const Option* find_option(const OptionTable* table, const char* name) noexcept nogil:
    cdef int k
    for k in range(table.count):
        if strcmp(table.option[k].name, name) == 0:
            return &table.option[k]
    return NULL


cdef int place_among(const char* word, const char* words) noexcept nogil:
    """-1 if the word is not there."""
    cdef size_t length
    cdef int place = 0
    while words[0]:
        length = strcspn(words, " ")
        if length == strlen(word) and strncmp(word, words, length) == 0:
            return place
        words += length + (words[length] != 0)
        place += 1
    return -1


cdef OptionError set_option_word(Settings* settings, const char* name, const char* word) noexcept nogil:
    """Set a choice or a switch. After an error, the settings are as they were."""
    cdef OptionTable table
    declare_options(&table, settings)
    cdef const Option* option = find_option(&table, name)
    if option == NULL or option.kind not in (CHOICE_OPTION, SWITCH_OPTION):
        return UNKNOWN_OPTION
    cdef int place = place_among(word, option.words)
    if place < 0:
        return BAD_OPTION_VALUE
    store_option(option, place)
    return OPTION_ACCEPTED


cdef OptionError set_option_number(Settings* settings, const char* name, double value) noexcept nogil:
    """Set a number or a count. After an error, the settings are as they were."""
    cdef OptionTable table
    declare_options(&table, settings)
    cdef const Option* option = find_option(&table, name)
    if option == NULL or option.kind not in (NUMBER_OPTION, COUNT_OPTION):
        return UNKNOWN_OPTION
    if not (option.least <= value <= option.greatest or (isnan(value) and isnan(option.initial))):
        return BAD_OPTION_VALUE
    store_option(option, value)
    return OPTION_ACCEPTED
