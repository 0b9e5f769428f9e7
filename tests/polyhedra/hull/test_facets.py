from fractions import Fraction
from math import comb, inf

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.spatial import ConvexHull

import cysimplex as cs
from cysimplex.polyhedra import LimitError, facets, redundant_rows, vertices
from tests.support.hulls import assert_same_rows, cross, cube, cyclic, extreme_rays, tight_rows

both_arithmetics = pytest.mark.parametrize("exact", [False, True])


def counts(hull):
    """Of the equations and of the facets."""
    equations = int((hull.row_lower == hull.row_upper).sum())
    return equations, hull.num_rows - equations


@both_arithmetics
@pytest.mark.parametrize("d", [3, 7])  # for 3, Lee, Linear Programming Notes
def test_the_cube_and_the_cross_polytope_are_polar(d, exact):
    for points, normals in (cube(d), cross(d)), (cross(d), cube(d)):
        hull = facets(points, exact=exact)
        assert hull.A.toarray().tolist() == sorted(normals.tolist())
        assert set(hull.row_upper) == {1} and set(hull.row_lower) == set(hull.col_lower) == {-inf}
        assert not hull.c.any()


@both_arithmetics
def test_a_cyclic_polytope_has_the_most_facets(exact):
    assert counts(facets(cyclic(8, 20), exact=exact)) == (0, comb(16, 4) + comb(15, 3))


@both_arithmetics
@pytest.mark.parametrize("d", [2, 3, 4, 5, 6])
def test_random_hulls_agree_with_qhull(d, exact):
    for seed in range(2 if exact else 20):
        rng = np.random.default_rng(seed)
        points = (rng.normal if seed % 2 else rng.uniform)(size=(120 // d, d))
        hull = facets(points, exact=exact)
        planes = np.c_[hull.A.toarray(), -hull.row_upper]
        planes /= np.linalg.norm(planes[:, :-1], axis=1, keepdims=True)
        assert_same_rows(planes, ConvexHull(points).equations)


def check_against_brute_force(seed, disguise, exact):
    """Points of a small grid, which repeat and share planes, and often span less than the whole space."""
    rng = np.random.default_rng(seed)
    n = rng.integers(1, 6)
    span = rng.integers(-2, 3, (rng.integers(1, n + 2), n))
    sizes = rng.integers(1, 11), rng.choice([0, 0, 1, 3]), rng.choice([0, 0, 0, 1])
    points, rays, lines = (rng.integers(-1, 2, (size, len(span))) @ span for size in sizes)
    points = points + rng.integers(-2, 3, n)
    moves = {
        "plain": np.eye(n),
        "mixed": np.diag(10 ** rng.uniform(-9, 9, n)),
        "turned": np.linalg.qr(rng.normal(size=(n, n)))[0],
    }
    move = moves[disguise]
    hull = facets(points @ move, rays @ move, lines=lines @ move, exact=exact)

    H = np.vstack(
        [np.insert(points, 0, 1, axis=1), np.insert(np.vstack([rays, lines, -lines]), 0, 0, axis=1)]
    )
    expected, num_equations = extreme_rays(H)
    rows, is_equation = np.c_[hull.row_upper, -hull.A.toarray() @ move.T], hull.row_lower == hull.row_upper
    assert is_equation.sum() == num_equations
    assert all(map(all, tight_rows(H, rows[is_equation])))
    assert tight_rows(H, rows[~is_equation]) == [face for face in expected if any(face[: len(points)])]


@pytest.mark.parametrize(
    ("disguise", "exact"), [("plain", True), ("plain", False), ("mixed", False), ("turned", False)]
)
def test_degenerate_hulls_in_any_units(disguise, exact):
    for seed in range(200):
        check_against_brute_force(seed, disguise, exact)


@pytest.mark.parametrize(("size", "distance"), [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e6), (1e-3, 1e3)])
def test_the_faces_of_a_turned_grid_are_not_split_by_rounding(size, distance):
    grid = np.indices([4] * 4).reshape(4, -1).T
    for seed in range(10):
        rng = np.random.default_rng(seed)
        points = size * grid @ np.linalg.qr(rng.normal(size=(4, 4)))[0] + distance * rng.normal(size=4)
        hull = facets(points)
        assert counts(hull) == (0, 8)
        assert_same_rows(vertices(hull).vertices, points[(grid % 3 == 0).all(axis=1)], 1e-5 * size)


def test_vertices_undoes_it_and_no_row_is_redundant():
    points = np.random.default_rng(0).normal(size=(60, 4))
    hull = facets(points)
    assert_same_rows(vertices(hull).vertices, points[ConvexHull(points).vertices])
    assert not len(redundant_rows(hull))


@both_arithmetics
def test_edge_cases(exact):
    assert counts(facets([[1, 2, 3]] * 2, exact=exact)) == (3, 0)
    assert counts(facets([[0, 0]], [[1, 0], [0, 1], [-1, -1]], exact=exact)) == (0, 0)
    assert counts(facets([[0.1, 0.2], [0.2, 0.4], [0.3, 0.6]], exact=exact)) == (1, 2)
    assert counts(facets(sp.eye_array(4), exact=exact)) == (1, 4)
    empty = facets([], [[1, 0]], exact=exact)
    assert empty.num_cols == 2 and cs.solve(empty).status == "infeasible"


def test_an_exact_hull_keeps_its_numbers():
    points = [[0, 0], [0, Fraction(10**20 + 1, 7)], [Fraction(1, 3), Fraction(1, 10**20 + 3)]]
    assert vertices(facets(points, exact=True), exact=True).vertices.tolist() == points


def test_tables_are_matched_by_label():
    pd = pytest.importorskip("pandas")
    hull = facets(pd.DataFrame({"x": [0, 0], "y": [0, 1]}), pd.DataFrame({"y": [0], "x": [1]}))
    assert hull.col_names == ("x", "y") and vertices(hull).rays.tolist() == [[1, 0]]
    with pytest.raises(ValueError, match="'z'"):
        facets(pd.DataFrame({"x": [0], "y": [0]}), pd.DataFrame({"z": [0], "x": [1]}))


@both_arithmetics
def test_limits(exact):
    with pytest.raises(LimitError, match="there are 32 facets and equations, but limit is 31"):
        facets(cross(5), limit=31, exact=exact)
    with pytest.raises(TimeoutError):
        facets(np.random.default_rng(0).normal(size=(300, 14)), time_limit=0.05, exact=exact)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((None,), TypeError, "points must be a matrix"),
        (([1, 2],), ValueError, r"one vector to a row, but its shape is \(2,\)"),
        (([[1, 2]], [[1, 2, 3]]), ValueError, "rays has 3 columns, but points has 2"),
        (([[1, 2]], [[1, inf]]), ValueError, r"rays\[0, 1\] is inf"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        facets(*arguments)
