"""The rounds of a decomposition: solve the master, price the blocks, and add what they propose.

Any duals of the linking rows, with the blocks' own duals at those prices, are duals of the whole problem,
and so prove a bound. With the costs left out they are a dual ray, once that bound is positive. The blocks
are priced between the master's duals and the best so far, which damps their swings (Wentges 1997).
Everything here minimises; signs change only in what is reported.
"""

from math import inf

import numpy as np

from ..._api.budget import Budget, Stopped, check_limits
from ..._api.options import Options
from ...analysis._variables import Vector, sense
from ...problem import Problem
from ...solution import Solution, Status
from .blocks import Structure
from .master import Master, Proposal
from .outcome import Outcome
from .progress import DecompositionProgress, RoundLog
from .subproblems import Subproblems

_SMOOTHING = 0.6  # the weight of the best duals so far
_PENALTY_GAP = 0.3  # of the penalty paid; with a smaller gap, more columns will not make it feasible
# Of the caller's tolerances. The master's is the tighter, so that it takes whatever a block finds improving.
_MASTER_SHARE, _BLOCK_SHARE = 0.01, 0.1
_LEAST_TOLERANCE = 1e-12  # that a solve accepts
_GAIN_ROUNDING = 1e-13  # of the sizes of a reduced cost's terms


