import pickle
import signal
import threading
from fractions import Fraction
from math import comb, inf

import numpy as np
import pytest
from scipy.spatial import HalfspaceIntersection

import cysimplex as cs
from cysimplex.polyhedra import LimitError, vertices
from tests.support.hulls import assert_same_rows, cone_rows, cross, cube, cyclic, extreme_rays, tight_rows
from tests.support.inequalities import disguised
from tests.support.textbook import klee_minty

both_arithmetics = pytest.mark.parametrize("exact", [False, True])


def below_one(A):
    return cs.Problem(0, A, row_upper=1, col_lower=None)


WORKED = {
    # Lindahl, Linear and Convex Optimization
    "free triangle": (
        cs.Problem(1, [[1, -1], [1, 1], [-1, 0]], [-2, 1, -3], col_lower=None),
        [[-0.5, 1.5], [3, -2], [3, 5]],
        [],
    ),
    "degenerate": (
        cs.Problem(0, [[3, 1, 1, -3], [3, -1, 2, -6]], 3, 3),
        [[0, 1, 2, 0], [1, 0, 0, 0]],
        [[0, 0, 3, 1]],
    ),
    "dual polygon": (
        cs.Problem(0, [[3, 3], [1, -1], [1, 2], [-3, -6]], None, [2, 1, 1, -1], None),
        [[1 / 3, 1 / 3], [7 / 9, -2 / 9], [5 / 6, -1 / 6]],
        [[-2, 1]],
    ),
    "two equations": (
        cs.Problem(0, [[1, -2, -1, 1], [2, 5, -3, 2]], [3, 6], [3, 6]),
        [[0, 0, 0, 3], [3, 0, 0, 0]],
        [[0, 1, 9, 11], [11, 1, 9, 0]],
    ),
    # Lecture notes after Luenberger
    "segment": (cs.Problem(0, [[1, 1, 1], [2, 3, 0]], 1, 1), [[0, 1 / 3, 2 / 3], [0.5, 0, 0.5]], []),
    # Lee, Linear Programming Notes
    "redundant row": (
        cs.Problem(0, [[1, 0], [0, 1], [1, 1], [1, -1]], row_upper=[2, 2, 4, 1]),
        [[0, 0], [0, 2], [1, 0], [2, 1], [2, 2]],
        [],
    ),
}


@both_arithmetics
@pytest.mark.parametrize("name", WORKED)
def test_worked_examples(name, exact):
    problem, corners, rays = WORKED[name]
    found = vertices(problem, exact=exact)
    assert found.vertices.astype(float).tolist() == corners
    assert found.rays.tolist() == [[entry / (1 if exact else max(map(abs, r))) for entry in r] for r in rays]
    assert found.lines.shape == (0, problem.num_cols)


def check_against_brute_force(seed, disguise, exact):
    system, problem, units, shift = disguised(seed, disguise)
    found, H = vertices(problem, exact=exact), cone_rows(system)
    points, rays, lines = (part.astype(float) * units for part in (found.vertices, found.rays, found.lines))
    if system.is_empty():
        assert len(points) == len(rays) == len(lines) == 0
        return
    expected, num_lines = extreme_rays(H)
    assert len(lines) == num_lines
    if num_lines:
        lines = lines / abs(lines).max(axis=1, keepdims=True)
        assert abs(lines @ H[:, 1:].T).max() < 1e-9 and np.linalg.matrix_rank(lines) == num_lines
    generators = np.vstack([np.insert(points - shift, 0, 1, axis=1), np.insert(rays, 0, 0, axis=1)])
    assert tight_rows(H, generators) == expected


@pytest.mark.parametrize(
    ("disguise", "exact"),
    [("plain", True), *((d, False) for d in ("plain", "tiny", "huge", "rows", "mixed"))],
)
def test_degenerate_sets_in_any_units(disguise, exact):
    for seed in range(150):
        check_against_brute_force(seed, disguise, exact)


@pytest.mark.parametrize("disguise", ["far", "big"])
def test_floats_agree_with_fractions_on_large_numbers(disguise):
    for seed in range(150):
        problem = disguised(seed, disguise)[1]
        rounded, exact = vertices(problem), vertices(problem, exact=True)
        assert (len(rounded.rays), len(rounded.lines)) == (len(exact.rays), len(exact.lines)), seed
        if len(exact.lines):
            assert len(rounded.vertices) == len(exact.vertices), seed
        else:
            assert_same_rows(rounded.vertices, exact.vertices, 1e-6)


@both_arithmetics
@pytest.mark.parametrize("d", [2, 3, 4, 5])
def test_random_polytopes_agree_with_qhull(d, exact):
    for seed in range(3 if exact else 20):
        A = np.vstack([np.random.default_rng(seed).normal(size=(25, d)), cross(d) / 3])
        expected = HalfspaceIntersection(np.c_[A, -np.ones(len(A))], np.zeros(d)).intersections
        assert_same_rows(vertices(below_one(A), exact=exact).vertices, expected)


