/* Every function of the C interface, with good and bad arguments. Prints each check that fails. */
#include <cysimplex.h>

#include <math.h>
#include <pthread.h>
#include <stdio.h>

static const cysimplex_api *api;
static int checks, failures;

#define CHECK(condition) (checks++, (condition) ? 0 : (failures++, printf("line %d: %s\n", __LINE__, #condition)))
#define OK(call) CHECK(api->call == CYSIMPLEX_OK)
#define FAILS(error, call) CHECK(api->call == CYSIMPLEX_##error)
#define INTS(...) ((const int[]){__VA_ARGS__})
#define REALS(...) ((const double[]){__VA_ARGS__})

static cysimplex_status solved(cysimplex_solver *s) {
    cysimplex_status status = CYSIMPLEX_NUMERICAL_ERROR;
    OK(solve(s, &status));
    return status;
}

static int gives(cysimplex_solver *s, cysimplex_result result, int count, const double *expected) {
    double values[4];
    if (api->get_result(s, result, values) != CYSIMPLEX_OK) return 0;
    for (int k = 0; k < count; k++)
        if (!(fabs(values[k] - expected[k]) < 1e-9)) return 0;
    return 1;
}

/* maximise 5x + 4y + 1 subject to x + 2y <= 120, x + y <= 70, 2x + y <= 100 */
static cysimplex_solver *gadgets(void) {
    cysimplex_solver *s;
    OK(create(&s, 1, 1));
    CHECK(solved(s) == CYSIMPLEX_OPTIMAL && gives(s, CYSIMPLEX_OBJECTIVE, 1, REALS(1)));
    OK(add_rows(s, 3, NULL, NULL, NULL, REALS(-1e30, -1e20, -INFINITY), REALS(120, 70, 100)));
    OK(add_cols(s, 2, REALS(5, 4), INTS(0, 3, 6), INTS(2, 1, 0, 0, 1, 2), REALS(2, 1, 1, 2, 1, 1), REALS(0, 0),
                REALS(1e20, INFINITY)));
    return s;
}

static void check_edits_and_results(void) {
    cysimplex_solver *s = gadgets();
    double values[4];
    int rows, cols;
    FAILS(NOT_AVAILABLE, get_result(s, CYSIMPLEX_X, values));
    CHECK(solved(s) == CYSIMPLEX_OPTIMAL && gives(s, CYSIMPLEX_OBJECTIVE, 1, REALS(311)));
    CHECK(gives(s, CYSIMPLEX_X, 2, REALS(30, 40)) && gives(s, CYSIMPLEX_ROW_ACTIVITY, 3, REALS(110, 70, 100)));
    CHECK(gives(s, CYSIMPLEX_ROW_DUALS, 3, REALS(0, 3, 1)) && gives(s, CYSIMPLEX_REDUCED_COSTS, 2, REALS(0, 0)));
    FAILS(NOT_AVAILABLE, get_result(s, CYSIMPLEX_DUAL_RAY, values));
    OK(set_costs(s, 1, INTS(0), REALS(9)));
    OK(set_coefficient(s, 2, 0, 4));
    OK(delete_cols(s, 1, INTS(1)));
    CHECK(solved(s) == CYSIMPLEX_OPTIMAL && gives(s, CYSIMPLEX_X, 1, REALS(25)));
    OK(set_row_bounds(s, 1, INTS(1), REALS(30), REALS(70)));
    CHECK(solved(s) == CYSIMPLEX_INFEASIBLE && gives(s, CYSIMPLEX_DUAL_RAY, 3, REALS(0, 1, -0.25)));
    OK(delete_rows(s, 3, INTS(2, 0, 1)));
    CHECK(solved(s) == CYSIMPLEX_UNBOUNDED && gives(s, CYSIMPLEX_PRIMAL_RAY, 1, REALS(1)));
    OK(get_size(s, &rows, &cols));
    CHECK(rows == 0 && cols == 1);
    api->destroy(s);
}

static void check_options_and_bases(void) {
    cysimplex_solver *first = gadgets(), *second = gadgets();
    int8_t basis[5];
    OK(set_choice(first, "method", "primal"));
    OK(set_choice(first, "pricing", "bland"));
    OK(set_choice(first, "scale", "false"));
    OK(set_number(first, "iteration_limit", 1));
    CHECK(solved(first) == CYSIMPLEX_ITERATION_LIMIT && gives(first, CYSIMPLEX_X, 2, REALS(50, 0)));
    OK(set_number(first, "iteration_limit", INFINITY));
    CHECK(solved(first) == CYSIMPLEX_OPTIMAL);
    OK(get_basis(first, basis));
    CHECK(basis[0] == CYSIMPLEX_BASIC && basis[3] == CYSIMPLEX_UPPER);
    OK(set_basis(second, basis));
    CHECK(solved(second) == CYSIMPLEX_OPTIMAL && gives(second, CYSIMPLEX_ITERATIONS, 1, REALS(0)));
    api->destroy(first);
    api->destroy(second);
}

