/* A C program that solves, edits and solves again.
 *
 *     cc host.c -o host $(python3-config --includes --embed --ldflags) \
 *         -I"$(python3 -c 'import cysimplex; print(cysimplex.get_include())')"
 */
#include <cysimplex.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const cysimplex_api *api;

static void check(cysimplex_error error) {
    if (error != CYSIMPLEX_OK) {
        fprintf(stderr, "cysimplex: %s\n", api->describe_error(error));
        exit(1);
    }
}

static void solve_and_print(cysimplex_solver *solver) {
    cysimplex_status status;
    double objective, x[2];
    check(api->solve(solver, &status));
    if (status != CYSIMPLEX_OPTIMAL) {
        printf("status %d\n", (int)status);
        return;
    }
    check(api->get_result(solver, CYSIMPLEX_OBJECTIVE, &objective));
    check(api->get_result(solver, CYSIMPLEX_X, x));
    printf("profit %g at x = (%g, %g)\n", objective, x[0], x[1]);
}

int main(void) {
    Py_Initialize();
    api = cysimplex_import();
    if (api == NULL) {
        PyErr_Print();
        return 1;
    }
    PyThreadState *python = PyEval_SaveThread(); /* nothing below needs the GIL */

    /* maximise 5x + 4y subject to x + y <= 70 and 2x + y <= 100 */
    const double profit[] = {5, 4}, zero[] = {0, 0}, unlimited[] = {INFINITY, INFINITY};
    const int start[] = {0, 2, 4}, cols[] = {0, 1, 0, 1};
    const double values[] = {1, 1, 2, 1}, no_lower[] = {-INFINITY, -INFINITY}, capacity[] = {70, 100};
    cysimplex_solver *solver;
    check(api->create(&solver, 1, 0));
    check(api->add_cols(solver, 2, profit, NULL, NULL, NULL, zero, unlimited));
    check(api->add_rows(solver, 2, start, cols, values, no_lower, capacity));
    check(api->set_number(solver, "time_limit", 10));
    solve_and_print(solver);

    const int first = 0;
    const double most = 18;
    check(api->set_col_bounds(solver, 1, &first, zero, &most));
    solve_and_print(solver);
    api->destroy(solver);

    PyEval_RestoreThread(python);
    return Py_FinalizeEx() < 0;
}
