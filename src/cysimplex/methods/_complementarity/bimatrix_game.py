"""Two-player games that need not be zero-sum (Lemke and Howson 1964).

Let A and B be the payoffs, changed so that each player can be sure of a positive amount. The equilibria are
then the solutions (x, y) other than zero, each part divided by its sum, of the complementarity problem

    1 - Ay >= 0 with x >= 0,        1 - B'x >= 0 with y >= 0.
"""

import operator
from dataclasses import dataclass

import numpy as np

from ..._api import intake
from ..._api.budget import Budget
from ..._api.intake import Columns, MatrixLike
from ..._api.intake.tables import Lines, Matrix, any_table
from ..._api.options import Options
from ..._api.pickling import Record
from ..._api.units import unit_near
from ...analysis._variables import Vector
from ...solution import Status
from .pivoting import UNPROVED, follow_path, limits

_WIDEST_RANGE = 1e100  # of the largest difference of payoffs over the unit, so that no quotient overflows
_TOLERANCE = 1e-10  # on the gain from a change of move, relative to the payoffs that decide it
_LABEL_STEPS = (0, 0, 1, 2, 3, 4, 5, 6)  # from the given label to that of each attempt
_SOLVED = "neither player gains by a change of strategy"


@dataclass(frozen=True, eq=False, repr=False)
class NashEquilibrium(Record):
    """The result of `bimatrix_game`. The strategies and values are None unless the status is ``optimal``."""

    status: Status
    message: str
    iterations: int
    """Complementary pivots."""
    row_strategy: Vector | None = None
    """The probability of each row."""
    col_strategy: Vector | None = None
    """The probability of each column."""
    row_value: float | None = None
    """What the row player gets on average."""
    col_value: float | None = None
    """What the column player gets on average."""

    def __repr__(self) -> str:
        values = "" if self.row_value is None else f", values {self.row_value:.12g} and {self.col_value:.12g}"
        return f"<NashEquilibrium: {self.status}{values}>"


def bimatrix_game(
    row_payoff: MatrixLike,
    col_payoff: MatrixLike,
    *,
    dropped_label: int | str = 0,
    time_limit: float | None = None,
    iteration_limit: int | None = None,
) -> NashEquilibrium:
    """One Nash equilibrium of a two-player game, by the method of Lemke and Howson.

    Parameters
    ----------
    row_payoff, col_payoff
        What each player receives, and wants to maximise. Both have a row for each move of the row player
        and a column for each move of the column player. With pandas, they are matched by label, and the
        result is in the order of `row_payoff`.
    dropped_label
        The move that the path starts with: i for row i, or the number of rows plus j for column j. With
        pandas it may be the name of a row, or else of a column. Another may lead to another equilibrium.
    time_limit
        In seconds.
    iteration_limit
        In pivots.
    """
    options = limits(time_limit, iteration_limit)
    rows, cols = Lines("row"), Lines("column")
    if any_table(row_payoff, col_payoff):
        tables = Matrix(row_payoff, "row_payoff", rows, cols), Matrix(col_payoff, "col_payoff", rows, cols)
        row_payoff, col_payoff = (table.matched() for table in tables)
    A, B = _payoffs(row_payoff, "row_payoff"), _payoffs(col_payoff, "col_payoff")
    if A.shape != B.shape:
        raise ValueError(f"col_payoff has shape {B.shape}, but row_payoff has shape {A.shape}")
    m, n = A.shape
    label = _label_number(dropped_label, rows, cols, m, n)
    return _play(_Player(A), _Player(B.T), label, options)


