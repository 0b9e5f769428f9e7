"""Fixed MPS with letters of several bytes, whose fields some writers pad by bytes and some by characters."""

import io

import pytest

import cysimplex as cs


@pytest.mark.parametrize("length", [len, lambda name: len(name.encode())], ids=["characters", "bytes"])
def test_a_full_name_stays_apart_from_a_short_one_after_it(length):
    def card(kind, *fields):
        return f" {kind:2} " + "".join(field + " " * (10 - length(field)) for field in fields).rstrip()

    rows = [card("N", "c"), card("L", "r"), card("L", "ä ö")]
    columns = [card("", "äöüß", "r", "2"), card("", "äöüß", "ä ö", "3"), card("", "é x", "c", "5")]
    problem = cs.read(io.StringIO("\n".join(["NAME", "ROWS", *rows, "COLUMNS", *columns, "ENDATA"])))
    assert (problem.row_names, problem.col_names) == (("r", "ä ö"), ("äöüß", "é x"))
    assert (problem.A.toarray().tolist(), problem.c.tolist()) == ([[2, 0], [3, 0]], [0, 5])
