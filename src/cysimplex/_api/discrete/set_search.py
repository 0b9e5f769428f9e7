"""Solve a problem with semi-continuous columns or special ordered sets.

Switches express nearly all of them (switches.py), and one search of the core is then enough. An open set is
enforced by branching: one child has zero in the members before some place, and the other in those after it
(Beale and Tomlin 1970). Each node is a warm linear program, or an integer program, without the open sets.
"""

from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import NamedTuple

import numpy as np

from ..._core.bindings import native
from ..._core.bindings.native import Engine
from ...problem import Problem
from ...solution import Progress, Solution, Status
from ..engine_call import SEARCH_MESSAGES, Callback, describe_crossed_bounds, run, stated_lines
from ..gap import relative_gap
from ..options import Options
from ..tally import Tally
from . import start as starts
from .switches import Switched, Vector, window_of

_LEAST_GAIN = 1e-9  # relative; as in the core, a point must be this much better to be worth looking for
_NODES_BETWEEN_REPORTS = 20


class _Node(NamedTuple):
    """Objectives here are those of the minimisation. Among equal bounds, the latest node comes first."""

    bound: float
    order: int
    zeros: tuple[int, ...]  # the columns that are fixed at zero


class SetSearch:
    def __init__(self, problem: Problem, options: Options, callback: Callback) -> None:
        if problem._hessian is not None:
            raise ValueError(
                "a problem with Q cannot have semi-continuous columns or special ordered sets; "
                "relax=True solves it without them"
            )
        self._problem, self._options, self._callback = problem, options, callback
        self._sense = -1 if problem.maximize else 1
        self._tally = Tally(options)
        self._engine: Engine | None = None
        self._is_interrupted = False
        self._open: list[_Node] = []
        self._order = count(0, -1)
        self._fixed: tuple[int, ...] = ()
        self._best: Solution | None = None
        self._best_objective = inf
        limit = inf if options["objective_limit"] is None else self._sense * options["objective_limit"]
        self._worst_allowed: float = limit + _LEAST_GAIN * abs(limit) if limit > -inf else limit
        self._least_closed = inf  # the least bound of the nodes that are closed
        self._nodes = 0
        self.start_fate = starts.UNTRIED

    def interrupt(self) -> None:
        self._is_interrupted = True
        if self._engine is not None:
            self._engine.interrupt()

    def solve(self, start: Vector | None) -> Solution:
        self._switched = Switched(self._problem, start)
        self._engine = Engine(self._switched.problem)
        if self._is_interrupted:
            self._engine.interrupt()
        if start is not None and self._switched.open_sets:
            self._try_start(start)
            start = None
        self._push(-inf, ())
        status, node = None, None
        while status is None and (node is not None or self._open):
            status, node = self._process(node or heappop(self._open), start is not None)
        return self._result(status)

    def _try_start(self, start: Vector) -> None:
        """Solve with each open set held to the start's window."""
        zeros: list[int] = []
        for sos in self._switched.open_sets:
            if (first := window_of(sos, start)) is not None:
                zeros += sos.cols[:first] + sos.cols[first + sos.kind :]
        answer = self._solve_node(_Node(-inf, 0, tuple(zeros)), True)
        if answer.status != Status.unbounded and answer.x is not None and not self._split(answer):
            self._keep(answer)
            self.start_fate = starts.INFEASIBLE if self._best is None else starts.USED
        else:
            is_refuted = answer.status in (Status.infeasible, Status.objective_limit)
            self.start_fate = starts.INFEASIBLE if is_refuted else starts.UNFINISHED

    def _process(self, node: _Node, takes_start: bool) -> tuple[Status | None, _Node | None]:
        """The status if the search must end, and else the child to go on with, if there is one."""
        if node.bound >= self._cutoff() or node.bound > self._worst_allowed:
            self._least_closed = min(self._least_closed, node.bound)
            return None, None
        if stop := self._reason_to_stop(node):
            self._push(node.bound, node.zeros)
            return stop, None
        answer = self._solve_node(node, takes_start)
        children = self._split(answer)
        bound = max(node.bound, self._bound_of(answer))
        if answer.x is not None and not children:
            self._keep(answer)
        if children and answer.status in (Status.optimal, Status.unbounded):
            first, second = (self._push_order(bound, node.zeros + zeros) for zeros in children)
            heappush(self._open, second)
            return None, first
        self._least_closed = min(self._least_closed, bound)
        is_settled = answer.status in (Status.optimal, Status.infeasible, Status.objective_limit)
        return None if is_settled else answer.status, None

    def _push_order(self, bound: float, zeros: tuple[int, ...]) -> _Node:
        return _Node(bound, next(self._order), zeros)

    def _push(self, bound: float, zeros: tuple[int, ...]) -> None:
        heappush(self._open, self._push_order(bound, zeros))

    def _cutoff(self) -> float:
        if self._best is None:
            return inf
        allowed = max(self._options["gap"], _LEAST_GAIN) * abs(self._best_objective)
        return float(self._best_objective - max(allowed, self._options["absolute_gap"]))

    def _reason_to_stop(self, node: _Node) -> Status | None:
        if self._nodes == 0:
            return None
        if self._nodes >= (self._options["node_limit"] or inf):
            return Status.node_limit
        if self._tally.seconds_left() == 0:
            return Status.time_limit
        is_due = self._callback is not None and self._nodes % _NODES_BETWEEN_REPORTS == 0
        return Status.interrupted if self._is_interrupted or (is_due and self._report(node)) else None

    def _report(self, node: _Node) -> object:
        objective, bound = self._sense * self._best_objective, self._sense * min(node.bound, self._bound())
        seconds, iterations = self._tally.seconds_used(), self._tally.iterations
        progress = Progress(iterations, "branch and bound", objective, 0.0, 0.0, seconds, bound, self._nodes)
        return self._callback and self._callback(progress)

    def _solve_node(self, node: _Node, takes_start: bool) -> Solution:
        assert self._engine is not None
        p, options = self._switched.problem, self._options | self._tally.limits()
        cols = np.array([*self._fixed, *node.zeros], np.int32)
        lower, upper, zeros = p.col_lower[cols], p.col_upper[cols], slice(len(self._fixed), None)
        lower[zeros], upper[zeros] = np.maximum(lower[zeros], 0), np.minimum(upper[zeros], 0)
        native.set_bounds(self._engine, False, cols, lower, upper)
        self._fixed = node.zeros
        if options["node_limit"] is not None:
            options["node_limit"] = max(options["node_limit"] - self._nodes, 1)
        if self._best is not None:
            options["objective_limit"] = self._best.objective
        callback = self._callback
        if callback is not None and self._switched.open_sets:
            callback = lambda _: self._report(node)  # noqa: E731
        integer = None if p.integer is None else p.integer.tobytes()
        start = self._switched.start if takes_start else None
        answer = self._tally.charge(run(self._engine, options, callback, str, (None, None), integer, start))
        self._nodes += max(answer.nodes, 1)
        if takes_start:
            self.start_fate = self._engine.start_fate
        return answer

    def _bound_of(self, answer: Solution) -> float:
        if answer.status == Status.infeasible:
            return inf
        proved = answer.bound
        if proved is None and answer.status in (Status.optimal, Status.objective_limit):
            proved = answer.objective
        return -inf if proved is None else self._sense * proved

    def _split(self, answer: Solution) -> list[tuple[int, ...]]:
        """What each child fixes, for the open set that the answer breaks most. The better child is first."""
        if answer.x is None or not self._switched.open_sets:
            return []
        sizes = np.where(abs(answer.x) > self._options["primal_tolerance"], abs(answer.x), 0)
        if answer.primal_ray is not None:
            sizes += (1 + sizes.max()) * abs(answer.primal_ray)
        sizes[list(self._fixed)] = 0
        worst, children, size_of = 0.0, [], sizes.tolist()
        for sos in self._switched.open_sets:
            used = [(place, size_of[j]) for place, j in enumerate(sos.cols) if size_of[j]]
            if not used or used[-1][0] - used[0][0] < sos.kind:
                continue
            # The first child keeps the places below `cut`, and the second those from cut - kind + 1 up.
            mean = sum(place * size for place, size in used) / sum(size for _, size in used)
            cut = min(max(int(mean) + 1, used[0][0] + sos.kind), used[-1][0])
            above = sum(size for place, size in used if place >= cut)
            below = sum(size for place, size in used if place <= cut - sos.kind)
            if min(above, below) > worst:
                worst, children = min(above, below), [sos.cols[cut:], sos.cols[: cut - sos.kind + 1]]
                children = children[::-1] if below < above else children
        return children

    def _keep(self, answer: Solution) -> None:
        objective = -inf if answer.objective is None else self._sense * answer.objective
        if objective < self._best_objective and objective <= self._worst_allowed:
            self._best, self._best_objective = answer, objective

    def _bound(self) -> float:
        return min(self._open[0].bound if self._open else inf, self._least_closed, self._best_objective)

    def _result(self, stop: Status | None) -> Solution:
        p, best, bound, proof = self._problem, self._best, self._sense * self._bound() + 0.0, None
        status = stop or Status.optimal
        if status == Status.optimal and best is None:
            status = Status.infeasible if self._bound() == inf else Status.objective_limit
        if status == Status.infeasible:
            proof = self._refute_relaxation()
        x, activity, ray = (None,) * 3 if best is None else (best.x, best.row_activity, best.primal_ray)
        objective = None if best is None else best.objective
        source = proof or best
        solution = Solution(
            status=status,
            objective=objective,
            x=None if x is None else x[: p.num_cols],
            row_activity=None if activity is None else activity[: p.num_rows],
            row_duals=None,
            reduced_costs=None,
            basis=None,
            dual_ray=None if proof is None else proof.dual_ray,
            primal_ray=None if ray is None else ray[: p.num_cols],
            iterations=self._tally.iterations,
            message=SEARCH_MESSAGES[status] if proof is None else proof.message,
            stats=self._tally.stats({} if source is None else source.stats.residuals),
            bound=bound,
            gap=None if objective is None else relative_gap(objective, bound),
            nodes=self._nodes,
        )
        return replace(solution, **stated_lines(p))

    def _refute_relaxation(self) -> Solution | None:
        relaxed = self._problem._widened()
        options = self._options | self._tally.limits() | {"objective_limit": None}
        describe = lambda variable: describe_crossed_bounds(relaxed, variable)  # noqa: E731
        answer = self._tally.charge(run(Engine(relaxed), options, None, describe, (None, None)))
        return answer if answer.status == Status.infeasible else None