class _Player:
    """One player's payoffs, with a row for each of their own moves.

    A constant in a column changes no best reply, so payoffs are measured from those of one *reference* move.
    Unlike a shift by the least payoff, that does not let one huge loss hide all the other differences.
    """

    def __init__(self, payoff: Vector) -> None:
        self.num_moves = len(payoff)
        self._size = unit_near(abs(payoff).max())
        self._payoff = payoff / self._size  # in [-2, 2], so that no difference overflows
        worst_cases = (self._payoff - np.median(self._payoff, axis=0)).min(axis=1)
        self.measure_from(int(worst_cases.argmax()))

    def measure_from(self, reference: int) -> None:
        self._advantage: Vector = self._payoff - self._payoff[reference]

    def normalized(self) -> Vector:
        """Payoffs with the same best replies, in which the reference move always pays 1."""
        sizes = abs(self._advantage[self._advantage != 0])
        typical = np.quantile(sizes, 0.25, method="lower") if len(sizes) else 1.0
        return self._advantage / unit_near(max(typical, sizes.max(initial=0) / _WIDEST_RANGE)) + 1

    def is_best_reply(self, own: Vector, other: Vector) -> bool:
        earned, terms = self._advantage @ other, abs(self._advantage) @ other
        return bool((earned - own @ earned <= _TOLERANCE * (terms + own @ terms)).all())

    def value(self, own: Vector, other: Vector) -> float:
        return float(own @ self._payoff @ other) * self._size


def _play(row_player: _Player, col_player: _Player, label: int, options: Options) -> NashEquilibrium:
    """Check each answer with its likeliest moves as references. If it fails, they serve the next path."""
    m, n = row_player.num_moves, col_player.num_moves
    budget, pivot_limit, pivots = Budget(options), options["iteration_limit"], 0
    for step in _LABEL_STEPS:
        matrix = _game_matrix(row_player, col_player)
        left = limits(budget.seconds_left(), None if pivot_limit is None else pivot_limit - pivots)
        end = follow_path(matrix, np.ones(m + n), left, (label + step) % (m + n))
        pivots += end.iterations
        if end.status in (Status.time_limit, Status.iteration_limit):
            return NashEquilibrium(end.status, UNPROVED[end.status], pivots)
        if end.status != Status.optimal or not (end.z[:m].any() and end.z[m:].any()):
            continue
        x, y = end.z[:m] / end.z[:m].sum(), end.z[m:] / end.z[m:].sum()
        row_player.measure_from(int(x.argmax()))
        col_player.measure_from(int(y.argmax()))
        if row_player.is_best_reply(x, y) and col_player.is_best_reply(y, x):
            values = row_player.value(x, y), col_player.value(y, x)
            return NashEquilibrium(Status.optimal, _SOLVED, pivots, x, y, *values)
    return NashEquilibrium(Status.numerical_error, UNPROVED[Status.numerical_error], pivots)


def _payoffs(values: MatrixLike, argument: str) -> Vector:
    m, n, indptr, indices, data = intake.matrix(values, argument)
    if m == 0 or n == 0:
        raise ValueError(f"{argument} has {m} rows and {n} columns, but each player needs a move")
    dense = np.zeros((m, n))
    dense[indices, np.repeat(np.arange(n), np.diff(indptr))] = data
    return dense


def _label_number(label: int | str, rows: Lines, cols: Lines, m: int, n: int) -> int:
    if isinstance(label, str):
        for first, names in ((0, rows.names), (m, cols.names)):
            if names is not None and label in names:
                return first + names.index(label)
        raise ValueError(f"dropped_label is {label!r}, but no row or column has that name")
    if isinstance(label, bool) or not hasattr(label, "__index__"):
        raise TypeError(f"dropped_label must be an integer or a name, not {label!r:.60}")
    if not 0 <= label < m + n:
        raise ValueError(f"dropped_label must lie between 0 and {m + n - 1}, and is {label}")
    return operator.index(label)


def _game_matrix(row_player: _Player, col_player: _Player) -> Columns:
    """M = -[0, A; B', 0]. The zero blocks are never formed, since a lopsided game makes one of them huge."""
    upper, lower = (intake.matrix(-player.normalized(), "a payoff") for player in (row_player, col_player))
    m, n = upper.num_rows, upper.num_cols
    if len(lower.data) + len(upper.data) > np.iinfo(np.int32).max:
        raise ValueError(f"a game with {m} rows and {n} columns is too large for 32-bit indices")
    indptr = np.concatenate([lower.indptr, upper.indptr[1:] + lower.indptr[-1]])
    indices = np.concatenate([lower.indices + m, upper.indices])
    return Columns(m + n, m + n, indptr, indices, np.concatenate([lower.data, upper.data]))