class Decomposition:
    def __init__(
        self, problem: Problem, structure: Structure, options: Options, budget: Budget, best: Outcome
    ) -> None:
        self._problem, self._options, self._budget, self._best = problem, options, budget, best
        (self._rows, self._cols), *groups = structure.groups()
        self._master = Master(problem, self._rows, self._cols, len(groups), _inner(options, _MASTER_SHARE))
        self._subproblems = Subproblems(problem, groups, _inner(options, _BLOCK_SHARE), options["threads"])
        self._own_lower = np.r_[problem.col_lower[self._cols], problem.row_lower[self._rows]]
        self._own_upper = np.r_[problem.col_upper[self._cols], problem.row_upper[self._rows]]
        self._shape = f"{len(groups)} blocks and {len(self._rows)} linking rows"
        self._log = RoundLog(problem) if options["verbose"] else None
        self._rounds = 0
        self._lower, self._upper = -inf, inf

    def close(self) -> None:
        self._subproblems.close()

    def solve(self, round_limit: int | None) -> Solution:
        try:
            self._start()
            solution = None
            while solution is None:
                solution = self._round(round_limit)
        except _Infeasible as proof:
            solution = self._proved(Status.infeasible, dual_ray=proof.ray / abs(proof.ray).max())
        except Stopped as stop:
            solution = self._best.unproved(stop.status, stop.message)
        if self._log is not None:
            self._log.result(solution)
        return solution

    def _start(self) -> None:
        """Give the master each block's own optimum, or a point and a ray."""
        proposals = []
        answers = self._solve_blocks(self._master.reduced_costs(np.zeros(len(self._rows)), True))
        for k, (block, answer) in enumerate(zip(self._subproblems.blocks, answers, strict=True)):
            assert answer.x is not None
            proposals.append(Proposal.of(k, False, block.cols, answer.x))
            if answer.primal_ray is not None:
                proposals.append(Proposal.of(k, True, block.cols, answer.primal_ray))
        self._master.add(proposals)

    def _round(self, round_limit: int | None) -> Solution | None:
        """Solve the master and price the blocks. None if there is more to do."""
        master = self._solve_master()
        if master.x is not None and master.primal_ray is not None:
            self._best.x = self._master.expand(master.x)
            ray = self._master.expand(master.primal_ray, is_ray=True)
            return self._proved(Status.unbounded, primal_ray=ray / (abs(ray).max() or 1))
        if master.dual_ray is None and master.status != Status.optimal:
            raise Stopped.by(master)
        if master.x is not None and master.objective is not None and not self._master.in_phase_1:
            self._best.x, self._upper = self._master.expand(master.x), master.objective
        check_limits(self._budget, self._rounds, round_limit)
        self._rounds += 1
        infeasibility = 0.0 if master.x is None else self._master.infeasibility(master.x)
        goes_on = self._advance(master)
        if self._report(infeasibility) and goes_on:
            raise Stopped(Status.interrupted, "the callback stopped the solve")
        return None if goes_on else self._proved(Status.optimal)

    def _solve_master(self) -> Solution:
        """In phase 1 the result is optimal, unless a limit is met."""
        while True:
            master = self._budget.solve(self._master.solver)
            if not self._master.in_phase_1 or master.x is None:
                return master
            if self._master.infeasibility(master.x) <= self._tolerance("primal"):
                self._master.end_phase_1()
            elif master.status != Status.unbounded:
                return master
            elif self._master.has_costs:
                self._master.raise_penalty()
            else:
                raise Stopped(Status.numerical_error, "phase 1 seems unbounded")

    def _advance(self, master: Solution) -> bool:
        """Price at the master's duals, or at its dual ray. False once the master is optimal for good."""
        if master.dual_ray is not None:
            return self._repair(master.dual_ray)
        assert master.x is not None and master.row_duals is not None and master.objective is not None
        self._master.retire(master)
        if not self._master.has_costs:
            return self._repair(master.row_duals)
        has_improved = self._improve(master.row_duals)
        if not self._master.in_phase_1:
            return has_improved
        gap = master.objective - self._lower
        if not has_improved or gap <= _PENALTY_GAP * self._master.penalty(master.x):
            self._master.raise_penalty()
        return True

    def _improve(self, duals: Vector) -> bool:
        """Whether the master has been given a column that improves it."""
        linking = duals[: len(self._rows)]
        trials = [linking]
        if self._best.duals is not None:
            trials.insert(0, _SMOOTHING * self._best.duals[self._rows] + (1 - _SMOOTHING) * linking)
        for prices in trials:
            if self._is_closed():
                return False
            answers, bound, all_duals = self._price(prices, with_costs=True)
            if bound > self._lower:
                self._lower, self._best.duals = bound, all_duals
            if not self._is_closed() and self._offer(answers, duals, with_costs=True):
                return True
        if all_duals is not None and not self._is_closed() and not self._master.in_phase_1:
            # No block improves on the master's duals, so they are optimal whatever rounding did to the bound.
            self._best.duals = all_duals
        return False

    def _repair(self, duals: Vector) -> bool:
        """Price for feasibility alone, by phase 1's duals or by the master's dual ray."""
        answers, bound, ray = self._price(duals[: len(self._rows)], with_costs=False)
        if ray is not None and bound > self._tolerance("primal") and self._best.verify(dual_ray=ray):
            raise _Infeasible(ray)
        if self._offer(answers, duals, with_costs=False):
            return True
        if ray is not None and ray.any() and self._best.verify(dual_ray=ray):
            raise _Infeasible(ray)
        if not self._master.in_phase_1:
            raise Stopped(Status.numerical_error, "neither a feasible point nor a dual ray could be proved")
        self._master.end_phase_1()
        return True

    def _price(self, linking: Vector, with_costs: bool) -> tuple[list[Solution], float, Vector | None]:
        """The blocks' answers, and the bound and the duals of the whole problem, if no block is unbounded."""
        costs = self._master.reduced_costs(linking, with_costs)
        answers = self._solve_blocks(costs)
        if any(answer.status == Status.unbounded for answer in answers):
            return answers, -inf, None
        # The master's duals are feasible, so a price that pushes against no bound is within its tolerance.
        prices = np.r_[costs[self._cols], linking]
        pushed = np.where(prices > 0, self._own_lower, self._own_upper)
        bound = float(
            prices @ np.where(np.isfinite(pushed), pushed, np.clip(0, self._own_lower, self._own_upper))
        )
        duals = np.zeros(self._problem.num_rows)
        duals[self._rows] = linking
        for block, answer in zip(self._subproblems.blocks, answers, strict=True):
            duals[block.rows] = answer.row_duals
            bound += answer.objective or 0.0
        if not with_costs:
            duals[np.isinf(np.where(duals > 0, self._problem.row_lower, self._problem.row_upper))] = 0
        return answers, bound, duals

    def _solve_blocks(self, costs: Vector) -> list[Solution]:
        answers = self._subproblems.solve(costs, self._budget)
        for block, answer in zip(self._subproblems.blocks, answers, strict=True):
            if answer.dual_ray is not None:
                ray = np.zeros(self._problem.num_rows)
                ray[block.rows] = answer.dual_ray
                raise _Infeasible(ray)
            if answer.status not in (Status.optimal, Status.unbounded):
                raise Stopped.by(answer)
        return answers

    def _offer(self, answers: list[Solution], duals: Vector, with_costs: bool) -> int:
        """Add the points and rays whose reduced costs in the master are negative, and count them."""
        costs = self._master.reduced_costs(duals[: len(self._rows)], with_costs)
        proposals = []
        for k, (block, answer) in enumerate(zip(self._subproblems.blocks, answers, strict=True)):
            for is_ray, values in (True, answer.primal_ray), (False, answer.x):
                if values is not None:
                    terms = costs[block.cols] * values
                    gain = (0 if is_ray else duals[len(self._rows) + k]) - terms.sum()
                    if gain > _GAIN_ROUNDING * (1 + abs(terms).sum()):
                        proposals.append(Proposal.of(k, is_ray, block.cols, values))
        return self._master.add(proposals)

    def _is_closed(self) -> bool:
        if self._upper == inf:
            return False
        objective = sense(self._problem) * self._upper + self._problem.offset
        return self._upper - self._lower <= self._tolerance("dual") * (
            1 + min(abs(self._upper), abs(objective))
        )

    def _tolerance(self, side: str) -> float:
        return _MASTER_SHARE * float(self._options[f"{side}_tolerance"])

    def _report(self, infeasibility: float) -> bool:
        """Whether the callback asks to stop."""
        ends = min(self._lower, self._upper), self._upper
        lower, upper = sorted(sense(self._problem) * end + self._problem.offset for end in ends)
        phase, columns = 1 if self._best.x is None else 2, self._master.num_proposals
        progress = DecompositionProgress(
            self._rounds, phase, lower, upper, infeasibility, columns, self._budget.seconds_used()
        )
        if self._log is not None:
            self._log.round(progress)
        return self._options["callback"] is not None and bool(self._options["callback"](progress))

    def _proved(self, status: Status, **rays: Vector) -> Solution:
        return self._best.proved(
            status, f"proved {status} in {self._rounds} rounds, over {self._shape}", **rays
        )


class _Infeasible(Exception):
    def __init__(self, ray: Vector) -> None:
        self.ray = ray


def _inner(options: Options, share: float) -> Options:
    """The options of the master or of a block."""
    kept = {name: options[name] for name in ("method", "pricing", "presolve", "scale", "crash", "seed")}
    for name in "primal_tolerance", "dual_tolerance":
        kept[name] = max(share * options[name], _LEAST_TOLERANCE)
    return kept