@both_arithmetics
def test_known_polytopes(exact):
    assert vertices(below_one(cross(8)), exact=exact).vertices.tolist() == cube(8).tolist()
    assert vertices(below_one(cube(8)), exact=exact).vertices.tolist() == sorted(cross(8).tolist())
    assert len(vertices(klee_minty(10), exact=exact).vertices) == 2**10
    points = cyclic(6, 16)
    polar = below_one(16 * points - points.sum(axis=0))
    assert len(vertices(polar, exact=exact).vertices) == comb(13, 3) + comb(12, 2)  # by Gale's evenness


@both_arithmetics
def test_the_vertices_of_the_assignment_polytope_are_permutations(exact):
    A = np.vstack([np.kron(np.eye(5), np.ones(5)), np.kron(np.ones(5), np.eye(5))])
    found = vertices(cs.Problem(0, A, 1, 1), exact=exact).vertices
    assert len(found) == 120 and set(found.ravel()) == {0, 1}


@both_arithmetics
@pytest.mark.parametrize(
    ("problem", "counts"),
    [
        (cs.Problem(), (1, 0, 0)),
        (cs.Problem([1, 1]), (1, 2, 0)),
        (cs.Problem([1, 1], col_lower=None), (1, 0, 2)),
        (cs.Problem(0, [[1, 1]], 0, 1, None), (2, 0, 1)),
        (cs.Problem(0, [[0, 0]], 1, 2), (0, 0, 0)),
        (cs.Problem(0, [[1, 1]], 2, 1), (0, 0, 0)),
        (cs.Problem(0, [[1, -1], [-1, 1]], 1), (0, 0, 0)),
        (cs.Problem([1, 1], col_lower=[2, 3], col_upper=[2, 3]), (1, 0, 0)),
        # In binary, 0.1 + 0.2 exceeds 0.3, and the row would cut off a corner.
        (cs.Problem(0, [[1, 1]], None, 0.3, 0, [0.1, 0.2]), (4, 0, 0)),
        (cs.Problem(0, [[1, 1]], None, 0.299999999999, 0, [0.1, 0.2]), (5, 0, 0)),
        (cs.Problem(0, [[1e-200, 1e-200]], None, 1e-300), (3, 0, 0)),
    ],
)
def test_edge_cases(problem, counts, exact):
    found = vertices(problem, exact=exact)
    assert [part.shape for part in (found.vertices, found.rays, found.lines)] == [
        (count, problem.num_cols) for count in counts
    ]


def test_exact_numbers_are_kept():
    third = Fraction(1, 3)
    found = vertices(cs.Problem(0, [[third, 10**18 + 1]], row_upper=0.1), exact=True)
    assert found.vertices.tolist() == [[0, 0], [0, Fraction(1, 10**19 + 10)], [Fraction(3, 10), 0]]
    corner = cs.Problem(0, [[1, 1]], None, 0.3, 0, [0.1, 0.2])
    assert len(vertices(corner, exact=True, binary=True).vertices) == 5


def test_a_rounded_apex_stays_one_vertex():
    angles = np.arange(50) * 2 * np.pi / 50
    A = np.c_[np.cos(angles), np.sin(angles), np.ones(50)]
    pyramid = cs.Problem(0, A, None, A @ [np.pi, np.e, 1], [-inf, -inf, 0])
    assert len(vertices(pyramid).vertices) == 51


@both_arithmetics
def test_limits(exact):
    box = cs.Problem(np.zeros(6), col_upper=1)
    assert len(vertices(box, limit=64, exact=exact).vertices) == 64
    with pytest.raises(LimitError, match="there are 64 vertices, rays and lines, but limit is 63"):
        vertices(box, limit=63, exact=exact)
    with pytest.raises(LimitError, match="a step on the way needs more than 20000"):
        vertices(cs.Problem(np.zeros(40), col_upper=1), limit=100, exact=exact)
    with pytest.raises(TimeoutError):
        vertices(box, time_limit=0, exact=exact)


@both_arithmetics
def test_ctrl_c(exact):
    problem = below_one(np.random.default_rng(0).normal(size=(300, 14)))
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        vertices(problem, limit=10**7, exact=exact)
    timer.join()


def test_bad_input():
    integer = cs.Problem([1], col_upper=1.5, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        vertices(integer)
    assert vertices(integer, relax=True).vertices.tolist() == [[0], [1.5]]
    with pytest.raises(TypeError, match="must be a Problem"):
        vertices([[1, 2]])
    with pytest.raises(ValueError, match="limit"):
        vertices(cs.Problem([1]), limit=0)


def test_the_result_prints_and_pickles():
    found = pickle.loads(pickle.dumps(vertices(cs.Problem([1, 1]), exact=True)))
    assert repr(found) == "<Generators: 1 vertex, 2 rays, 0 lines>"
    assert found.rays.tolist() == [[0, 1], [1, 0]]
