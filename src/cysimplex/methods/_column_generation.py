"""Grow a master problem with the columns that the caller's pricing function finds."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import IntEnum
from typing import Any, TypeAlias

import numpy as np

from .._api.budget import Budget, Stopped, check_limits, method_options
from .._api.intake import Columns
from .._api.intake.tables import any_table
from .._api.options import Options, positive_count
from ..analysis._proofs.checks import ROUNDING
from ..analysis._variables import Vector, continuous_form, require_linear, sense
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._variants import recession_cone

Pricer: TypeAlias = Callable[[Vector], tuple[Any, ...] | list[Any] | Mapping[str, Any] | None]

# How far the duals go along a dual ray, in units of the largest cost. At the last, costs are rounding.
_RAY_STEPS = (1e3, 1e6, 1e9, 1e12)
_RAY_NOISE = 1e-9  # of the sizes of its terms, as in the proof of infeasibility


class _Offer(IntEnum):
    """What a call of the pricing function gave."""

    NOTHING = 0
    USELESS = 1  # no new column improves
    NEGLIGIBLE = 2  # a column that the master has seen, and that improves by less than the tolerance
    IMPROVING = 3


def column_generation(
    solver: Solver,
    price: Pricer,
    *,
    price_ray: Pricer | None = None,
    round_limit: int | None = None,
    **options: Any,
) -> Solution:
    """Solve the master, add the columns that `price` returns, and repeat until it returns None.

    The result is the last solution of the master, with the work of the whole call. The columns stay in
    the solver, in the order they were returned. After an error they are taken out again.

    Parameters
    ----------
    price
        Given the row duals y, it returns the arguments of `Solver.add_cols`, as a tuple or a dict, or None
        if no column improves. A column improves if c - a'y is negative, or positive in a maximisation.
    price_ray
        The same for an infeasible master: given its dual ray y, it looks for a column with a'y > 0.
        Without it, `price` is called with duals far along the ray.
    round_limit
        The most rounds of pricing; the status is then ``iteration_limit``.
    options
        As for `solve`, except `objective_limit`, over the solver's own. The limits count over the whole call.
    """
    if not isinstance(solver, Solver):
        raise TypeError(f"solver must be a Solver, not {solver!r:.60}")
    if not callable(price):
        raise TypeError(f"price must be callable, not {price!r:.60}")
    if price_ray is not None and not callable(price_ray):
        raise TypeError(f"price_ray must be callable, not {price_ray!r:.60}")
    round_limit = None if round_limit is None else positive_count(round_limit, "round_limit")
    chosen = method_options("column_generation", options, "objective_limit", defaults=solver._options)
    problem, basis = solver.problem, solver.basis
    require_linear(problem, "column_generation")
    continuous_form(problem, chosen["relax"])
    loop = _Loop(solver, price, price_ray, chosen, options)
    try:
        return loop.run(round_limit)
    except Exception:
        solver.delete_cols(slice(problem.num_cols, None))
        if basis is not None:
            solver._start_from(basis)
        raise


class _Loop:
    def __init__(
        self, solver: Solver, price: Pricer, price_ray: Pricer | None, chosen: Options, given: Options
    ) -> None:
        self._solver, self._price, self._price_ray = solver, price, price_ray
        self._chosen, self._given = chosen, given
        self._budget = Budget(chosen)
        self._sense, num_rows = sense(solver.problem), solver.problem.num_rows
        no_entries = np.zeros(0, np.int32)
        matrix = Columns(num_rows, 0, np.zeros(1, np.int32), no_entries, np.zeros(0))
        self._no_columns = Problem(0, matrix)
        # Only a table needs the rows' names, which would otherwise be checked again in each round.
        self._named_rows = Problem(0, matrix, row_names=solver.problem.row_names)
        self._named_rows._keep_labels(solver.problem._labels[0], None)
        self._seen: set[tuple[object, ...]] = set()
        self._is_outdated = False  # whether columns were added after the last solve

    def run(self, round_limit: int | None) -> Solution:
        master, rounds = self._solve(), 0
        self._given.pop("basis", None)
        try:
            while master.status == Status.optimal or master.dual_ray is not None:
                check_limits(self._budget, rounds, round_limit)
                rounds += 1
                offer = self._improve(master) if master.dual_ray is None else self._repair(master.dual_ray)
                if self._is_outdated:
                    master = self._solve()
                if offer == _Offer.USELESS:
                    raise Stopped(
                        Status.numerical_error,
                        "pricing returned no new column that improves, so nothing is proved: "
                        "it must return None when there is none",
                    )
                if offer != _Offer.IMPROVING:
                    break
        except Stopped as stop:
            master = self._solve() if self._is_outdated else master
            master = replace(master, status=stop.status, message=stop.message, dual_ray=None, primal_ray=None)
        stats = self._budget.stats(master.stats.residuals)
        return replace(master, iterations=self._budget.iterations, stats=stats)

    def _solve(self) -> Solution:
        self._is_outdated = False
        return self._budget.solve(self._solver, **self._given)

    def _improve(self, master: Solution) -> _Offer:
        assert master.row_duals is not None
        return self._ask(self._price, master.row_duals, self._sense, self._sense, ROUNDING)

    def _repair(self, ray: Vector) -> _Offer:
        """Farkas pricing: look for a column that breaks the proof of infeasibility."""
        if self._price_ray is not None:
            return self._ask(self._price_ray, ray, 0, 1, _RAY_NOISE)
        problem = self._solver.problem
        start = self._feasible_duals(problem)
        base = np.zeros(problem.num_rows) if start is None else start
        direction = self._sense * ray * max(abs(problem.c).max(initial=0), 1)
        answers = []
        for step in _RAY_STEPS:
            answers.append(
                self._ask(self._price, base + step * direction, self._sense, self._sense, ROUNDING)
            )
            if answers[-1] == _Offer.IMPROVING:
                return _Offer.IMPROVING
        # Far along the ray, rounding alone can make a column look good to the pricing function.
        if _Offer.NOTHING in answers:
            return _Offer.NOTHING
        if start is None:
            message = "the master is infeasible and has no feasible duals to price with: pass price_ray"
            raise Stopped(Status.numerical_error, message)
        return max(answers)

    def _feasible_duals(self, problem: Problem) -> Vector | None:
        """Duals at which no column of the master improves, if there are any."""
        cone = Solver(recession_cone(problem))
        duals = self._budget.solve(cone).row_duals
        self._budget.check_time()
        return duals

    def _ask(self, price: Pricer, y: Vector, cost_sign: int, dual_sign: int, noise: float) -> _Offer:
        """Add what the function returns, and judge it by cost_sign c - dual_sign a'y."""
        arguments = price(y.copy())
        if arguments is None:
            return _Offer.NOTHING
        new = self._add(arguments)
        terms = dual_sign * new._data * y[new._indices]
        col_of_term = np.repeat(np.arange(new.num_cols), np.diff(new._indptr))
        reduced = cost_sign * new.c - np.bincount(col_of_term, terms, new.num_cols)
        rounding = noise * (abs(cost_sign * new.c) + np.bincount(col_of_term, abs(terms), new.num_cols))
        gain = np.where(reduced < 0, -reduced * (new.col_upper > 0), reduced * (new.col_lower < 0))
        is_forced = (new.col_lower > 0) | (new.col_upper < 0)
        is_fresh = np.array([self._is_fresh(new, j) for j in range(new.num_cols)], bool)
        if np.any(is_fresh & ((gain > rounding) | is_forced)):
            return _Offer.IMPROVING
        if np.any(gain > rounding) and np.all(gain <= self._chosen["dual_tolerance"] + rounding):
            return _Offer.NEGLIGIBLE
        return _Offer.USELESS

    def _add(self, arguments: object) -> Problem:
        """Add the columns to the master, and return them as a problem of their own."""
        if not isinstance(arguments, tuple | list | Mapping):
            raise TypeError(
                f"pricing must return None, or a tuple or dict for add_cols, not {arguments!r:.60}"
            )
        listed, named = ((), arguments) if isinstance(arguments, Mapping) else (arguments, {})
        alone = Solver(self._named_rows if any_table(*listed, *named.values()) else self._no_columns)
        try:
            alone.add_cols(*listed, **named)
            continuous_form(alone.problem, self._chosen["relax"])
            self._solver.add_cols(*listed, **named)
        except (TypeError, ValueError) as error:
            raise type(error)(f"pricing returned columns that cannot be added: {error}") from None
        self._is_outdated = True
        return alone.problem

    def _is_fresh(self, new: Problem, j: int) -> bool:
        """Whether pricing has never returned this column before."""
        entries = slice(new._indptr[j], new._indptr[j + 1])
        name = new.col_names and new.col_names[j]
        column = new._indices[entries].tobytes(), new._data[entries].tobytes()
        count = len(self._seen)
        self._seen.add((new.c[j], new.col_lower[j], new.col_upper[j], name, column))
        return len(self._seen) > count