static void check_errors(void) {
    cysimplex_solver *s = gadgets();
    double values[4];
    CHECK(solved(s) == CYSIMPLEX_OPTIMAL);
    FAILS(NULL_POINTER, create(NULL, 0, 0));
    FAILS(BAD_VALUE, create(&s, 0, NAN));
    FAILS(NULL_POINTER, delete_rows(NULL, 0, NULL));
    FAILS(NULL_POINTER, solve(s, NULL));
    FAILS(NULL_POINTER, set_costs(s, 1, INTS(0), NULL));
    FAILS(NULL_POINTER, add_rows(s, 1, INTS(0, 1), NULL, REALS(1), REALS(0), REALS(1)));
    FAILS(BAD_INDEX, set_costs(s, 2, INTS(0, 2), REALS(1, 1)));
    FAILS(BAD_INDEX, delete_cols(s, -1, INTS(0)));
    FAILS(BAD_INDEX, set_coefficient(s, -1, 0, 1));
    FAILS(BAD_INDEX, add_rows(s, 1, INTS(1, 0), INTS(0), REALS(1), REALS(0), REALS(1)));
    FAILS(BAD_INDEX, add_cols(s, 1, REALS(1), INTS(0, 1), INTS(3), REALS(1), REALS(0), REALS(1)));
    FAILS(BAD_VALUE, set_col_bounds(s, 2, INTS(0, 1), REALS(1, NAN), REALS(1, 1)));
    FAILS(BAD_VALUE, set_row_bounds(s, 1, INTS(0), REALS(INFINITY), REALS(INFINITY)));
    FAILS(BAD_VALUE, set_coefficient(s, 0, 0, INFINITY));
    FAILS(BAD_VALUE, set_basis(s, (const int8_t[]){1, 1, 1, 1, 0}));
    FAILS(BAD_VALUE, set_basis(s, (const int8_t[]){1, 1, 1, 0, 7}));
    FAILS(BAD_VALUE, set_choice(s, "method", "barrier"));
    FAILS(BAD_VALUE, set_number(s, "dual_tolerance", 0));
    FAILS(BAD_VALUE, get_result(s, (cysimplex_result)99, values));
    FAILS(UNKNOWN_OPTION, set_number(s, "method", 1));
    CHECK(gives(s, CYSIMPLEX_X, 2, REALS(30, 40)));
    CHECK(solved(s) == CYSIMPLEX_OPTIMAL && gives(s, CYSIMPLEX_ITERATIONS, 1, REALS(0)));
    api->destroy(s);
    api->destroy(NULL);
}

static void *solve_on_thread(void *solver) {
    static cysimplex_status status;
    while (api->solve(solver, &status) == CYSIMPLEX_BUSY) continue;
    return &status;
}

/* A random covering model that takes minutes, so that it is still running when it is interrupted. */
static void check_threads(void) {
    enum { ROWS = 20000 };
    cysimplex_solver *s;
    pthread_t thread;
    void *status;
    int rows, cols, index[6];
    OK(create(&s, 0, 0));
    for (int i = 0; i < ROWS; i++) api->add_rows(s, 1, NULL, NULL, NULL, REALS(1), REALS(INFINITY));
    for (int j = 0; j < 3 * ROWS; j++) {
        for (int k = 0; k < 6; k++) index[k] = k ? rand() % ROWS : j % ROWS;
        api->add_cols(s, 1, REALS(1), INTS(0, 6), index, REALS(1, 1, 1, 1, 1, 1), REALS(0), REALS(1));
    }
    pthread_create(&thread, NULL, solve_on_thread, s);
    while (api->get_size(s, &rows, &cols) == CYSIMPLEX_OK) continue;
    while (api->get_size(s, &rows, &cols) == CYSIMPLEX_BUSY) api->interrupt(s);
    pthread_join(thread, &status);
    CHECK(*(cysimplex_status *)status == CYSIMPLEX_INTERRUPTED && cols == 3 * ROWS);
    api->destroy(s);
}

int main(void) {
    Py_Initialize();
    if ((api = cysimplex_import()) == NULL) return PyErr_Print(), 1;
    PyEval_SaveThread();
    check_edits_and_results();
    check_options_and_bases();
    check_errors();
    check_threads();
    printf("%d of %d checks failed\n", failures, checks);
    return failures > 0;
}
