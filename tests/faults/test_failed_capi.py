"""A call of the C interface that runs out of memory says so, has changed nothing, and can be repeated."""

import ctypes
from ctypes import c_double, c_int, c_void_p

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex import capi
from tests.support import models
from tests.support.allocation import fail_each_allocation

OK, NO_MEMORY, OPTIMAL, OBJECTIVE = 0, 1, 0, 0
# In the order of cysimplex_api.
FUNCTIONS = (
    *("create", "destroy", "set_choice", "set_number", "add_rows", "add_cols", "delete_rows", "delete_cols"),
    *("set_costs", "set_row_bounds", "set_col_bounds", "set_coefficient", "solve", "interrupt", "get_size"),
    *("get_result", "get_basis", "set_basis"),
)
P = models.sparse(20, 40)


class Table(ctypes.Structure):
    _fields_ = (("version", c_int), *((name, ctypes.CFUNCTYPE(c_int)) for name in FUNCTIONS))


def load_table():
    prototype = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, ctypes.c_char_p)
    get_pointer = prototype(("PyCapsule_GetPointer", ctypes.pythonapi))
    return Table.from_address(get_pointer(capi._table, b"cysimplex.capi._table"))


API = load_table()


def call(name, *arguments):
    return getattr(API, name)(*(a.ctypes if isinstance(a, np.ndarray) else a for a in arguments))


def session(solver, status, objective):
    """The calls, each made only once those before it have succeeded."""
    first, basis = np.arange(5, dtype=np.intc), np.zeros(60, np.int8)
    yield "create", ctypes.byref(solver), 0, c_double(0)
    yield "add_rows", solver, 20, None, None, None, P.row_lower, P.row_upper
    yield "add_cols", solver, 40, P.c, P._indptr, P._indices, P._data, P.col_lower, P.col_upper
    yield "solve", solver, status
    yield "set_coefficient", solver, 1, 2, c_double(0.5)
    yield "get_basis", solver, basis
    yield "set_coefficient", solver, 2, 3, c_double(0.25)
    yield "set_basis", solver, basis
    yield "delete_rows", solver, 5, first
    yield "delete_cols", solver, 5, first
    yield "set_col_bounds", solver, 5, first, np.zeros(5), np.ones(5)
    yield "set_row_bounds", solver, 5, first, np.full(5, -9.0), np.full(5, 9.0)
    yield "set_costs", solver, 5, first, np.ones(5)
    yield "solve", solver, status
    yield "get_result", solver, OBJECTIVE, objective


def expected_objective():
    solver = cs.Solver(P)
    solver.set_coefficient(1, 2, 0.5)
    solver.set_coefficient(2, 3, 0.25)
    solver.delete_rows(range(5))
    solver.delete_cols(range(5))
    solver.set_col_bounds(range(5), 0, 1)
    solver.set_row_bounds(range(5), -9, 9)
    solver.set_costs(range(5), 1)
    return solver.solve().objective


class Host:
    def __init__(self):
        self.solver, self.status, self.objective = c_void_p(), np.full(1, -1, np.intc), np.zeros(1)
        self.calls = list(session(self.solver, self.status, self.objective))

    def go_on(self):
        while self.calls:
            error = call(*self.calls[0])
            if error == NO_MEMORY:
                raise MemoryError
            assert error == OK
            del self.calls[0]


@pytest.mark.parametrize("lasting", [False, True], ids=["once", "lasting"])
def test_a_session(lasting):
    objective = expected_objective()

    def check(host, _):
        host.go_on()
        call("destroy", host.solver)
        assert (host.status[0], host.objective[0]) == (OPTIMAL, approx(objective))

    fail_each_allocation(Host, Host.go_on, check, lasting=lasting)
